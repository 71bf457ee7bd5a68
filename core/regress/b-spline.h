/* The cubic B-splines over a rising sequence of breaks. The first and the last break are knots four
 * times over, as in R's bs(), so there are two more B-splines than breaks. */
#pragma once

#include <glib.h>

/* One more than the degree, and the most B-splines that are not 0 at any one place. */
#define EB_SPLINE_ORDER 4

/* The B-splines from number `first` on, counted from 0. All others are 0. */
typedef struct {
    guint first;
    double values[EB_SPLINE_ORDER];
} EbSplineBasis;

/* There are at least two `breaks`, no two the same, and `x` lies from the first to the last. */
EbSplineBasis eb_spline_basis_at(const double *breaks, guint n_breaks, double x);
