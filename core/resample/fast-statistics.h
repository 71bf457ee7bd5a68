/* Faster ways to the commonest statistics of one series. They agree with the formulas of the same
 * name, and their jackknife takes time proportional to n. */
#pragma once

#include "core/resample/strata.h"
#include "core/table/sample.h"

typedef struct {
    const char *name; /* of the aggregate */
    /* `weights` sum to the number of rows. NULL gives the statistic of the sample itself. */
    double (*evaluate)(const EbSample *sample, const double *weights);
    /* Fills in t₍ᵢ₎ − t, the change when row i is left out. */
    void (*leave_one_out)(const EbSample *sample, double *changes);
    /* Fills in Uᵢ, the derivative toward row i; NULL if there is none. */
    void (*differentiate)(const EbSample *sample, double *derivatives);
    /* Fills in the changes for the rows of a stratum of two or more, where the others take over the
     * weight of the one left out. */
    void (*leave_one_out_of)(const EbSample *sample, EbStratum stratum, double *changes);
} EbFastStatistic;

/* NULL if there is none for that aggregate. */
const EbFastStatistic *eb_fast_statistic_find(const char *name);
