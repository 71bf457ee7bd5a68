#include "core/regress/curve-errors.h"

#include "core/numeric/packed-symmetric.h"
#include "core/numeric/sort.h"

#include <math.h>
#include <string.h>

EbSpreadAxis eb_spread_axis_of(const EbLinearModel *model)
{
    const EbObservations *observations = model->observations;
    const gsize n = observations->n;
    g_autofree double *keys = g_new(double, n);
    for (gsize row = 0; row < n; row++)
        keys[row] = eb_spread_follows_predictor(observations)
                        ? eb_feature_at(observations, 0, row)
                        : eb_dot(eb_point_row(model, row), model->gamma, model->p);

    const EbSpreadAxis axis = {n, eb_order_of(keys, n), g_new(double, n)};
    for (gsize i = 0; i < n; i++)
        axis.keys[i] = keys[axis.rows[i]];
    return axis;
}

void eb_spread_axis_clear(EbSpreadAxis *axis)
{
    g_clear_pointer(&axis->rows, g_free);
    g_clear_pointer(&axis->keys, g_free);
}

static gsize end_of_ties(const EbSpreadAxis *axis, gsize first)
{
    gsize end = first + 1;
    while (end < axis->n && axis->keys[end] == axis->keys[first])
        end++;
    return end;
}

/* Ties count as one stretch, which has one mean, so that the order of the rows does not matter. */
void eb_spread_run_means(const EbSpreadAxis *axis, gsize reach, double *values, double *sums)
{
    sums[0] = 0;
    for (gsize i = 0; i < axis->n; i++)
        sums[i + 1] = sums[i] + values[i];

    for (gsize first = 0, end = 0; first < axis->n; first = end) {
        end = end_of_ties(axis, first);
        const gsize lower = (first + end - 1) / 2;
        const gsize low = MIN(lower - MIN(lower, reach), first);
        const gsize high = CLAMP((first + end) / 2 + 1 + reach, end, axis->n);
        for (gsize i = first; i < end; i++)
            values[i] = (sums[high] - sums[low]) / (double)(high - low);
    }
}

/* e²/(1 − h) is unbiased under equal variances. A row that the fit must pass through tells nothing.
 */
static double square_of(const EbLinearModel *model, gsize row, double residual, double pooled)
{
    const double rest = 1 - eb_leverage(model, row);
    return rest > 1e-8 ? residual * residual / rest : pooled;
}

typedef struct {
    double start; /* the axis's first key */
    double scale; /* that takes the keys to [0, 1] */
    double height;
    double slope;
} Trend;

/* The least-squares line through the sds from `first` up to `end`. */
static Trend fit_trend(const EbSpreadAxis *axis, const double *sds, gsize first, gsize end)
{
    const double range = axis->keys[axis->n - 1] - axis->keys[0];
    const double n = (double)(end - first);
    Trend trend = {axis->keys[0], range > DBL_MIN ? 1 / range : 0};
    double sum_x = 0;
    double sum_xx = 0;
    double sum_y = 0;
    double sum_xy = 0;
    for (gsize i = first; i < end; i++) {
        const double x = (axis->keys[i] - trend.start) * trend.scale;
        sum_x += x;
        sum_xx += x * x;
        sum_y += sds[i];
        sum_xy += x * sds[i];
    }

    const double squares = sum_xx - sum_x * sum_x / n;
    trend.slope = squares > 1e-9 * sum_xx ? (sum_xy - sum_x * sum_y / n) / squares : 0;
    trend.height = (sum_y - trend.slope * sum_x) / n;
    return trend;
}

static double trend_at(const Trend *trend, double key)
{
    return trend->height + trend->slope * (key - trend->start) * trend->scale;
}

/* Running means lag behind a variance that rises towards an end, which is just where the fit rests
 * on fewest rows. So wherever a line through all the sds, or through that half of them, rises above
 * both the running mean and the pooled variance, the excess is added. */
static void add_trends(const EbSpreadAxis *axis, const double *sds, double pooled,
                       double *variances)
{
    gsize middle = axis->n / 2;
    while (middle > 0 && axis->keys[middle - 1] == axis->keys[middle])
        middle--;

    const Trend whole = fit_trend(axis, sds, 0, axis->n);
    const Trend halves[] = {fit_trend(axis, sds, 0, end_of_ties(axis, middle)),
                            fit_trend(axis, sds, middle, axis->n)};
    for (gsize i = 0; i < axis->n; i++) {
        const double by_whole = trend_at(&whole, axis->keys[i]);
        const double by_half = trend_at(&halves[i < middle ? 0 : 1], axis->keys[i]);
        const double sd = MAX(by_whole, by_half);
        const double excess = sd * fabs(sd) - MAX(variances[i], pooled);
        variances[i] += MAX(excess, 0);
    }
}

