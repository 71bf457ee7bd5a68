/* From sorted replicates to a standard error, a bias and confidence intervals. Everything here is a
 * plain value, and NaN stands for what does not exist. */
#pragma once

#include <glib.h>

typedef enum {
    EB_INTERVAL_NORMAL,
    EB_INTERVAL_BASIC,
    EB_INTERVAL_PERCENTILE,
    EB_INTERVAL_BCA,
    EB_N_INTERVALS
} EbIntervalKind;

typedef struct {
    double estimate;
    const double *sorted; /* borrowed */
    gsize n;
    double mean;
    double se;
    double bias;
    double z0;           /* BCa's bias correction */
    double acceleration; /* from the jackknife */
} EbDistribution;

typedef struct {
    double lower;
    double upper;
    double n_beyond;     /* replicates in the thinner tail, on which that end rests */
    const char *absence; /* why there is no such interval, translated; or NULL */
} EbInterval;

EbDistribution eb_distribution_of(double estimate, const double *sorted, gsize n,
                                  double acceleration);

/* 0 < level < 1. */
EbInterval eb_interval(const EbDistribution *distribution, EbIntervalKind kind, double level);
