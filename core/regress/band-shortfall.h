/* Where a band of a regression cannot be trusted to cover as often as it says. */
#pragma once

#include "core/regress/regression.h"

/* The share of samples in which a percentile or basic band can be expected to cover, on average
 * along the curve, if the noise is normal and as the settings say. It allows for residuals that are
 * smaller than the noise, and for the error in their spread. */
double eb_pointwise_coverage(const EbRegression *regression, double level);

/* Whether that is so far below the level that it matters: 93% for 95%. */
gboolean eb_coverage_falls_short(double coverage, double level);
