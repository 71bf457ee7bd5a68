#include "core/table/sample.h"

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/numeric/sort.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static gboolean check_usable(const EbColumn *column, GError **error)
{
    if (column->n_rows == 0)
        return eb_fail(error, EB_ERROR_INPUT, _("Column “%s” has no rows."), column->name);
    if (column->facts.n_missing == column->n_rows)
        return eb_fail(error, EB_ERROR_INPUT, _("Column “%s” is missing in all rows."),
                       column->name);
    return eb_column_require_numbers(column, error);
}

static const double *present_values(const EbColumn *column, GError **error)
{
    if (column->facts.n_missing == 0)
        return column->values;

    double *values = eb_try_new_doubles(column->n_rows - column->facts.n_missing, error);
    for (gsize row = 0, n = 0; values != NULL && row < column->n_rows; row++)
        if (!isnan(column->values[row]))
            values[n++] = column->values[row];
    return values;
}

EbSample *eb_sample_new(const EbColumn *column, GCancellable *cancellable, GError **error)
{
    if (!check_usable(column, error))
        return NULL;

    const gsize n = column->n_rows - column->facts.n_missing;
    g_autoptr(EbSample) sample = g_atomic_rc_box_new0(EbSample);
    sample->column = eb_column_ref(column);
    sample->rows = (EbRows){present_values(column, error), NULL, n};
    sample->sorted = sample->rows.values != NULL ? eb_try_new_doubles(n, error) : NULL;
    if (sample->sorted == NULL)
        return NULL;

    sample->order = g_new(guint32, n);
    memcpy(sample->sorted, sample->rows.values, n * sizeof(double));
    if (!eb_sort(sample->sorted, sample->order, n, cancellable, error))
        return NULL;
    sample->summary = eb_summarise(sample->rows);
    sample->outline = eb_outline_of_sorted(sample->sorted, n);
    return g_steal_pointer(&sample);
}

EbSample *eb_sample_ref(const EbSample *sample)
{
    return g_atomic_rc_box_acquire((EbSample *)sample);
}

static void clear_sample(gpointer data)
{
    EbSample *sample = data;
    if (sample->rows.values != sample->column->values)
        g_free((double *)sample->rows.values);
    g_free(sample->sorted);
    g_free(sample->order);
    eb_column_unref(sample->column);
}

void eb_sample_unref(EbSample *sample)
{
    g_atomic_rc_box_release_full(sample, clear_sample);
}

EbHistogram eb_sample_histogram(const EbSample *sample, guint wanted_bins)
{
    EbHistogram histogram = eb_histogram_for(&sample->outline, wanted_bins);
    eb_histogram_add_sorted(&histogram, sample->sorted, sample->rows.n);
    return histogram;
}

GArray *eb_sample_thin(const EbSample *sample, guint most)
{
    const gsize n = sample->rows.n;
    const double stretch = (sample->outline.high - sample->outline.low) / (most - 1);
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(double));

    for (gsize rank = 0; rank < n && kept->len < most;) {
        const double value = sample->sorted[rank];
        const double next = fmax(value + stretch, nextafter(value, INFINITY));
        g_array_append_val(kept, value);
        rank = n <= most ? rank + 1 : eb_count_below(sample->sorted, n, next);
    }
    return kept;
}
