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

/* The n values of a sample, in the order in which they are drawn. The caller frees them. */
double *eb_population_draw(const EbPopulation *population, guint64 sample, gsize n);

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

#define EB_N_COMPARED_SAMPLES 12
#define EB_N_ERROR_QUANTILES 100

/* The estimate's error at one sample size: in the real world, and by the bootstraps of a few
 * samples. Quantile i is at (i + ½)/EB_N_ERROR_QUANTILES. What does not exist is NaN. */
typedef struct {
    double distance; /* Kolmogorov's between Hₙ and H*ₙ, as a mean over those samples */
    double real[EB_N_ERROR_QUANTILES];
    double bootstrap[EB_N_COMPARED_SAMPLES][EB_N_ERROR_QUANTILES];
} EbWorlds;

/* The mean distance that the simulation's own noise gives, even if Hₙ and H*ₙ are the same. */
double eb_worlds_noise(void);

/* FALSE if cancelled. */
gboolean eb_population_compare(const EbPopulation *population, gsize n, EbPool *pool,
                               EbWorlds *worlds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPopulation, eb_population_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbTrial, eb_trial_clear)
