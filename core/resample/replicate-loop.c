#include "core/resample/replicate-loop.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/numeric/sort.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    ROWS_PER_TASK = 1 << 17,
    ROWS_PER_BATCH_AND_THREAD = 1 << 22,
    /* Two cache lines between the workers' scratch keep them from slowing one another. */
    GAP = 16
};

typedef struct {
    EbReplicates *replicates;
    const EbReplicator *replicator;
    const EbPool *pool;
    double *scratch; /* a stretch for each worker */
    gsize per_task;
    gsize first;
    gsize end;
} Batch;

EbReplicates *eb_replicates_new(gsize capacity, guint n_series, GError **error)
{
    if (capacity * n_series > EB_MAX_STORED_VALUES) {
        eb_fail(error, EB_ERROR_LIMIT, _("That would store more than the limit of %s values."),
                eb_format_count(EB_MAX_STORED_VALUES).text);
        return NULL;
    }
    double *values = eb_try_new_doubles(capacity * n_series, error);
    if (values == NULL)
        return NULL;

    EbReplicates *replicates = g_atomic_rc_box_new(EbReplicates);
    *replicates = (EbReplicates){capacity, n_series, values};
    return replicates;
}

EbReplicates *eb_replicates_ref(const EbReplicates *replicates)
{
    return g_atomic_rc_box_acquire((EbReplicates *)replicates);
}

static void clear_replicates(gpointer data)
{
    const EbReplicates *replicates = data;
    g_free(replicates->values);
}

void eb_replicates_unref(EbReplicates *replicates)
{
    g_atomic_rc_box_release_full(replicates, clear_replicates);
}

static void run_task(gsize task, guint worker, gpointer context)
{
    const Batch *batch = context;
    const EbReplicator *replicator = batch->replicator;
    double *scratch = batch->scratch + worker * (replicator->n_scratch + GAP);
    const gsize first = batch->first + task * batch->per_task;
    g_autofree double *values = g_new0(double, batch->replicates->n_series + GAP);

    for (gsize b = first; b < MIN(first + batch->per_task, batch->end); b++) {
        replicator->make(replicator->context, b, scratch, batch->pool, values);
        for (guint series = 0; series < batch->replicates->n_series; series++)
            eb_replicates_series(batch->replicates, series)[b] = values[series];
    }
}

gsize eb_replicates_per_batch(gsize cost, const EbPool *pool)
{
    return MAX(ROWS_PER_BATCH_AND_THREAD / cost, 1) * eb_pool_size(pool);
}

gboolean eb_replicates_fill(EbReplicates *replicates, const EbReplicator *replicator, EbPool *pool,
                            EbBatchFunc watch, gpointer data, gsize *n_done, GError **error)
{
    const gsize per_batch = eb_replicates_per_batch(replicator->cost, pool);
    g_autofree double *scratch =
        eb_try_new_doubles((replicator->n_scratch + GAP) * eb_pool_size(pool), error);
    Batch batch = {replicates, replicator, pool, scratch, MAX(ROWS_PER_TASK / replicator->cost, 1)};

    for (*n_done = 0; scratch != NULL && *n_done < replicates->capacity; *n_done = batch.end) {
        if (watch != NULL)
            watch(*n_done, data);
        batch.first = *n_done;
        batch.end = MIN(batch.first + per_batch, replicates->capacity);
        const gsize n_tasks = (batch.end - batch.first + batch.per_task - 1) / batch.per_task;
        if (!eb_pool_for(pool, n_tasks, run_task, &batch) || eb_pool_is_cancelled(pool))
            break;
    }
    return scratch != NULL;
}

double *eb_sorted_defined(const double *values, gsize n, gsize *n_defined,
                          GCancellable *cancellable, GError **error)
{
    g_autofree double *sorted = eb_try_new_doubles(n, error);
    *n_defined = 0;
    for (gsize i = 0; sorted != NULL && i < n; i++)
        if (!isnan(values[i]))
            sorted[(*n_defined)++] = values[i];
    return sorted != NULL && eb_sort(sorted, NULL, *n_defined, cancellable, error)
               ? g_steal_pointer(&sorted)
               : NULL;
}
