/* The spread of the noise that is drawn under unequal variances. Any change here changes the
 * resamples of a seed. */
#pragma once

#include "core/regress/curve-errors.h"

/* How many places to either side each of its two running means reaches. */
gsize eb_smoothing_reach(gsize n);

/* The sd at each row, from the smoothed squared residuals. It is positive unless the fit is
 * perfect. The caller frees it. */
double *eb_smooth_spread(const EbSpreadAxis *axis, const EbLinearModel *model);
