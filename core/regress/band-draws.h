/* What the simultaneous band takes from a resample: how far its curve strays from the fit, in the
 * resample's own standard errors. */
#pragma once

#include "core/regress/curve-errors.h"
#include "core/regress/learner.h"
#include "core/regress/weighted-refit.h"

/* A band of EB_STRAY_WILD makes a draw for each replicate, up to so many. */
#define EB_MOST_BAND_DRAWS 1000

typedef enum {
    EB_STRAY_POOLED, /* the scheme's resamples, each by its own residual sd */
    EB_STRAY_WILD,   /* draws of its own, each by its own smoothed variances */
    EB_STRAY_NORMAL, /* what those tend to with many rows, at a cost that does not grow with them */
} EbStrayKind;

/* Immutable; it borrows its learner. The numbers are on the scale of the observations' `y`. */
typedef struct {
    const EbLearner *learner;
    const EbLinearModel *model;
    EbStrayKind kind;
    double least_share; /* of the pooled variance, at any row */
    double most_leverage;
    EbSpreadAxis axis;
    double curve[EB_MAX_GRID];
    double variances[EB_MAX_GRID]; /* of the curve */
    double *signed_noise;          /* for EB_STRAY_WILD, the two parts of each row's noise */
    double *normal_noise;
    double *
        root; /* for EB_STRAY_NORMAL, the Cholesky factor of the covariance of γ under that noise */
} EbBandDraws;

/* With `is_pooled` the noise is taken to be the same everywhere. Otherwise it may be greater in
 * places, and with `may_be_less` also less. */
EbBandDraws *eb_band_draws_new(const EbLearner *learner, gboolean is_pooled, gboolean may_be_less);
void eb_band_draws_free(EbBandDraws *draws);

/* supₓ |f̂*(x) − f̂(x)|/se*(x) for a resample of the scheme; NaN unless the kind is EB_STRAY_POOLED.
 */
double eb_band_stray(const EbBandDraws *draws, const EbLinearModel *model, const EbRefit *refit);

/* The same for a draw of its own, for the other kinds. */
double eb_band_draw_stray(const EbBandDraws *draws, guint64 number, double *scratch);
gsize eb_band_draws_scratch_size(const EbBandDraws *draws);

/* The variance of the curve on the grid by the sample's smoothed variances, however low. */
void eb_band_free_variances(const EbBandDraws *draws, double *on_grid);
