#include "core/numeric/histogram.h"

#include "core/numeric/weighted-summary.h"

#include <math.h>

enum {
    FEWEST_BINS = 6,
    MOST_AUTOMATIC_BINS = 70,
    /* A finer lattice than this leaves no visible trace in the bars. */
    MOST_LATTICE_POINTS = 20000
};

double eb_round_step(double step)
{
    const double decade = pow(10, floor(log10(step)));
    const double leading = step / decade * (1 - 1e-9);
    if (leading <= 2)
        return leading <= 1 ? decade : 2 * decade;
    return leading <= 5 ? 5 * decade : 10 * decade;
}

gsize eb_count_below(const double *sorted, gsize n, double bound)
{
    gsize low = 0;
    while (low < n) {
        const gsize middle = low + (n - low) / 2;
        if (sorted[middle] < bound)
            low = middle + 1;
        else
            n = middle;
    }
    return low;
}

/* Euclid's algorithm, with a remainder below `noise` taken as none. */
static double common_step(double a, double b, double noise)
{
    while (b > noise) {
        const double rest = fabs(remainder(a, b));
        a = b;
        b = rest;
    }
    return a;
}

static double find_lattice(const double *sorted, gsize n)
{
    const double range = sorted[n - 1] - sorted[0];
    const double finest = range / MOST_LATTICE_POINTS;
    double step = range;

    for (gsize i = 1; i < n && step > finest; i++) {
        const double finer = common_step(step, sorted[i] - sorted[i - 1], finest / 100);
        /* The range is a whole number of steps; saying so stops errors from piling up. */
        step = range / round(range / finer);
    }
    return step > finest ? step : 0;
}

EbOutline eb_outline_of_sorted(const double *sorted, gsize n)
{
    g_return_val_if_fail(n > 0, (EbOutline){0});
    return (EbOutline){
        .n = n,
        .low = sorted[0],
        .high = sorted[n - 1],
        .iqr = eb_quantile_sorted(sorted, n, 0.75) - eb_quantile_sorted(sorted, n, 0.25),
        .lattice = find_lattice(sorted, n),
    };
}

/* The finer of the Freedman–Diaconis rule, which suits long tails, and a rule in ∛n alone, which
 * keeps separate groups apart. */
static double suitable_count(const EbOutline *outline)
{
    const double root = cbrt((double)outline->n);
    const double by_iqr =
        outline->iqr > 0 ? (outline->high - outline->low) * root / (2 * outline->iqr) : 0;
    return fmin(fmax(fmax(by_iqr, 2.5 * root), FEWEST_BINS), MOST_AUTOMATIC_BINS);
}

EbHistogram eb_histogram_for(const EbOutline *outline, guint wanted)
{
    const double range = outline->high - outline->low;
    const double magnitude = fmax(fabs(outline->low), fabs(outline->high));
    if (range <= magnitude * 4 * DBL_EPSILON || range < 1e-305) {
        const double width = magnitude > 1e-300 ? eb_round_step(magnitude / 20) : 1;
        return (EbHistogram){.low = outline->low - width / 2, .width = width, .n_bins = 1};
    }

    const double even_width = range / (wanted > 0 ? wanted : suitable_count(outline));
    EbHistogram histogram = {.low = outline->low, .width = even_width};
    if (outline->lattice > 0 && even_width < 50 * outline->lattice) {
        const double fewest_steps = ceil(range / EB_MAX_BINS / outline->lattice);
        histogram.width =
            outline->lattice * fmax(round(even_width / outline->lattice), fewest_steps);
        histogram.low -= outline->lattice / 2;
    } else if (wanted == 0) {
        histogram.width = eb_round_step(even_width / 1.5);
        histogram.low = fmin(floor(outline->low / histogram.width) * histogram.width, outline->low);
    }
    const double n_bins = ceil((outline->high - histogram.low) / histogram.width - 1e-9);
    histogram.n_bins = (guint)CLAMP(n_bins, 1, (double)G_N_ELEMENTS(histogram.counts));
    return histogram;
}

double eb_histogram_edge(const EbHistogram *histogram, guint edge)
{
    return histogram->low + edge * histogram->width;
}

/* A value such as 0.3 belongs to the bin that starts at 0.3, on whichever side rounding put it. */
static const double edge_slack = 1e-9;

void eb_histogram_add(EbHistogram *histogram, EbRows rows)
{
    const double last = histogram->n_bins - 1;
    const double low = histogram->low;
    const double per_width = 1 / histogram->width;
    for (gsize i = 0; i < rows.n; i++) {
        const double bin = (rows.values[i] - low) * per_width + edge_slack;
        histogram->counts[(guint)CLAMP(bin, 0, last)] += eb_rows_weight(rows, i);
    }
}

void eb_histogram_add_sorted(EbHistogram *histogram, const double *sorted, gsize n)
{
    gsize counted = 0;
    for (guint bin = 0; bin < histogram->n_bins; bin++) {
        const double edge = eb_histogram_edge(histogram, bin + 1) - edge_slack * histogram->width;
        const gsize below = bin + 1 < histogram->n_bins ? eb_count_below(sorted, n, edge) : n;
        histogram->counts[bin] += (double)(below - counted);
        counted = below;
    }
}

double eb_histogram_tallest(const EbHistogram *histogram)
{
    double tallest = 0;
    for (guint bin = 0; bin < histogram->n_bins; bin++)
        tallest = fmax(tallest, histogram->counts[bin]);
    return tallest;
}
