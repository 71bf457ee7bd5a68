#include "core/numeric/summary.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    /* Summing in blocks keeps the rounding error of a long column near that of a short one. */
    BLOCK_ROWS = 8192,
    MOST_DISTINCT = 128
};

EbSummary eb_summary_from_sums(EbPowerSums sums, double centre, double unit)
{
    const double shift = sums.first / sums.total;
    const double mean = centre + shift * unit;
    return (EbSummary){
        .total = sums.total,
        .mean = mean,
        .residue = (centre - mean) + shift * unit,
        .rms = unit * sqrt(fmax(sums.second / sums.total - shift * shift, 0)),
    };
}

gboolean eb_summary_is_precise(const EbSummary *summary, double centre)
{
    return summary->rms > fabs(summary->mean - centre) / 32;
}

static EbSummary summarise_about(EbRows rows, double centre, double spread)
{
    /* A power of two scales exactly, and keeps the squares from overflowing or vanishing. */
    const double unit = ldexp(1, ilogb(fmax(spread, DBL_MIN)));
    const EbKernels *kernels = eb_kernels();
    EbPowerSums sums = {0};

    for (gsize first = 0; first < rows.n; first += BLOCK_ROWS)
        eb_power_sums_add(
            &sums, kernels->power_sums(eb_rows_slice(rows, first, BLOCK_ROWS), centre, 1 / unit));
    return eb_summary_from_sums(sums, centre, unit);
}

EbSummary eb_summarise(EbRows rows)
{
    double low = INFINITY;
    double high = -INFINITY;
    double total = 0;

    for (gsize i = 0; i < rows.n; i++) {
        const double weight = eb_rows_weight(rows, i);
        if (weight > 0) {
            low = MIN(low, rows.values[i]);
            high = MAX(high, rows.values[i]);
            total += weight;
        }
    }
    if (low > high)
        return (EbSummary){.mean = NAN, .rms = NAN};
    if (low == high)
        return (EbSummary){.total = total, .mean = low};
    return summarise_about(rows, summarise_about(rows, low, high - low).mean, high - low);
}

EbSummary eb_summarise_near(EbRows rows, const EbSummary *guess)
{
    const EbSummary summary = summarise_about(rows, guess->mean, guess->rms);
    return eb_summary_is_precise(&summary, guess->mean) ? summary : eb_summarise(rows);
}

double eb_summary_sd(const EbSummary *summary)
{
    return summary->total > 1 ? summary->rms * sqrt(summary->total / (summary->total - 1)) : NAN;
}

double eb_quantile_sorted(const double *sorted, gsize n, double probability)
{
    g_return_val_if_fail(n > 0 && probability >= 0 && probability <= 1, NAN);

    /* GSL's interpolation can miss a tied value by a rounding error. */
    const gsize below = (gsize)(probability * (double)(n - 1));
    if (below + 1 >= n || sorted[below] == sorted[below + 1])
        return sorted[below];
    return gsl_stats_quantile_from_sorted_data(sorted, 1, n, probability);
}

/* Lay the rows end to end, each as long as its weight. Type 7 is then the average value over the
 * stretch of length 1 that starts at (Σw − 1)·p, which also makes sense for fractional weights. */
double eb_quantile_weighted(EbRows rows, const guint32 *order, double total, double probability)
{
    const double from = MAX(total - 1, 0) * probability;
    double reached = 0;
    gsize rank = 0;

    while (rank < rows.n && reached <= from)
        reached += eb_rows_weight(rows, order[rank++]);

    const double first = rows.values[order[rank - 1]];
    double excess = 0;
    for (; rank < rows.n && reached < from + 1; rank++) {
        const double weight = eb_rows_weight(rows, order[rank]);
        excess += MIN(weight, from + 1 - reached) * (rows.values[order[rank]] - first);
        reached += weight;
    }
    return first + excess;
}

guint eb_count_distinct(EbRows rows, guint most)
{
    g_return_val_if_fail(most <= MOST_DISTINCT, 0);

    double seen[MOST_DISTINCT];
    guint n_seen = 0;
    for (gsize i = 0; i < rows.n && n_seen < most; i++) {
        guint match = 0;
        while (match < n_seen && seen[match] != rows.values[i])
            match++;
        if (match == n_seen && eb_rows_weight(rows, i) > 0)
            seen[n_seen++] = rows.values[i];
    }
    return n_seen;
}
