/* What a wrong prediction costs. */
#pragma once

#include "core/numeric/kernels.h"

#include <math.h>

typedef enum {
    EB_LOSS_SQUARED,
    EB_LOSS_ABSOLUTE,
    EB_LOSS_ZERO_ONE, /* of a response that is 0 or 1 */
} EbLoss;

/* A prediction of one half names neither class, and costs what tossing a coin would. */
static inline double eb_loss(EbLoss loss, double y, double prediction)
{
    const double error = y - prediction;
    if (loss == EB_LOSS_SQUARED)
        return error * error;
    if (loss == EB_LOSS_ABSOLUTE || isnan(prediction))
        return fabs(error);
    return fabs(prediction - 0.5) < 1e-10 ? 0.5 : (prediction > 0.5) != (y > 0.5);
}

double eb_mean_loss(EbLoss loss, EbRows rows, const double *predictions);

/* The mean loss over all n² pairs of a response and a prediction, without visiting them. */
double eb_no_information_loss(EbLoss loss, const double *y, const double *predictions, gsize n);
