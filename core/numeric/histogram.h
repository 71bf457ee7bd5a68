/* Choosing bins, and counting values into them. Everything here is a plain value. */
#pragma once

#include "core/numeric/kernels.h"

/* What the choice of bins depends on. */
typedef struct {
    gsize n;
    double low;
    double high;
    double iqr;
    double lattice; /* the step between possible values of discrete data, or 0 */
} EbOutline;

/* Equal bins that include their left edges. The last includes its right edge too. */
typedef struct {
    double low;
    double width;
    guint n_bins;
    double counts[EB_MAX_BINS + 2];
} EbHistogram;

EbOutline eb_outline_of_sorted(const double *sorted, gsize n);

/* Empty bins that cover the outline: about `wanted` of them, or a suitable number for 0. On a
 * lattice the edges fall between possible values, so that every bin holds as many of them. */
EbHistogram eb_histogram_for(const EbOutline *outline, guint wanted);

void eb_histogram_add(EbHistogram *histogram, EbRows rows);

/* The same for sorted, unweighted values, in time that does not grow with n. */
void eb_histogram_add_sorted(EbHistogram *histogram, const double *sorted, gsize n);

double eb_histogram_edge(const EbHistogram *histogram, guint edge);
double eb_histogram_tallest(const EbHistogram *histogram);

/* The number of sorted values that are less than `bound`. */
gsize eb_count_below(const double *sorted, gsize n, double bound);

/* The least of 1, 2 and 5 times a power of ten that is at least `step`. */
double eb_round_step(double step);
