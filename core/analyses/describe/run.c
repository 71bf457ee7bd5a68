#include "core/analyses/describe/run.h"
#include "core/analyses/describe/options.h"
#include "core/numeric/scatter-thinning.h"

#include <math.h>

static int compare_counts(gconstpointer a, gconstpointer b)
{
    const gsize first = ((const EbLevelCount *)a)->count;
    const gsize second = ((const EbLevelCount *)b)->count;
    return (first < second) - (first > second);
}

static GArray *count_levels(const EbColumn *column)
{
    GArray *counts = g_array_new(FALSE, FALSE, sizeof(EbLevelCount));
    for (guint level = 0; level < column->levels->len; level++)
        g_array_append_vals(counts, &(EbLevelCount){level}, 1);
    for (gsize row = 0; row < column->n_rows; row++)
        if (!isnan(column->values[row]))
            g_array_index(counts, EbLevelCount, (guint)column->values[row]).count++;
    g_array_sort(counts, compare_counts);
    return counts;
}

static gboolean prepare_plots(EbRun *run, EbDescribeRecord *record, GError **error)
{
    const EbColumn *x = record->x = eb_run_column(run, EB_DESCRIBE_X, error);
    const EbColumn *y = record->y = x != NULL ? eb_run_column(run, EB_DESCRIBE_Y, error) : NULL;
    if (y == NULL)
        return FALSE;

    if (x->kind == EB_COLUMN_TEXT)
        record->counts = count_levels(x);
    if (x->kind == EB_COLUMN_TEXT || x->facts.n_missing == x->n_rows)
        return TRUE;
    if (y->kind == EB_COLUMN_NUMBER)
        record->points = eb_thin_scatter(x != y ? x->values : NULL, y->values, y->n_rows);
    record->base.sample = eb_run_sample(run, x->name, error);
    return record->base.sample != NULL;
}

gboolean eb_describe_run(EbRun *run, GError **error)
{
    g_autoptr(EbRecord) record = eb_run_new_record(run, NULL);
    if (run->table->columns->len > 0 && !prepare_plots(run, (EbDescribeRecord *)record, error))
        return FALSE;
    eb_run_finish(run, g_steal_pointer(&record), TRUE);
    return TRUE;
}

void eb_describe_clear_record(EbRecord *record)
{
    g_clear_pointer(&((EbDescribeRecord *)record)->counts, g_array_unref);
    g_clear_pointer(&((EbDescribeRecord *)record)->points, g_array_unref);
}
