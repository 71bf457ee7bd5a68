#include "core/analyses/describe/options.h"
#include "core/base/typed-names.h"
#include "core/run/common-options.h"

static const EbOption declarations[EB_DESCRIBE_N_OPTIONS] = {
    [EB_DESCRIBE_X] =
        {
            .name = "x",
            .label = N_("Plot: X"),
            .help = N_("The column that the plots show along their horizontal axis."),
            .type = EB_OPTION_COLUMN,
        },
    [EB_DESCRIBE_Y] =
        {
            .name = "y",
            .label = N_("Plot: Y"),
            .help = N_("The scatter plot’s other column; with the same as X, it goes row by row."),
            .type = EB_OPTION_COLUMN,
        },
    [EB_DESCRIBE_BINS] = EB_OPTION_BINS,
};

const EbOptionTable *eb_describe_options(void)
{
    static const EbOptionTable table = {declarations, EB_DESCRIBE_N_OPTIONS};
    return &table;
}

static void choose(EbOptions *options, EbDescribeOption option, const EbColumn *column)
{
    g_autofree char *name = eb_quote_name(column->name);
    if (!eb_options_is_set(options, option))
        eb_options_set(options, option, name, NULL);
}

gboolean eb_describe_complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (table->columns->len == 0)
        return TRUE;
    const EbColumn *x = eb_table_pick_numbers(table, NULL, NULL);
    choose(options, EB_DESCRIBE_X, x != NULL ? x : eb_table_column(table, 0));

    g_autofree char *name = eb_unquote_name(eb_options_text(options, EB_DESCRIBE_X));
    x = eb_table_find(table, name, error);
    if (x == NULL)
        return FALSE;
    const EbColumn *y = eb_table_pick_numbers(table, x, NULL);
    choose(options, EB_DESCRIBE_Y, y != NULL ? y : x);
    return TRUE;
}
