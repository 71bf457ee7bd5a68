#include "core/regress/band-shortfall.h"

#include "core/regress/unequal-variances.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    N_PLACES = 10
};

/* With none greater, each place of the curve rests on hundreds of rows. */
static const double slight_leverage = 0.005;

/* The share of a row's variance that shows in the replicates. Its residual has 1 − h of it. Under
 * pairs, the curve also swings far whenever a row of great leverage is left out. */
static double share_seen(const EbRegression *regression, gsize row)
{
    const double leverage = eb_leverage(regression->model, row);
    const double rest = fmax(1 - leverage, 1e-6);
    return rest +
           (regression->settings.scheme == EB_REGRESSION_PAIRS ? pow(leverage, 4) / rest : 0);
}

static double t_coverage(double reach, double df)
{
    return 1 - 2 * gsl_cdf_tdist_Q(reach, fmax(df, 1));
}

/* Where each row has only its own residual, the variance of the fit Σlᵢ²σ² is estimated by Σlᵢ²eᵢ².
 * That is too small by the leverages, and has Satterthwaite's degrees of freedom. */
static double coverage_by_own_residuals(const EbRegression *regression, guint place, double z)
{
    const EbLinearModel *model = regression->model;
    double whole = 0;
    double seen = 0;
    double squares = 0;
    for (gsize row = 0; row < model->observations->n; row++) {
        const double weight =
            eb_dot(eb_place_row(model, place), eb_point_row(model, row), model->p);
        const double part = weight * weight * share_seen(regression, row);
        whole += weight * weight;
        seen += part;
        squares += part * part;
    }
    return seen > 0 ? t_coverage(z * sqrt(seen / whole), seen * seen / squares) : 0;
}

static double mean_coverage_by_own_residuals(const EbRegression *regression, double z)
{
    const guint n_grid = regression->model->observations->n_grid;
    const guint n_places = MIN(n_grid, N_PLACES);
    double sum = 0;
    for (guint i = 0; i < n_places; i++)
        sum += coverage_by_own_residuals(regression, (2 * i + 1) * n_grid / (2 * n_places), z);
    return sum / n_places;
}

/* Resampled pairs lack a third of the rows, and their fits swing more as terms crowd the rest. The
 * factor is fitted to simulations. */
static double widening_of_pairs(double terms_per_row)
{
    return 1 / sqrt(fmax(1 - 8 * terms_per_row * terms_per_row, 0.01));
}

double eb_pointwise_coverage(const EbRegression *regression, double level)
{
    const EbRegressionSettings *settings = &regression->settings;
    const EbLinearModel *model = regression->model;
    const double n = (double)model->observations->n;
    const double df = n - model->p;
    const double z = gsl_cdf_ugaussian_Qinv((1 - level) / 2);

    if (regression->band->most_leverage < slight_leverage)
        return level;
    if (settings->scheme == EB_REGRESSION_WILD)
        return mean_coverage_by_own_residuals(regression, z);
    if (settings->scheme == EB_REGRESSION_PAIRS)
        return mean_coverage_by_own_residuals(regression, z * widening_of_pairs(model->p / n));

    /* A smoothed variance rests on the rows under its kernel, or those that the fit averages. */
    const double n_smoothed = 3 * (double)eb_smoothing_reach(model->observations->n) + n / model->p;
    return t_coverage(z * sqrt(df / n),
                      settings->has_unequal_variances ? df * fmin(n_smoothed / n, 1) : df);
}

gboolean eb_coverage_falls_short(double coverage, double level)
{
    return 1 - coverage > 1.4 * (1 - level) && level - coverage > 0.005;
}
