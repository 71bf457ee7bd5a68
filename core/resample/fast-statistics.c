#include "core/resample/fast-statistics.h"

#include <math.h>

enum {
    /* Leaving out a row moves the weight below any rank by less than 2, so the median stays this
     * near. */
    MIDDLE_REACH = 5,
    MOST_MIDDLE_PLACES = 2 * MIDDLE_REACH + 3
};

static EbRows weighted_rows(const EbSample *sample, const double *weights)
{
    return (EbRows){sample->rows.values, weights, sample->rows.n};
}

static EbSummary summarise(const EbSample *sample, const double *weights)
{
    return weights != NULL ? eb_summarise_near(weighted_rows(sample, weights), &sample->summary)
                           : sample->summary;
}

static double mean_of(const EbSample *sample, const double *weights)
{
    return summarise(sample, weights).mean;
}

static void mean_changes(const EbSample *sample, double *changes)
{
    const EbRows rows = sample->rows;
    for (gsize i = 0; i < rows.n; i++)
        changes[i] = -eb_summary_deviation(&sample->summary, rows.values[i]) / (double)(rows.n - 1);
}

static void mean_changes_in(const EbSample *sample, EbStratum stratum, double *changes)
{
    const double *values = sample->rows.values;
    const EbSummary summary = eb_stratum_summarise(stratum, values, NULL);
    const double factor = summary.total / (summary.total - 1) / (double)sample->rows.n;
    for (gsize i = 0; i < stratum.n; i++)
        changes[stratum.rows[i]] =
            -factor * eb_summary_deviation(&summary, values[stratum.rows[i]]);
}

static double sd_of(const EbSample *sample, const double *weights)
{
    const EbSummary summary = summarise(sample, weights);
    return eb_summary_sd(&summary);
}

static double sd_without(const EbSample *sample, gsize row)
{
    g_autofree double *weights = g_new(double, sample->rows.n);
    for (gsize i = 0; i < sample->rows.n; i++)
        weights[i] = i != row;
    const EbSummary summary = eb_summarise(weighted_rows(sample, weights));
    return eb_summary_sd(&summary);
}

/* With z = (xᵢ − x̄)/rms, leaving out row i multiplies the variance by 1 + (1 − z²)/(n − 2). */
static void sd_changes(const EbSample *sample, double *changes)
{
    const EbRows rows = sample->rows;
    const EbSummary *summary = &sample->summary;
    const double sd = eb_summary_sd(summary);

    for (gsize i = 0; i < rows.n; i++) {
        const double z = sd > 0 ? eb_summary_deviation(summary, rows.values[i]) / summary->rms : 1;
        const double excess = fabs(1 - z * z) > 16 * DBL_EPSILON ? 1 - z * z : 0;
        const double growth = rows.n > 2 ? excess / (double)(rows.n - 2) : NAN;
        /* The formula cancels for a row that holds nearly all the variance. Only one can. */
        changes[i] =
            growth < -0.99 ? sd_without(sample, i) - sd : sd * growth / (1 + sqrt(1 + growth));
    }
}

/* In units of the rms, let the stratum have the mean m and the variance v, and let the row lie e
 * from m. Leaving it out moves the mean of z by −f·e and that of z² by f·(v − e² − 2me), where
 * f = nₕ/((nₕ − 1)n). The divisor falls from n − 1 to n − 2. */
static void sd_changes_in(const EbSample *sample, EbStratum stratum, double *changes)
{
    const double *values = sample->rows.values;
    const EbSummary *all = &sample->summary;
    const EbSummary own = eb_stratum_summarise(stratum, values, NULL);
    const double n = all->total;
    const double unit = all->rms > 0 ? all->rms : 1;
    const double f = own.total / (own.total - 1) / n;
    const double m = (eb_summary_deviation(all, own.mean) + own.residue) / unit;
    const double v = pow(own.rms / unit, 2);

    for (gsize i = 0; i < stratum.n; i++) {
        const double e = eb_summary_deviation(&own, values[stratum.rows[i]]) / unit;
        const double gain = f * (v - e * e - 2 * m * e) - f * e * f * e;
        const double growth = n > 2 ? fmax(gain + (1 + gain) / (n * (n - 2)), -1) : NAN;
        changes[stratum.rows[i]] = eb_summary_sd(all) * growth / (1 + sqrt(1 + growth));
    }
}

static double median_of(const EbSample *sample, const double *weights)
{
    const gsize n = sample->rows.n;
    return weights != NULL
               ? eb_quantile_weighted(weighted_rows(sample, weights), sample->order, (double)n, 0.5)
               : eb_quantile_sorted(sample->sorted, n, 0.5);
}

