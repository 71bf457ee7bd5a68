/* The replicate loop. It works in batches of a few milliseconds, so that its caller can report
 * progress between them. Replicate b is the same whatever the batches and the threads. */
#pragma once

#include "core/numeric/pool.h"
#include "core/resample/statistic.h"

/* Reference-counted. Values are only ever appended, so another thread may read those that it has
 * been told of while the loop goes on. */
typedef struct {
    gsize capacity;
    double *values;
} EbReplicates;

EbReplicates *eb_replicates_new(gsize capacity, GError **error);
EbReplicates *eb_replicates_ref(const EbReplicates *replicates);
void eb_replicates_unref(EbReplicates *replicates);

typedef struct EbResampler EbResampler;

/* Borrows its arguments. */
EbResampler *eb_resampler_new(const EbStatistic *statistic, const EbSample *sample, guint64 seed,
                              EbPool *pool, GError **error);
void eb_resampler_free(EbResampler *resampler);

/* Appends a batch to the first `n_done` replicates and returns how many there are now. A batch
 * that was cancelled adds none. */
gsize eb_resampler_extend(EbResampler *resampler, EbReplicates *replicates, gsize n_done);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbReplicates, eb_replicates_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbResampler, eb_resampler_free)
