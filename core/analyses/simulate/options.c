#include "core/analyses/simulate/options.h"
#include "core/base/typed-names.h"
#include "core/run/common-options.h"
#include "core/run/formula-templates.h"
#include "core/run/interval-moment.h"

static const EbChoice sources[] = {
    {"distribution", N_("A distribution")}, {"column", N_("A column")}, {NULL}};

gboolean eb_simulate_draws_from_column(const EbOptions *options)
{
    return eb_options_choice(options, EB_SIMULATE_SOURCE) == 1;
}

static gboolean draws_from_distribution(const EbOptions *options)
{
    return !eb_simulate_draws_from_column(options);
}

static const EbOption declarations[EB_SIMULATE_N_OPTIONS] = {
    [EB_SIMULATE_SOURCE] =
        {
            .name = "source",
            .label = N_("Population"),
            .help = N_("What the samples are drawn from: a distribution, or a column of the table, "
                       "with replacement."),
            .type = EB_OPTION_CHOICE,
            .fallback = "distribution",
            .choices = sources,
        },
    [EB_SIMULATE_POPULATION] =
        {
            .name = "population",
            .label = N_("Distribution"),
            .help = N_("The population, such as lognormal(0, 1), or a mixture."),
            .type = EB_OPTION_DISTRIBUTION,
            .fallback = "lognormal(0, 1)",
            .applies = draws_from_distribution,
        },
    [EB_SIMULATE_COLUMN] =
        {
            .name = "column",
            .label = N_("Column"),
            .help = N_("The column that is the population; the statistic calls it x."),
            .type = EB_OPTION_COLUMN,
            .applies = eb_simulate_draws_from_column,
        },
    [EB_SIMULATE_SIZE] =
        {
            .name = "size",
            .label = N_("Sample size"),
            .help = N_("How many values each sample has."),
            .type = EB_OPTION_INTEGER,
            .fallback = "25",
            .low = 2,
            .slider = {2, 1000},
            .high = 100000,
            .step = 5,
        },
    [EB_SIMULATE_STATISTIC] =
        {
            .name = "statistic",
            .label = N_("Statistic"),
            .help = N_("Any formula of x that gives one number."),
            .type = EB_OPTION_STATISTIC,
            .fallback = "mean(x)",
            .templates = eb_population_templates,
        },
    [EB_SIMULATE_SAMPLES] =
        {
            .name = "samples",
            .label = N_("Samples"),
            .help = N_("How many samples are drawn from the population, and bootstrapped."),
            .type = EB_OPTION_INTEGER,
            .fallback = "1000",
            .low = 1,
            .high = 1000000,
            .step = 500,
        },
    [EB_SIMULATE_INTERVALS] =
        {
            .name = "intervals",
            .label = N_("Intervals"),
            .help = N_("The intervals whose coverage is counted."),
            .type = EB_OPTION_SET,
            .fallback = "normal,basic,percentile,bca",
            .choices = eb_interval_choices,
        },
    [EB_SIMULATE_LEVEL] = EB_OPTION_LEVEL(FALSE),
    [EB_SIMULATE_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many resamples are drawn from each sample."),
            .group = N_("Computing"),
            .type = EB_OPTION_INTEGER,
            .fallback = "999",
            .low = 2,
            .high = 100000,
            .step = 500,
        },
    [EB_SIMULATE_SAMPLE] =
        {
            .name = "sample",
            .label = N_("Sample"),
            .help = N_("The number of the sample whose bootstrap is shown."),
            .group = N_("Display"),
            .type = EB_OPTION_INTEGER,
            .fallback = "1",
            .low = 1,
            .high = 1e9,
            .is_display = TRUE,
        },
    [EB_SIMULATE_DRAWN] =
        {
            .name = "drawn",
            .label = N_("Sample being drawn"),
            .help = N_("The number of the sample that the plot “draw” shows; 0 for the latest."),
            .group = N_("Display"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .unset = N_("Latest"),
            .high = 1e9,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_SIMULATE_STACKED] =
        {
            .name = "stacked",
            .label = N_("Coverage plot"),
            .help =
                N_("The interval that the coverage plot stacks up, if it is among those counted."),
            .group = N_("Display"),
            .type = EB_OPTION_CHOICE,
            .fallback = "percentile",
            .choices = eb_interval_choices,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_SIMULATE_BINS] = EB_OPTION_BINS,
    [EB_SIMULATE_SEED] = EB_OPTION_SEED,
    [EB_SIMULATE_THREADS] = EB_OPTION_THREADS,
};

const EbOptionTable *eb_simulate_options(void)
{
    static const EbOptionTable table = {declarations, EB_SIMULATE_N_OPTIONS};
    return &table;
}

gboolean eb_simulate_complete(EbOptions *options, const EbTable *table, GError **error)
{
    /* The population may be given as a column's name. */
    const char *population = eb_options_text(options, EB_SIMULATE_POPULATION);
    if (!eb_options_is_set(options, EB_SIMULATE_SOURCE) &&
        eb_table_find(table, population, NULL) != NULL) {
        eb_options_set(options, EB_SIMULATE_COLUMN, population, NULL);
        eb_options_reset(options, EB_SIMULATE_POPULATION);
    }
    if (!eb_options_is_set(options, EB_SIMULATE_SOURCE) &&
        eb_options_is_set(options, EB_SIMULATE_COLUMN))
        eb_options_set(options, EB_SIMULATE_SOURCE, "column", NULL);
    if (draws_from_distribution(options) || eb_options_is_set(options, EB_SIMULATE_COLUMN))
        return TRUE;

    const EbColumn *column = eb_table_pick_numbers(table, NULL, error);
    g_autofree char *name = column != NULL ? eb_quote_name(column->name) : NULL;
    return name != NULL && eb_options_set(options, EB_SIMULATE_COLUMN, name, error);
}

gboolean eb_simulate_needs_no_data(const EbOptions *options)
{
    return !eb_options_is_set(options, EB_SIMULATE_COLUMN);
}
