/* Sums that are taken stratum by stratum. Every scheme here is the stratified one. */
#pragma once

#include "core/numeric/weighted-summary.h"
#include "core/resample/scheme.h"

/* It borrows from its scheme. */
typedef struct {
    const guint32 *rows;
    gsize n;
} EbStratum;

static inline EbStratum eb_stratum(const EbScheme *scheme, guint index)
{
    const guint32 first = index > 0 ? g_array_index(scheme->ends, guint32, index - 1) : 0;
    return (EbStratum){scheme->rows + first, g_array_index(scheme->ends, guint32, index) - first};
}

/* `values` has one for each row of the table, as does `weights` unless it is NULL. */
EbSummary eb_stratum_summarise(EbStratum stratum, const double *values, const double *weights);

/* Takes from each value the mean of its stratum. */
void eb_strata_centre(const EbScheme *scheme, double *values);

typedef struct {
    double se; /* √(Σnₕsₕ²)/n, to which a stratum of one row adds nothing */
    double df; /* Satterthwaite's; 0 if every stratum has one row */
} EbStratifiedError;

/* Of the mean of all the rows. Any weights are those of a stratified resample. */
EbStratifiedError eb_strata_error_of_mean(const EbScheme *scheme, EbRows rows);
