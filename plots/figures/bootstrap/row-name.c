#include "plots/figures/bootstrap/row-name.h"

#include "core/base/number-format.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>

guint eb_number_row(const EbIntervalMoment *moment, gsize row)
{
    const EbStatistic *statistic = eb_bootstrap_of(moment)->resampler->statistic;
    return eb_table_row_number(moment->base.record->table,
                               eb_statistic_row_number(statistic, row) - 1);
}

char *eb_name_row(const EbIntervalMoment *moment, gsize row)
{
    const EbStatistic *statistic = eb_bootstrap_of(moment)->resampler->statistic;
    const EbColumn *labels = statistic->table->row_labels;
    const EbColumn *column = eb_table_column(statistic->table, 0);
    if (labels != NULL && eb_column_text(labels, row) != NULL)
        return eb_excerpt(eb_column_text(labels, row), 30);
    if (column->kind == EB_COLUMN_TEXT || isnan(column->values[row]))
        return g_strdup_printf(_("Row %s"), eb_format_count(eb_number_row(moment, row)).text);

    g_autofree char *name = eb_excerpt(column->name, 20);
    return g_strdup_printf("%s = %s", name, eb_format_cell(column->values[row]).text);
}
