/* A population whose truth is known, to try the bootstrap on. Sample s of size n, and its
 * resamples, are a pure function of the seed, s and n. Immutable and reference-counted. */
#pragma once

#include "core/resample/intervals.h"

typedef struct {
    EbDistribution distribution;
    EbSample *column; /* drawn from with replacement, in the place of the distribution; or NULL */
    guint64 seed;
    EbStatistic *statistic; /* of x, bound to the whole population */
    double truth;
} EbPopulation;

/* Give either `distribution` or `column`. It refuses a statistic that has no true value there. */
EbPopulation *eb_population_new(const EbDistribution *distribution, const EbSample *column,
                                const char *formula, guint64 seed, GError **error);
EbPopulation *eb_population_ref(const EbPopulation *population);
void eb_population_unref(EbPopulation *population);

/* One sample, bootstrapped. It owns its arrays. Without a value, `distribution` has no replicates.
 */
typedef struct {
    double *sorted;
    double *pivots;
    EbBootstrapDistribution distribution;
} EbTrial;

typedef struct {
    gsize n;
    gsize n_replicates;
    gboolean wants_bca;
    gboolean wants_pivots;
} EbTrialDesign;

/* It runs on the calling thread; `pool` only says when to give up. */
EbTrial eb_population_try(const EbPopulation *population, guint64 sample,
                          const EbTrialDesign *design, const EbPool *pool);
void eb_trial_clear(EbTrial *trial);

/* The mean Kolmogorov distance between Hₙ and H*ₙ over a few samples. NaN if cancelled. */
double eb_population_distance(const EbPopulation *population, gsize n, EbPool *pool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPopulation, eb_population_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbTrial, eb_trial_clear)
