#include "core/run/side-by-side-groups.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the longest column. */
static const double many = 0.1;

static gsize count_values(const EbColumn *column)
{
    return column->n_rows - column->facts.n_missing;
}

static gsize find_end(const EbColumn *column)
{
    gsize end = column->n_rows;
    while (end > 0 && isnan(column->values[end - 1]))
        end--;
    return end;
}

void eb_warn_of_unequal_columns(const EbMoment *moment, const GPtrArray *columns, guint n_columns,
                                gsize n_used, gboolean changes_result)
{
    const EbColumn *longest = NULL;
    const EbColumn *shortest = NULL;
    for (guint i = 0; i < n_columns; i++) {
        const EbColumn *column =
            eb_table_find(moment->record->table, ((const EbColumn *)columns->pdata[i])->name, NULL);
        if (column == NULL || column->kind != EB_COLUMN_NUMBER)
            continue;
        if (longest == NULL || count_values(column) > count_values(longest))
            longest = column;
        if (shortest == NULL || count_values(column) <= count_values(shortest))
            shortest = column;
    }
    if (longest == shortest)
        return;

    const double least = many * (double)count_values(longest);
    const gsize n_lost = count_values(longest) - MIN(n_used, count_values(longest));
    const gboolean is_ragged = (double)find_end(longest) - (double)find_end(shortest) >= least;
    if ((double)n_lost >= least &&
        (is_ragged || (changes_result && (double)shortest->facts.n_missing >= least)))
        eb_report_warn(
            moment->report, EB_WARNING_SCHEME,
            _("Only %s of the %s values of “%s” are used, since rows where a column such as "
              "“%s” has no value are left out. If the columns are separate groups, put their "
              "values in one column and the group in another."),
            eb_format_count(n_used).text, eb_format_count(count_values(longest)).text,
            longest->name, shortest->name);
}
