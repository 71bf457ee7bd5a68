#include "core/run/shaping-options.h"

#include "core/base/limits.h"
#include "core/base/typed-names.h"
#include "core/formula/parser.h"
#include "core/shaping/cell-edits.h"

#include <glib/gi18n.h>

static gboolean simulates(const EbOptions *options)
{
    return *eb_options_text(options, EB_SHAPING_SIMULATE) != '\0';
}

static const EbOption declarations[EB_SHAPING_N_OPTIONS] = {
    [EB_SHAPING_FILTER] =
        {
            .name = "filter",
            .label = N_("Filter"),
            .help = N_("Only the rows that meet this condition are used."),
            .type = EB_OPTION_FORMULA,
            .unset = N_("such as x > 0 & group == \"a\""),
        },
    [EB_SHAPING_DERIVE] =
        {
            .name = "derive",
            .label = N_("Derived columns"),
            .help = N_("Columns made by formula, such as ratio = a / b."),
            .group = N_("Changes"),
            .type = EB_OPTION_LIST,
        },
    [EB_SHAPING_SIMULATE] =
        {
            .name = "simulate",
            .label = N_("Simulated columns"),
            .help = N_("Columns drawn at random, such as x = 0.4*normal(0, 1) + 0.6*normal(3, 1)."),
            .group = N_("Changes"),
            .type = EB_OPTION_LIST,
        },
    [EB_SHAPING_ROWS] =
        {
            .name = "rows",
            .label = N_("Rows"),
            .help = N_("How many rows are simulated; 0 is those of the file, or 200 without one."),
            .group = N_("Changes"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = EB_MAX_CELLS,
            .unset = N_("Automatic"),
            .step = 100,
            .applies = simulates,
        },
    [EB_SHAPING_SEED] =
        {
            .name = "data-seed",
            .label = N_("Seed"),
            .help = N_("Another seed gives other simulated values."),
            .group = N_("Changes"),
            .type = EB_OPTION_INTEGER,
            .fallback = "1",
            .high = 0x1p53 - 1,
            .applies = simulates,
        },
    [EB_SHAPING_SET] =
        {
            .name = "set",
            .label = N_("Edited cells"),
            .help = N_("New values for cells, such as x[3]=4.5; the file itself is never changed."),
            .group = N_("Changes"),
            .type = EB_OPTION_LIST,
        },
    [EB_SHAPING_EXCLUDE] =
        {
            .name = "exclude",
            .label = N_("Excluded rows"),
            .help = N_("Rows that are left out, such as 3, 7-9."),
            .group = N_("Changes"),
            .type = EB_OPTION_LIST,
        },
};

const EbOptionTable eb_shaping_options = {declarations, EB_SHAPING_N_OPTIONS};

EbRecipe eb_shaping_recipe(const EbOptions *options)
{
    return (EbRecipe){
        .filter = eb_options_text(options, EB_SHAPING_FILTER),
        .derive = eb_options_text(options, EB_SHAPING_DERIVE),
        .simulate = eb_options_text(options, EB_SHAPING_SIMULATE),
        .set = eb_options_text(options, EB_SHAPING_SET),
        .exclude = eb_options_text(options, EB_SHAPING_EXCLUDE),
        .n_rows = simulates(options) ? eb_options_integer(options, EB_SHAPING_ROWS) : 0,
        .seed = eb_options_integer(options, EB_SHAPING_SEED),
    };
}

/* With `column` NULL, it drops the edits of `name`. */
static void change_edits(EbOptions *options, const EbColumn *column, const char *name, gsize row,
                         const char *typed)
{
    g_autoptr(GArray) edits = eb_edits_parse(eb_options_text(options, EB_SHAPING_SET), NULL);
    g_return_if_fail(edits != NULL);
    if (column != NULL)
        eb_edits_set(edits, column, row, typed);
    else
        eb_edits_drop(edits, name, row);

    g_autofree char *list = eb_edits_write(edits);
    eb_options_set(options, EB_SHAPING_SET, list, NULL);
}

void eb_shaping_edit(EbOptions *options, const EbColumn *column, gsize row, const char *typed)
{
    change_edits(options, column, NULL, row, typed);
}

void eb_shaping_restore(EbOptions *options, const char *column, gsize row)
{
    change_edits(options, NULL, column, row, NULL);
}

void eb_shaping_toggle_row(EbOptions *options, gsize row)
{
    g_autofree char *list = eb_row_list_toggle(eb_options_text(options, EB_SHAPING_EXCLUDE), row);
    eb_options_set(options, EB_SHAPING_EXCLUDE, list, NULL);
}

gsize eb_shaping_fit_rows(EbOptions *options, gsize n_before, gsize n_now)
{
    const EbRecipe recipe = eb_shaping_recipe(options);
    g_autoptr(GArray) edits = eb_edits_parse(recipe.set, NULL);
    gsize n_dropped = 0;
    g_return_val_if_fail(edits != NULL, 0);

    n_before = MAX(n_before, recipe.n_rows);
    n_now = MAX(n_now, recipe.n_rows);
    eb_edits_fit(edits, n_before, n_now, &n_dropped);
    g_autofree char *set = eb_edits_write(edits);
    g_autofree char *exclude = eb_row_list_fit(recipe.exclude, n_before, n_now, &n_dropped);
    eb_options_set(options, EB_SHAPING_SET, set, NULL);
    eb_options_set(options, EB_SHAPING_EXCLUDE, exclude, NULL);
    return n_dropped;
}

void eb_shaping_add_column(EbOptions *options, EbShapingOption list, const char *name,
                           const char *formula)
{
    g_autofree char *quoted = eb_quote_name(name);
    g_autofree char *definition = g_strdup_printf("%s = %s", quoted, formula);
    eb_options_append(options, list, definition, NULL);
}

static void remove_definition(EbOptions *options, EbShapingOption list, const char *name)
{
    g_auto(GStrv) definitions = eb_formula_split(eb_options_text(options, list), ',', 0);
    eb_options_reset(options, list);
    for (char **each = definitions; *each != NULL; each++) {
        g_autofree char *defined = NULL;
        g_autofree char *formula = NULL;
        if (!eb_definition_split(*each, &defined, &formula, NULL) || !g_str_equal(defined, name))
            eb_options_append(options, list, *each, NULL);
    }
}

void eb_shaping_remove_column(EbOptions *options, const char *name)
{
    remove_definition(options, EB_SHAPING_DERIVE, name);
    remove_definition(options, EB_SHAPING_SIMULATE, name);
    eb_shaping_restore(options, name, G_MAXSIZE);
}
