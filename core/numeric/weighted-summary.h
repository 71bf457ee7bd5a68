/* Weighted means, standard deviations and quantiles. Whole-number weights give what repeating the
 * rows would give. No result depends on the offset or the units of the values. */
#pragma once

#include "core/numeric/kernels.h"

typedef struct {
    double total;   /* Σw */
    double mean;    /* NaN without rows */
    double residue; /* what rounding cut from the mean */
    double rms;     /* √(Σw(x − mean)² / Σw) */
} EbSummary;

EbSummary eb_summarise(EbRows rows);

/* The same in one pass, if `guess` summarises similar rows, as a sample does for its resamples. */
EbSummary eb_summarise_near(EbRows rows, const EbSummary *guess);

/* The summary behind power sums taken about `centre` in steps of `unit`. */
EbSummary eb_summary_from_sums(EbPowerSums sums, double centre, double unit);

/* Whether such a summary kept its digits: it loses them when the centre is many sds off. */
gboolean eb_summary_is_precise(const EbSummary *summary, double centre);

/* With divisor Σw − 1; NaN for one row. */
double eb_summary_sd(const EbSummary *summary);

static inline double eb_summary_deviation(const EbSummary *summary, double value)
{
    return (value - summary->mean) - summary->residue;
}

/* R's type 7 quantile of n > 0 sorted values. */
double eb_quantile_sorted(const double *sorted, gsize n, double probability);

/* The same for weighted rows, which `order` lists by increasing value; `total` is Σw > 0. */
double eb_quantile_weighted(EbRows rows, const guint32 *order, double total, double probability);

/* The number of distinct values that have weight, counted no further than `most` ≤ 128. */
guint eb_count_distinct(EbRows rows, guint most);
