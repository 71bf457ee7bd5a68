#include "core/analyses/test/options.h"
#include "core/base/typed-names.h"
#include "core/resample/null-tests.h"
#include "core/run/common-options.h"
#include "core/run/formula-templates.h"

static const EbChoice schemes[] = {
    [EB_NULL_NORMAL] = {"normal", N_("Mean: normal")},
    [EB_NULL_SHIFT] = {"shift", N_("Mean: shifted")},
    [EB_NULL_PERMUTATION] = {"permutation", N_("Two groups")},
    {NULL},
};

static const EbChoice alternatives[] = {
    [EB_TWO_SIDED] = {"two-sided", N_("Two-sided")},
    [EB_LESS] = {"less", N_("Less")},
    [EB_GREATER] = {"greater", N_("Greater")},
    {NULL},
};

static gboolean has_groups(const EbOptions *options)
{
    return eb_options_choice(options, EB_TEST_SCHEME) == EB_NULL_PERMUTATION;
}

static gboolean has_one_mean(const EbOptions *options)
{
    return !has_groups(options);
}

static const EbOption declarations[EB_TEST_N_OPTIONS] = {
    [EB_TEST_VARIABLE] =
        {
            .name = "variable",
            .label = N_("Variable"),
            .help = N_("Whose mean is tested: a column, or a formula such as after - before."),
            .type = EB_OPTION_STATISTIC,
            .templates = eb_variable_templates,
        },
    [EB_TEST_SCHEME] =
        {
            .name = "scheme",
            .label = N_("Test"),
            .help = N_("How the null hypothesis is simulated: from a normal, from the sample "
                       "shifted onto the null, or by shuffling two groups."),
            .type = EB_OPTION_CHOICE,
            .fallback = "shift",
            .choices = schemes,
        },
    [EB_TEST_NULL] =
        {
            .name = "null",
            .label = N_("Null mean"),
            .help = N_("The mean under the null hypothesis."),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .low = -EB_MAX_MAGNITUDE,
            .high = EB_MAX_MAGNITUDE,
            .applies = has_one_mean,
        },
    [EB_TEST_GROUPS] =
        {
            .name = "groups",
            .label = N_("Groups"),
            .help = N_(
                "A column with two values; the group that comes first in the table is the first."),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = has_groups,
        },
    [EB_TEST_ALTERNATIVE] =
        {
            .name = "alternative",
            .label = N_("Alternative"),
            .help = N_("Which tails count: both, or only a mean that is less or greater than the "
                       "null’s or the second group’s."),
            .type = EB_OPTION_CHOICE,
            .fallback = "two-sided",
            .choices = alternatives,
            .is_display = TRUE,
        },
    [EB_TEST_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many samples are simulated under the null hypothesis."),
            .type = EB_OPTION_INTEGER,
            .fallback = "10000",
            .low = 1,
            .high = EB_MAX_REPLICATES,
            .step = 1000,
        },
    [EB_TEST_BINS] = EB_OPTION_BINS,
    [EB_TEST_SEED] = EB_OPTION_SEED,
    [EB_TEST_THREADS] = EB_OPTION_THREADS,
};

const EbOptionTable *eb_test_options(void)
{
    static const EbOptionTable table = {declarations, EB_TEST_N_OPTIONS};
    return &table;
}

/* Words are likelier to name groups than numbers are. */
static const EbColumn *find_two_groups(const EbTable *table, const EbColumn *measured)
{
    const EbColumn *best = NULL;
    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (column != measured && column->facts.n_distinct == 2 &&
            (best == NULL || (best->levels == NULL && column->levels != NULL)))
            best = column;
    }
    return best;
}

void eb_test_suggest_groups(EbOptions *options, const EbTable *table)
{
    static const EbTestOption roles[] = {EB_TEST_VARIABLE, EB_TEST_SCHEME, EB_TEST_NULL,
                                         EB_TEST_GROUPS};
    for (gsize i = 0; i < G_N_ELEMENTS(roles); i++)
        if (eb_options_is_set(options, roles[i]))
            return;

    const EbColumn *measured = eb_table_pick_numbers(table, NULL, NULL);
    const EbColumn *groups = find_two_groups(table, measured);
    if (measured == NULL || groups == NULL || table->n_rows < 4)
        return;
    g_autofree char *name = eb_quote_name(groups->name);
    eb_options_set(options, EB_TEST_SCHEME, schemes[EB_NULL_PERMUTATION].name, NULL);
    eb_options_set(options, EB_TEST_GROUPS, name, NULL);
}

gboolean eb_test_complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (eb_options_is_set(options, EB_TEST_GROUPS) && !eb_options_is_set(options, EB_TEST_SCHEME))
        eb_options_set(options, EB_TEST_SCHEME, schemes[EB_NULL_PERMUTATION].name, NULL);
    return eb_options_complete_formula(options, EB_TEST_VARIABLE, table, error) &&
           (!has_groups(options) ||
            eb_options_complete_groups(options, EB_TEST_GROUPS, table, error));
}
