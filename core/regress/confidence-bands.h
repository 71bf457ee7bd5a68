/* Confidence bands around a regression's curve. Everything here is a plain value. */
#pragma once

#include "core/regress/regression.h"

/* A pointwise band rests on no more replicates than this, since it sorts them at every place. */
#define EB_MOST_BANDED 20000

typedef enum {
    EB_BAND_CLASSICAL,
    EB_BAND_PERCENTILE,
    EB_BAND_BASIC,
    EB_BAND_SIMULTANEOUS,
    EB_BAND_FIXED, /* the percentile band that ignores that the curve was tuned */
    EB_N_BANDS
} EbBandKind;

/* On the grid, and on the scale of the observations' `y`. NaN without two sound replicates. */
typedef struct {
    double lower[EB_MAX_GRID];
    double upper[EB_MAX_GRID];
} EbBand;

/* Both are from the first `n` replicates. The simultaneous band is f̂ ± critical·se. */
double eb_band_critical(const EbRegression *regression, const EbReplicates *replicates, gsize n,
                        double level);
EbBand eb_band(const EbRegression *regression, const EbReplicates *replicates, gsize n,
               EbBandKind kind, double level);
