#include "core/regress/unequal-variances.h"

#include <math.h>

/* Of the mean squared residual. No row is trusted so much more than the others. */
static const double least_share = 1e-3;

/* The width grows at the usual rate. */
gsize eb_smoothing_reach(gsize n)
{
    return (gsize)fmax(pow((double)n, 0.8) / 7, 2);
}

double *eb_smooth_spread(const EbSpreadAxis *axis, const EbLinearModel *model)
{
    const gsize n = axis->n;
    g_autofree double *squares = g_new(double, n);
    g_autofree double *sums = g_new(double, n + 1);
    double *sds = g_new(double, n);

    for (gsize i = 0; i < n; i++)
        squares[i] = model->residuals[axis->rows[i]] * model->residuals[axis->rows[i]];
    /* The first pass only evens out the ties. The other two make a triangular kernel. */
    for (guint pass = 0; pass < 3; pass++)
        eb_spread_run_means(axis, pass > 0 ? eb_smoothing_reach(n) : 0, squares, sums);
    for (gsize i = 0; i < n; i++)
        sds[axis->rows[i]] = sqrt(fmax(squares[i], least_share * model->rss / (double)n));
    return sds;
}
