/* The jackknife: what leaving out one row at a time says about a statistic. */
#pragma once

#include "core/resample/statistic.h"

/* All NaN if the statistic does not exist without some row. */
typedef struct {
    double se;
    double bias;
    double acceleration; /* of the BCa interval */
} EbJackknife;

/* The sample has at least two rows. Fails only for want of memory. */
gboolean eb_jackknife(const EbStatistic *statistic, const EbSample *sample, EbJackknife *result,
                      GError **error);