void eb_estimate_variances(const EbSpreadAxis *axis, const EbLinearModel *model, double least_share,
                           double *residuals, double *scratch)
{
    const gsize n = axis->n;
    const gsize reach = (gsize)fmax(pow((double)n, 0.8) / 3.5, 2);
    double *variances = scratch;
    double *sds = scratch + n;
    double pooled = 0;

    for (gsize row = 0; row < n; row++)
        pooled += residuals[row] * residuals[row];
    pooled /= (double)(n - model->p);
    for (gsize i = 0; i < n; i++) {
        variances[i] = square_of(model, axis->rows[i], residuals[axis->rows[i]], pooled);
        sds[i] = sqrt(G_PI_2 * variances[i]); /* E|e| = σ√(2/π) */
    }

    /* The first pass only evens out the ties. The other two make a triangular kernel. */
    for (guint pass = 0; pass < 3; pass++)
        eb_spread_run_means(axis, pass > 0 ? reach : 0, variances, scratch + 2 * n);
    add_trends(axis, sds, pooled, variances);
    for (gsize i = 0; i < n; i++)
        residuals[axis->rows[i]] = MAX(variances[i], least_share * pooled);
}

/* For two terms the sums stay in registers. */
static void sum_for_line(const EbLinearModel *model, const double *variances, double *middle)
{
    double sums[3] = {0};
    for (gsize row = 0; row < model->observations->n; row++) {
        const double *q = model->rows + 2 * row;
        sums[0] += variances[row] * q[0] * q[0];
        sums[1] += variances[row] * q[1] * q[0];
        sums[2] += variances[row] * q[1] * q[1];
    }
    memcpy(middle, sums, sizeof sums);
}

/* q(x)ᵀ·QᵀΣQ·q(x) */
void eb_curve_variances(const EbLinearModel *model, const double *variances, double *middle,
                        double *on_grid)
{
    memset(middle, 0, eb_packed_size(model->p) * sizeof(double));
    if (model->p == 2)
        sum_for_line(model, variances, middle);
    for (gsize row = 0; model->p != 2 && row < model->observations->n; row++)
        eb_packed_add_outer(middle, model->p, variances[row], eb_point_row(model, row));
    for (guint place = 0; place < model->observations->n_grid; place++) {
        const double *q = eb_place_row(model, place);
        on_grid[place] = 0;
        for (guint i = 0; i < model->p; i++) {
            const double *row = middle + eb_packed_size(i);
            on_grid[place] += q[i] * (2 * eb_dot(row, q, i) + row[i] * q[i]);
        }
    }
}

/* Glejser's test: the sizes of the residuals are regressed on a parabola in their ranks, and n·R²
 * is χ² with 2 degrees of freedom. */
double eb_test_equal_spread(const EbSpreadAxis *axis, const EbLinearModel *model)
{
    const double n = (double)axis->n;
    const double pooled = model->rss / (n - model->p);
    double products[10] = {0};
    double root[10];

    for (gsize first = 0, end = 0; first < axis->n; first = end) {
        end = end_of_ties(axis, first);
        const double rank = (double)(first + end) / n - 1;
        for (gsize i = first; i < end; i++) {
            const gsize row = axis->rows[i];
            const double size = sqrt(square_of(model, row, model->residuals[row], pooled) / pooled);
            eb_packed_add_outer(products, 4, 1 / n, (const double[]){1, rank, rank * rank, size});
        }
    }
    /* With two distinct keys the parabola is a line, and this keeps the matrix regular. */
    for (guint i = 1; i < 4; i++)
        products[eb_packed_index(i, i)] += 1e-9;
    if (!(pooled > 0) || eb_packed_factor(products, 4, 0, root) < 4)
        return 1;

    const double *last = root + eb_packed_size(3);
    const double explained = last[1] * last[1] + last[2] * last[2];
    return exp(-n * explained / (explained + last[3] * last[3]) / 2);
}
