/* How the spread of the noise changes along a fit. */
#pragma once

#include "core/regress/linear-model.h"

/* Otherwise it follows the fitted values. */
static inline gboolean eb_spread_follows_predictor(const EbObservations *observations)
{
    return eb_n_predictors(observations) == 1 && observations->along != NULL;
}

/* The sd at each row, from the smoothed squared residuals. It is positive unless the fit is
 * perfect. The caller frees it. */
double *eb_smooth_spread(const EbLinearModel *model);
