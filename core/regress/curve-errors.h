/* The standard error of a fitted curve when the variance of the noise may change along it. It is
 * quick enough to be found anew in every resample. */
#pragma once

#include "core/regress/linear-model.h"

/* Otherwise the spread follows the fitted values. */
static inline gboolean eb_spread_follows_predictor(const EbObservations *observations)
{
    return eb_n_predictors(observations) == 1 && observations->along != NULL;
}

/* The rows in the order along which the variance is smoothed. Immutable. */
typedef struct {
    gsize n;
    guint32 *rows;
    double *keys; /* rising */
} EbSpreadAxis;

EbSpreadAxis eb_spread_axis_of(const EbLinearModel *model);
void eb_spread_axis_clear(EbSpreadAxis *axis);

/* Each value, in the axis's order, becomes the mean of those within `reach` places. `sums` is
 * scratch for n + 1. */
void eb_spread_run_means(const EbSpreadAxis *axis, gsize reach, double *values, double *sums);

static inline gsize eb_variance_scratch_size(gsize n)
{
    return 3 * n + 1;
}

/* Turns the residuals of a fit of that model into the variance at each row. None is less than
 * `least_share` of the pooled variance. */
void eb_estimate_variances(const EbSpreadAxis *axis, const EbLinearModel *model, double least_share,
                           double *residuals, double *scratch);

/* The variance of the fit at each place of the grid. `middle` is scratch for a packed matrix of p.
 */
void eb_curve_variances(const EbLinearModel *model, const double *variances, double *middle,
                        double *on_grid);

/* The p-value of the hypothesis that the noise has the same spread all along the axis. */
double eb_test_equal_spread(const EbSpreadAxis *axis, const EbLinearModel *model);
