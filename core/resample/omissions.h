/* Which rows the resamples leave out, and how the replicates look without each row: the
 * jackknife-after-bootstrap (Efron 1992), as jack.after.boot in R's boot has it.
 *
 * The resamples are drawn again for this, so of many rows only the first resamples are examined. */
#pragma once

#include "core/resample/resampler.h"

#define EB_MOST_ROWS_OMITTED_SINGLY 1000
#define EB_N_OMISSION_QUANTILES 7

/* 5%, 10%, 16%, 50%, 84%, 90% and 95%. */
extern const double eb_omission_shares[EB_N_OMISSION_QUANTILES];

/* Of some finite replicates; NaN if there are none. */
typedef struct {
    gsize count;
    double mean;
    double quantiles[EB_N_OMISSION_QUANTILES]; /* less the mean */
    double influence; /* a row's (n − 1)(mean of the means − its mean), over the sd of those */
} EbOmission;

/* Owns its arrays. */
typedef struct {
    gsize n_examined;
    double *shares; /* of the rows that are left out, on average over the first 1, 2, … resamples */
    EbOmission all;
    EbOmission *rows; /* from the resamples that lack each; NULL if there are too many rows */
} EbOmissions;

/* The scheme draws single rows. NULL if cancelled, or without replicates. */
EbOmissions *eb_omissions_new(const EbResampler *resampler, EbRows replicates, const EbPool *pool);
void eb_omissions_free(EbOmissions *omissions);

/* The share of the rows that a resample leaves out on average: (1 − 1/n)ⁿ, stratum by stratum. */
double eb_expected_omission(const EbScheme *scheme, gsize n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbOmissions, eb_omissions_free)
