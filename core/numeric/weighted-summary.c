#include "core/numeric/weighted-summary.h"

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

/* Of the rows that count; `count` is their weight, and `sum` is not filled in. */
static EbExtent find_extent(EbRows rows)
{
    if (rows.weights == NULL)
        return eb_kernels()->extent(rows.values, rows.n);

    EbExtent extent = {0, 0, INFINITY, -INFINITY};
    for (gsize i = 0; i < rows.n; i++) {
        if (rows.weights[i] > 0) {
            extent.low = MIN(extent.low, rows.values[i]);
            extent.high = MAX(extent.high, rows.values[i]);
            extent.count += rows.weights[i];
        }
    }
    return extent;
}

EbSummary eb_summarise(EbRows rows)
{
    const EbExtent extent = find_extent(rows);
    const double low = extent.low;
    const double high = extent.high;
    if (low > high)
        return (EbSummary){.mean = NAN, .rms = NAN};
    if (low == high)
        return (EbSummary){.total = extent.count, .mean = low};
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

    /* Eight weights at a time can be added side by side. */
    for (; rows.weights != NULL && rank + 8 < rows.n; rank += 8) {
        const double *w = rows.weights;
        const guint32 *at = order + rank;
        const double more = ((w[at[0]] + w[at[1]]) + (w[at[2]] + w[at[3]])) +
                            ((w[at[4]] + w[at[5]]) + (w[at[6]] + w[at[7]]));
        if (reached + more > from)
            break;
        reached += more;
    }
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