static void median_changes(const EbSample *sample, double *changes)
{
    const gsize n = sample->rows.n;
    const double median = median_of(sample, NULL);
    const gsize low = (n - 2) / 2; /* the middle ranks among the n − 1 rows that are left */
    const gsize high = (n - 1) / 2;

    for (gsize rank = 0; rank < n; rank++)
        changes[sample->order[rank]] = (sample->sorted[low + (rank <= low)] - median) / 2 +
                                       (sample->sorted[high + (rank <= high)] - median) / 2;
}

/* The ranks about the median. Each has a place, between one for all below and one for all above. */
typedef struct {
    gsize first;
    gsize n;
} Middle;

static gsize place_of(const EbSample *sample, Middle middle, guint32 row)
{
    const double value = sample->rows.values[row];
    const double *sorted = sample->sorted + middle.first;
    for (gsize i = 0; i < middle.n && sorted[i] <= value && value <= sorted[middle.n - 1]; i++)
        if (sample->order[middle.first + i] == row)
            return i + 1;
    return value <= sorted[0] ? 0 : middle.n + 1;
}

/* `counts` says how many rows of the stratum each place has. One is taken from the place `gone`. */
static double median_without(const EbSample *sample, Middle middle, const double *counts,
                             double n_own, gsize gone)
{
    const double n = (double)sample->rows.n;
    const gsize last = middle.n + 1;
    double values[MOST_MIDDLE_PLACES] = {0};
    double weights[MOST_MIDDLE_PLACES] = {0};
    guint32 order[MOST_MIDDLE_PLACES] = {0};

    for (guint32 place = 0; place <= last; place++) {
        const gsize n_rows = place == 0     ? middle.first
                             : place < last ? 1
                                            : sample->rows.n - middle.first - middle.n;
        const double n_kept = counts[place] - (place == gone ? 1 : 0);
        order[place] = place;
        values[place] = sample->sorted[middle.first + CLAMP(place, 1, middle.n) - 1];
        weights[place] =
            ((double)n_rows - counts[place] + n_kept * n_own / (n_own - 1)) * (n - 1) / n;
    }
    return eb_quantile_weighted((EbRows){values, weights, last + 1}, order, n - 1, 0.5);
}

static void median_changes_in(const EbSample *sample, EbStratum stratum, double *changes)
{
    const gsize n = sample->rows.n;
    const gsize first = n / 2 - MIN(n / 2, MIDDLE_REACH);
    const Middle middle = {first, MIN(n - first, MOST_MIDDLE_PLACES - 2)};
    const gboolean is_tied = sample->sorted[first] == sample->sorted[first + middle.n - 1];
    double counts[MOST_MIDDLE_PLACES] = {0};
    double by_place[MOST_MIDDLE_PLACES] = {0};

    for (gsize i = 0; i < stratum.n; i++)
        counts[place_of(sample, middle, stratum.rows[i])]++;
    for (gsize place = 0; place < middle.n + 2; place++)
        if (counts[place] > 0 && !is_tied)
            by_place[place] = median_without(sample, middle, counts, (double)stratum.n, place) -
                              median_of(sample, NULL);
    for (gsize i = 0; i < stratum.n; i++)
        changes[stratum.rows[i]] = by_place[place_of(sample, middle, stratum.rows[i])];
}

static void mean_derivatives(const EbSample *sample, double *derivatives)
{
    for (gsize i = 0; i < sample->rows.n; i++)
        derivatives[i] = eb_summary_deviation(&sample->summary, sample->rows.values[i]);
}

/* Uᵢ = sd·(z² − 1)/2 */
static void sd_derivatives(const EbSample *sample, double *derivatives)
{
    const double sd = eb_summary_sd(&sample->summary);
    mean_derivatives(sample, derivatives);
    for (gsize i = 0; i < sample->rows.n && sd > 0; i++)
        derivatives[i] = sd * (pow(derivatives[i] / sample->summary.rms, 2) - 1) / 2;
}

const EbFastStatistic *eb_fast_statistic_find(const char *name)
{
    static const EbFastStatistic statistics[] = {
        {"mean", mean_of, mean_changes, mean_derivatives, mean_changes_in},
        {"median", median_of, median_changes, NULL, median_changes_in},
        {"sd", sd_of, sd_changes, sd_derivatives, sd_changes_in},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(statistics); i++)
        if (g_str_equal(statistics[i].name, name))
            return &statistics[i];
    return NULL;
}
