/* The loops over rows that decide the speed of everything else. kernels-plain.c states each one
 * in ordinary C; kernels-vector.c is compiled once for each instruction set, and the best that the
 * processor has is chosen at run time. The variants agree to rounding. */
#pragma once

#include "core/base/limits.h"
#include "core/numeric/packed-symmetric.h"

#include <glib.h>

/* Borrowed values and their weights. Without `weights`, every row counts once; a row of weight 0
 * does not count at all. */
typedef struct {
    const double *values;
    const double *weights;
    gsize n;
} EbRows;

/* The same for several columns, which lie `stride` doubles apart. */
typedef struct {
    const double *cells;
    const double *weights;
    gsize n;
    gsize stride;
} EbBlock;

/* Σw, Σw·u and Σw·u², where u is a value less a centre, times a scale. */
typedef struct {
    double total;
    double first;
    double second;
} EbPowerSums;

/* One component of a normal mixture. Locations count from the mixture's origin. */
typedef struct {
    double mean;
    double inverse_sd;
    double log_height; /* log(weight / (sd·√2π)) */
    double centre;     /* of its power sums, whose scale is inverse_sd */
} EbNormalTerm;

typedef struct {
    double origin;
    guint n_terms;
    EbNormalTerm terms[EB_MAX_COMPONENTS];
} EbNormalTerms;

/* A normal mixture on d columns. Each array but `origins` has an entry for each term in turn. */
typedef struct {
    gsize n_columns;
    gsize n_terms;
    const double *origins;
    const double *means;       /* d values, from the origins */
    const double *centres;     /* likewise, of the term's sums */
    const double *whiteners;   /* the packed triangle L⁻¹, where LLᵀ is the covariance */
    const double *log_heights; /* log(weight·det L⁻¹/(2π)^(d/2)) */
} EbMultinormalTerms;

/* Of the values that are not NaN. Without any, `low` is above `high`. */
typedef struct {
    double count;
    double sum;
    double low;
    double high;
} EbExtent;

#define EB_COUNT_STREAMS 8
#define EB_COUNT_BLOCK 16
/* A Poisson count of mean 1 exceeds it with a chance below 2⁻³². */
#define EB_MOST_COUNT 12

/* Draws of a count by inversion. In each block of rows, stream s gives the low half of its next 64
 * bits to row s, and the high half to row s + EB_COUNT_STREAMS. */
typedef struct {
    guint64 states[4][EB_COUNT_STREAMS]; /* as in EbRandom */
    guint32 bounds[EB_MOST_COUNT];       /* rising */
} EbCountDraw;

static inline guint eb_count_of(const EbCountDraw *draw, guint32 bits)
{
    guint count = 0;
    for (guint k = 0; k < EB_MOST_COUNT; k++)
        count += bits > draw->bounds[k];
    return count;
}

typedef struct {
    const char *name;
    EbPowerSums (*power_sums)(EbRows rows, double centre, double scale);
    /* A fused E and M pass: fills in each component's power sums, weighted by responsibility, and
     * returns the log-likelihood. */
    double (*mixture_pass)(EbRows rows, const EbNormalTerms *mixture, EbPowerSums *sums);
    /* Likewise. For each term it adds to Σr, the d sums Σr·u and the packed triangle Σr·uuᵀ, where
     * u is a row less the centre. */
    double (*multinormal_pass)(EbBlock rows, const EbMultinormalTerms *mixture, double *sums);
    EbExtent (*extent)(const double *values, gsize n);
    /* Returns the total. All variants give the very same counts. */
    gsize (*draw_counts)(const EbCountDraw *draw, double *counts, gsize n_blocks);
} EbKernels;

/* The variants that this processor can run, fastest first and the plain one last; then NULL. */
const EbKernels *const *eb_kernels_available(void);

const EbKernels *eb_kernels(void);

/* Fills in the responsibilities for one value, and returns its log density. */
double eb_normal_terms_share(const EbNormalTerms *mixture, double value, double *shares);

double eb_multinormal_terms_share(const EbMultinormalTerms *mixture, EbBlock rows, gsize row,
                                  double *shares);

/* Turns n log densities into shares of their sum, and returns the log of that sum. */
double eb_shares_from_logs(double *shares, gsize n);

/* Up to `most` rows, from row `first` on. */
static inline EbRows eb_rows_slice(EbRows rows, gsize first, gsize most)
{
    return (EbRows){rows.values + first, rows.weights != NULL ? rows.weights + first : NULL,
                    MIN(most, rows.n - first)};
}

static inline double eb_rows_weight(EbRows rows, gsize row)
{
    return rows.weights != NULL ? rows.weights[row] : 1;
}

static inline EbBlock eb_block_slice(EbBlock rows, gsize first, gsize most)
{
    return (EbBlock){rows.cells + first, rows.weights != NULL ? rows.weights + first : NULL,
                     MIN(most, rows.n - first), rows.stride};
}

static inline EbRows eb_block_column(EbBlock rows, gsize column)
{
    return (EbRows){rows.cells + column * rows.stride, rows.weights, rows.n};
}

static inline double eb_block_cell(EbBlock rows, gsize row, gsize column)
{
    return rows.cells[column * rows.stride + row];
}

static inline double eb_block_weight(EbBlock rows, gsize row)
{
    return rows.weights != NULL ? rows.weights[row] : 1;
}

static inline void eb_power_sums_add(EbPowerSums *sums, EbPowerSums more)
{
    sums->total += more.total;
    sums->first += more.first;
    sums->second += more.second;
}

extern const EbKernels eb_kernels_plain, eb_kernels_portable, eb_kernels_avx2, eb_kernels_avx512;
