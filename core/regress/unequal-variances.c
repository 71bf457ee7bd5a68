#include "core/regress/unequal-variances.h"

#include "core/numeric/sort.h"

#include <math.h>

/* Of the mean squared residual. No row is trusted so much more than the others. */
static const double least_share = 1e-3;

/* Each value becomes the mean of those within `reach` places. Ties count as one stretch, which has
 * one mean, so that the order of the rows does not matter. */
static void run_means(const double *keys, const guint32 *order, gsize n, gsize reach,
                      double *values)
{
    g_autofree double *sums = g_new0(double, n + 1);
    for (gsize i = 0; i < n; i++)
        sums[i + 1] = sums[i] + values[i];

    for (gsize first = 0, end = 0; first < n; first = end) {
        while (end < n && keys[order[end]] == keys[order[first]])
            end++;
        const gsize lower = (first + end - 1) / 2;
        const gsize low = MIN(lower - MIN(lower, reach), first);
        const gsize high = CLAMP((first + end) / 2 + 1 + reach, end, n);
        for (gsize i = first; i < end; i++)
            values[i] = (sums[high] - sums[low]) / (double)(high - low);
    }
}

double *eb_smooth_spread(const EbLinearModel *model)
{
    const EbObservations *observations = model->observations;
    const gsize n = observations->n;
    g_autofree double *keys = g_new(double, n);
    g_autofree double *squares = g_new(double, n);
    double *sds = g_new(double, n);

    for (gsize row = 0; row < n; row++)
        keys[row] = eb_spread_follows_predictor(observations)
                        ? eb_feature_at(observations, 0, row)
                        : eb_dot(eb_point_row(model, row), model->gamma, model->p);
    g_autofree guint32 *order = eb_order_of(keys, n);
    for (gsize i = 0; i < n; i++)
        squares[i] = model->residuals[order[i]] * model->residuals[order[i]];

    /* The first pass only evens out the ties. Two running means make a triangular kernel, whose
     * width grows at the usual rate. */
    const gsize reach = (gsize)fmax(pow((double)n, 0.8) / 7, 2);
    run_means(keys, order, n, 0, squares);
    run_means(keys, order, n, reach, squares);
    run_means(keys, order, n, reach, squares);
    for (gsize i = 0; i < n; i++)
        sds[order[i]] = sqrt(fmax(squares[i], least_share * model->rss / (double)n));
    return sds;
}
