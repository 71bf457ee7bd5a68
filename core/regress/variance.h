/* How the spread of the noise changes along a fit. */
#pragma once

#include "core/regress/linear-model.h"

/* The sd at each row, from the squared residuals smoothed along the predictor, or with several
 * along the fitted values. It is positive unless the fit is perfect. The caller frees it. */
double *eb_smooth_spread(const EbLinearModel *model);
