#include "core/regress/b-spline.h"

/* The i with breaks[i] ≤ x < breaks[i + 1]. The last interval has its upper end too. */
static guint find_interval(const double *breaks, guint n_breaks, double x)
{
    guint low = 0;
    guint high = n_breaks - 1;
    while (high - low > 1) {
        const guint middle = (low + high) / 2;
        if (x < breaks[middle])
            high = middle;
        else
            low = middle;
    }
    return low;
}

/* The Cox–de Boor recurrence over the knots t, from B(i, 0) = 1 on the interval of x:
 *
 *   B(i, d) = (x − t[i]) / (t[i+d] − t[i]) · B(i, d−1)
 *           + (t[i+d+1] − x) / (t[i+d+1] − t[i+1]) · B(i+1, d−1)
 *
 * So each B-spline is shared between two of the next degree, and no term is negative. */
EbSplineBasis eb_spline_basis_at(const double *breaks, guint n_breaks, double x)
{
    const guint interval = find_interval(breaks, n_breaks, x);
    EbSplineBasis basis = {interval, {1}};
    for (guint degree = 1; degree < EB_SPLINE_ORDER; degree++) {
        double rising = 0;
        for (guint k = 0; k < degree; k++) {
            const guint end = interval + 1 + k;
            const double to_end = breaks[MIN(end, n_breaks - 1)] - x;
            const double from_start = x - breaks[end > degree ? end - degree : 0];
            const double share = basis.values[k] / (to_end + from_start);
            basis.values[k] = rising + to_end * share;
            rising = from_start * share;
        }
        basis.values[degree] = rising;
    }
    return basis;
}
