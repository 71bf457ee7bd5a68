#include "core/resample/replicates.h"

#include "core/base/error.h"
#include "core/resample/scheme.h"

enum {
    ROWS_PER_TASK = 1 << 17,
    ROWS_PER_BATCH_AND_THREAD = 1 << 22,
    /* What a replicate costs beyond its rows, in rows. */
    OVERHEAD_ROWS = 32,
    /* Two cache lines between the workers' weights keep them from slowing one another. */
    GAP_ROWS = 16
};

struct EbResampler {
    const EbStatistic *statistic;
    const EbSample *sample;
    guint64 seed;
    EbPool *pool;
    double *weights; /* a stretch for each worker */
};

typedef struct {
    const EbResampler *resampler;
    double *values;
    gsize first;
    gsize end;
    gsize per_task;
} Batch;

EbReplicates *eb_replicates_new(gsize capacity, GError **error)
{
    double *values = eb_try_new_doubles(capacity, error);
    if (values == NULL)
        return NULL;

    EbReplicates *replicates = g_atomic_rc_box_new(EbReplicates);
    *replicates = (EbReplicates){capacity, values};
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

EbResampler *eb_resampler_new(const EbStatistic *statistic, const EbSample *sample, guint64 seed,
                              EbPool *pool, GError **error)
{
    double *weights = eb_try_new_doubles((sample->rows.n + GAP_ROWS) * eb_pool_size(pool), error);
    if (weights == NULL)
        return NULL;

    EbResampler *resampler = g_new(EbResampler, 1);
    *resampler = (EbResampler){statistic, sample, seed, pool, weights};
    return resampler;
}

void eb_resampler_free(EbResampler *resampler)
{
    g_free(resampler->weights);
    g_free(resampler);
}

static void run_task(gsize task, guint worker, gpointer context)
{
    const Batch *batch = context;
    const EbResampler *resampler = batch->resampler;
    const gsize n = resampler->sample->rows.n;
    double *weights = resampler->weights + worker * (n + GAP_ROWS);
    const gsize first = batch->first + task * batch->per_task;

    for (gsize b = first; b < MIN(first + batch->per_task, batch->end); b++) {
        eb_scheme_draw_ordinary(resampler->seed, b, weights, n);
        batch->values[b] = resampler->statistic->evaluate(resampler->sample, weights);
    }
}

gsize eb_resampler_extend(EbResampler *resampler, EbReplicates *replicates, gsize n_done)
{
    const gsize cost = resampler->sample->rows.n + OVERHEAD_ROWS;
    const gsize per_task = MAX(ROWS_PER_TASK / cost, 1);
    const gsize wanted = MAX(ROWS_PER_BATCH_AND_THREAD / cost, 1) * eb_pool_size(resampler->pool);
    Batch batch = {resampler, replicates->values, n_done,
                   MIN(n_done + wanted, replicates->capacity), per_task};

    const gsize n_tasks = (batch.end - n_done + per_task - 1) / per_task;
    return eb_pool_for(resampler->pool, n_tasks, run_task, &batch) ? batch.end : n_done;
}
