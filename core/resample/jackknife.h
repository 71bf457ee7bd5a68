/* What leaving out, or leaning toward, one row at a time says about a statistic: the jackknife and
 * the delta method. Both follow the strata of a scheme. Without a shortcut they would cost n², so
 * past EB_MOST_SINGLY_DELETED rows they work on random groups of rows instead. */
#pragma once

#include "core/numeric/thread-pool.h"
#include "core/resample/scheme.h"
#include "core/resample/statistic.h"

#define EB_MOST_SINGLY_DELETED 2000

/* NaN for what does not exist. A value that owns a reference to `changes`. */
typedef struct {
    double se;
    double bias;
    double acceleration; /* of the BCa interval */
    double delta_se;
    guint n_groups; /* 0 if rows were left out singly */
    GBytes
        *changes; /* doubles: t₍ᵢ₎ − t for each row or group, or t₍ₕᵢ₎ − t₍ₕ·₎ for rows in strata */
    double least_se;  /* that it can tell from rounding */
    double shrinkage; /* with strata, the share of the variance that resampling them gives */
} EbJackknife;

/* A statistic of at least two rows, and how they were sampled. It borrows both. */
typedef struct {
    const EbStatistic *statistic;
    const EbScheme *scheme;
    double noise; /* from eb_statistic_noise() */
} EbDesign;

/* The rows of a series are not independent, so it gets only `changes`. Fails when cancelled, or for
 * want of memory. */
gboolean eb_jackknife(const EbDesign *design, gboolean wants_delta, EbPool *pool,
                      EbJackknife *result, GError **error);
void eb_jackknife_clear(EbJackknife *jackknife);

/* The error, the bias and the acceleration from t₍ᵢ₎ − t, each of which may be off by `noise`. */
EbJackknife eb_jackknife_of_changes(EbRows changes, double noise);

/* The jackknife's standard error within a resample of whole-number weights, which it uses as
 * scratch and restores. */
double eb_jackknife_within(const EbDesign *design, double *weights);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbJackknife, eb_jackknife_clear)
