/* A statistic with a way to resample it. Any replicate can be made from it, on any thread and in
 * any order. Its maker fills it in before sharing it; from then on it is immutable.
 * Reference-counted. */
#pragma once

#include "core/numeric/thread-pool.h"
#include "core/resample/jackknife.h"
#include "core/resample/parametric.h"
#include "core/resample/scheme.h"
#include "core/resample/statistic.h"

/* Where the standard error of each resample comes from, for the studentized interval. */
typedef enum {
    EB_INNER_NONE,
    EB_INNER_FORMULA,
    EB_INNER_JACKKNIFE,
    EB_INNER_NESTED,
} EbInnerMethod;

typedef struct {
    EbStatistic *statistic;
    EbScheme scheme;
    EbParametric model; /* for the parametric scheme */
    EbInnerMethod inner;
    guint n_inner; /* nested resamples */
    double noise;  /* of the statistic */
} EbResampler;

/* With the ordinary scheme. It takes a reference. */
EbResampler *eb_resampler_new(const EbStatistic *statistic, guint64 seed,
                              GCancellable *cancellable);
EbResampler *eb_resampler_ref(const EbResampler *resampler);
void eb_resampler_unref(EbResampler *resampler);

static inline EbDesign eb_resampler_design(const EbResampler *resampler)
{
    return (EbDesign){resampler->statistic, &resampler->scheme, resampler->noise};
}

/* Chooses the inner method. `n_inner` above 0 asks for so many nested resamples. */
void eb_resampler_studentize(EbResampler *resampler, guint n_inner);

/* Roughly how many rows one replicate visits. */
gsize eb_resampler_cost(const EbResampler *resampler);

/* Fills in the n weights of a resample, and returns the statistic that they apply to: the
 * resampler's own, or one on new values. The caller unrefs it. NULL if the formula does not suit
 * those values.
 */
EbStatistic *eb_resampler_draw(const EbResampler *resampler, guint64 replicate, double *weights);

/* NaN for what does not exist. A value that only rounding parts from the estimate is the estimate,
 * and an error that is only rounding is 0. */
typedef struct {
    double value;
    double se; /* by the inner method */
} EbReplicate;

/* `weights` is scratch for n values. `pool` only says when to give up. */
EbReplicate eb_resampler_replicate(const EbResampler *resampler, guint64 replicate, double *weights,
                                   const EbPool *pool);

/* By normal theory, for a mean; otherwise its `se` is NaN. */
EbStratifiedError eb_resampler_classical_error(const EbResampler *resampler);

/* The standard error of the sample itself, by the inner method. */
double eb_resampler_standard_error(const EbResampler *resampler, const EbPool *pool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbResampler, eb_resampler_unref)
