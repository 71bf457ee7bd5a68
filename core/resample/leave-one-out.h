/* The statistic without each row, or each random group of rows, and its derivative toward it.
 *
 * A stratum's share of the sample is fixed, so what it loses is made up by its other rows. */
#pragma once

#include "core/numeric/thread-pool.h"
#include "core/resample/scheme.h"
#include "core/resample/statistic.h"

/* How much of a row's weight a central difference moves. Rounding would swamp a much smaller one.
 */
#define EB_LEAST_NUDGE 0.01

/* Rows, or groups of them, are its units. It borrows everything. */
typedef struct {
    const EbStatistic *statistic;
    const EbScheme *scheme;
    double noise; /* in each value of the statistic */
    gsize n_units;
    double *changes;
    double *derivatives; /* centred within any strata; or NULL */
} EbDeletions;

/* Fills in the arrays. Fails when cancelled, or for want of memory. */
gboolean eb_deletions_make(const EbDeletions *deletions, EbPool *pool, GError **error);

/* The statistic without one copy of each row of a resample, and 0 for a row that it lacks.
 * `weights` is used as scratch and restored. The caller frees the values. */
double *eb_deletions_within(const EbStatistic *statistic, const EbScheme *scheme, double *weights);
