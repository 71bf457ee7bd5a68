/* Small symmetric and lower triangular matrices, packed row by row: (0,0), (1,0), (1,1), (2,0), …
 * An M step handles one for each component, where GSL's calls would cost more than the sums.
 * The caller owns every array. */
#pragma once

#include "core/base/limits.h"

#define EB_MAX_PACKED_SIZE (EB_MAX_MIXTURE_COLUMNS * (EB_MAX_MIXTURE_COLUMNS + 1) / 2)

static inline gsize eb_packed_size(gsize d)
{
    return d * (d + 1) / 2;
}

/* In either order. */
static inline gsize eb_packed_index(gsize i, gsize j)
{
    return i >= j ? eb_packed_size(i) + j : eb_packed_size(j) + i;
}

/* Fills in L, where LLᵀ = `matrix`. Returns d, or else the first column of whose variance the
 * earlier ones leave no more than the share `least`. */
gsize eb_packed_factor(const double *matrix, gsize d, double least, double *root);

/* Fills in L⁻¹, and returns log det L; or NaN if `matrix` is not positive definite. */
double eb_packed_whiten(const double *matrix, gsize d, double *whitener);

/* Likewise, with the inverse of `matrix`. */
double eb_packed_invert(const double *matrix, gsize d, double *inverse);

/* Adds weight·vvᵀ. */
void eb_packed_add_outer(double *matrix, gsize d, double weight, const double *v);

/* Running weighted moments, by Welford's method. It borrows its arrays, which start at 0. */
typedef struct {
    double *total;
    double *means;
    double *scatter; /* Σw(x − mean)(x − mean)ᵀ */
} EbMoments;

void eb_moments_add(EbMoments moments, gsize d, double weight, const double *row);
