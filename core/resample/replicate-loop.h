/* The replicate loop, for a bootstrap, a test or a simulation. It works in batches of a few
 * milliseconds, so that its caller can report progress between them. Replicate b is the same
 * whatever the batches and the threads. */
#pragma once

#include "core/numeric/thread-pool.h"

/* Each replicate has a value in each series. Reference-counted. Values are only ever appended, so
 * another thread may read those that it has been told of while the loop goes on. */
typedef struct {
    gsize capacity;
    guint n_series;
    double *values; /* series by series */
} EbReplicates;

EbReplicates *eb_replicates_new(gsize capacity, guint n_series, GError **error);
EbReplicates *eb_replicates_ref(const EbReplicates *replicates);
void eb_replicates_unref(EbReplicates *replicates);

static inline double *eb_replicates_series(const EbReplicates *replicates, guint series)
{
    return replicates->values + series * replicates->capacity;
}

/* How to make a replicate. `make` fills in a value for each series. */
typedef struct {
    void (*make)(gconstpointer context, guint64 replicate, double *scratch, const EbPool *pool,
                 double *values);
    gconstpointer context;
    gsize n_scratch; /* doubles */
    gsize cost;      /* roughly, in rows visited */
} EbReplicator;

gsize eb_replicates_per_batch(gsize cost, const EbPool *pool);

/* Called before each batch. */
typedef void (*EbBatchFunc)(gsize n_done, gpointer data);

/* Fills in `replicates`, and counts them in `n_done`, which is short if the pool was cancelled.
 * Fails only for want of memory. `watch` may be NULL. */
gboolean eb_replicates_fill(EbReplicates *replicates, const EbReplicator *replicator, EbPool *pool,
                            EbBatchFunc watch, gpointer data, gsize *n_done, GError **error);

/* Those of `values` that are not NaN, sorted. The caller frees them. */
double *eb_sorted_defined(const double *values, gsize n, gsize *n_defined,
                          GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbReplicates, eb_replicates_unref)
