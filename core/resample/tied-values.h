/* A sample with only a few different values, and the distribution on just those values that has the
 * mean of a null hypothesis. Shifting such a sample fails, since many resamples have no spread. */
#pragma once

#include "core/numeric/random.h"
#include "core/numeric/weighted-summary.h"

#define EB_MOST_TIED_VALUES 8

/* A plain value. */
typedef struct {
    guint n;                            /* 0 if the sample has more than EB_MOST_TIED_VALUES */
    double values[EB_MOST_TIED_VALUES]; /* increasing */
    double chances[EB_MOST_TIED_VALUES];
} EbTiedValues;

/* With the sample's own shares. Values within `noise` of one another are one. */
EbTiedValues eb_tied_values_of(EbRows rows, double noise);

/* The chance that a resample has only one value. */
double eb_tied_values_flat_chance(const EbTiedValues *tied, gsize n_rows);

/* Moves the chances as little as gives them this mean, which lies between the first value and the
 * last: each is multiplied by exp(λ·value). For 0 and 1 that is the Bernoulli distribution. */
void eb_tied_values_tilt(EbTiedValues *tied, double mean);

/* Of a sample of `n_rows` from the chances. */
EbSummary eb_tied_values_draw(const EbTiedValues *tied, EbRandom *random, gsize n_rows);
