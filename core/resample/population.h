/* A population whose truth is known, to try the bootstrap on. Sample s of size n, and its
 * resamples, are a pure function of the seed, s and n. Immutable and reference-counted. */
#pragma once

#include "core/resample/intervals.h"

typedef struct {
    EbLaw law;
    EbSample *column; /* drawn from with replacement, in the place of the law; or NULL */
    guint64 seed;
    EbStatistic *statistic; /* of x, bound to the whole population */
    double truth;
} EbWorld;

/* Give either `law` or `column`. It refuses a statistic that has no true value there. */
EbWorld *eb_world_new(const EbLaw *law, const EbSample *column, const char *formula, guint64 seed,
                      GError **error);
EbWorld *eb_world_ref(const EbWorld *world);
void eb_world_unref(EbWorld *world);

/* One sample, bootstrapped. It owns its arrays. Without a value, `distribution` has no replicates.
 */
typedef struct {
    double *sorted;
    double *pivots;
    EbDistribution distribution;
} EbTrial;

typedef struct {
    gsize n;
    gsize n_replicates;
    gboolean wants_bca;
    gboolean wants_pivots;
} EbTrialDesign;

/* It runs on the calling thread; `pool` only says when to give up. */
EbTrial eb_world_try(const EbWorld *world, guint64 sample, const EbTrialDesign *design,
                     const EbPool *pool);
void eb_trial_clear(EbTrial *trial);

/* The mean Kolmogorov distance between Hₙ and H*ₙ over a few samples. NaN if cancelled. */
double eb_world_distance(const EbWorld *world, gsize n, EbPool *pool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbWorld, eb_world_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbTrial, eb_trial_clear)
