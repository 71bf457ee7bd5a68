#include "core/regress/band-shortfall.h"

#include "core/regress/unequal-variances.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    N_PLACES = 10
};

static double t_coverage(double reach, double df)
{
    return 1 - 2 * gsl_cdf_tdist_Q(reach, fmax(df, 1));
}

/* Where each row has only its own residual, the variance of the fit Σlᵢ²σ² is estimated by Σlᵢ²eᵢ².
 * That is too small by the leverages, and has Satterthwaite's degrees of freedom. */
static double coverage_by_own_residuals(const EbLinearModel *model, guint place, double z)
{
    double whole = 0;
    double seen = 0;
    double squares = 0;
    for (gsize row = 0; row < model->observations->n; row++) {
        const double weight =
            eb_dot(eb_place_row(model, place), eb_point_row(model, row), model->p);
        const double part = weight * weight * fmax(1 - eb_leverage(model, row), 0);
        whole += weight * weight;
        seen += part;
        squares += part * part;
    }
    return seen > 0 ? t_coverage(z * sqrt(seen / whole), seen * seen / squares) : 0;
}

static double mean_coverage_by_own_residuals(const EbLinearModel *model, double z)
{
    const guint n_grid = model->observations->n_grid;
    const guint n_places = MIN(n_grid, N_PLACES);
    double sum = 0;
    for (guint i = 0; i < n_places; i++)
        sum += coverage_by_own_residuals(model, (2 * i + 1) * n_grid / (2 * n_places), z);
    return sum / n_places;
}

double eb_band_expected_coverage(const EbRegression *regression, EbBandKind kind, double level)
{
    const EbRegressionSettings *settings = &regression->settings;
    const EbLinearModel *model = regression->model;
    const double n = (double)model->observations->n;
    const double df = n - model->p;
    const double z = gsl_cdf_ugaussian_Qinv((1 - level) / 2);

    if (kind == EB_BAND_CLASSICAL || kind == EB_BAND_SIMULTANEOUS ||
        regression->band->most_leverage < 0.005)
        return level;
    if (settings->scheme == EB_REGRESSION_PAIRS || settings->scheme == EB_REGRESSION_WILD)
        return mean_coverage_by_own_residuals(model, z);

    /* A smoothed variance rests on the rows under its kernel, or those that the fit averages. */
    const double n_smoothed = 3 * (double)eb_smoothing_reach(model->observations->n) + n / model->p;
    return t_coverage(z * sqrt(df / n),
                      settings->has_unequal_variances ? df * fmin(n_smoothed / n, 1) : df);
}

gboolean eb_coverage_falls_short(double coverage, double level)
{
    return 1 - coverage > 1.4 * (1 - level) && level - coverage > 0.005;
}
