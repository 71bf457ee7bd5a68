/* Resampled pairs cannot set the band: one that lacks the outermost rows swings wildly there, and
 * gives a spline a critical value in the tens. The band's own draws keep every row in its place. */
#include "core/regress/band-draws.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    /* With so many, and ten for each term, the error of the smoothed variances is slight. */
    MANY_ROWS = 2000
};

/* Of the pooled variance. No row is trusted so much more than the others. */
static const double least_free_share = 1e-3;

/* Chosen by simulation, for splines on 30 rows. More makes the band too wide there. */
static const double most_inflated_leverage = 0.4;

/* Returns those at the rows, which the caller frees. */
static double *find_variances(const EbBandDraws *self, double least_share, double *on_grid)
{
    const EbLinearModel *model = self->model;
    const gsize n = model->observations->n;
    double *variances = g_memdup2(model->residuals, n * sizeof(double));
    g_autofree double *scratch = g_new(double, eb_variance_scratch_size(n));
    g_autofree double *middle = g_new(double, eb_packed_size(model->p));
    eb_estimate_variances(&self->axis, model, least_share, variances, scratch);
    eb_curve_variances(model, variances, middle, on_grid);
    return variances;
}

void eb_band_free_variances(const EbBandDraws *draws, double *on_grid)
{
    g_free(find_variances(draws, least_free_share, on_grid));
}

static void pool_variances(const EbLinearModel *model, double rss, double *on_grid)
{
    const double pooled = rss / (double)(model->observations->n - model->p);
    for (guint place = 0; place < model->observations->n_grid; place++)
        on_grid[place] =
            pooled * eb_dot(eb_place_row(model, place), eb_place_row(model, place), model->p);
}

/* A residual lacks the share h of its row's variance, which normal noise makes up. The less a row
 * shows of its own variance, the more that may exceed the estimate, so its noise is inflated. */
static void size_noise(EbBandDraws *self, const double *variances)
{
    const gsize n = self->model->observations->n;
    self->signed_noise = g_new(double, n);
    self->normal_noise = g_new(double, n);
    for (gsize row = 0; row < n; row++) {
        const double leverage = eb_leverage(self->model, row);
        const double inflation = 1 / sqrt(1 - fmin(leverage, most_inflated_leverage));
        self->signed_noise[row] = inflation * self->model->residuals[row];
        self->normal_noise[row] = inflation * sqrt(leverage * variances[row]);
    }
}

static gboolean factor_noise(EbBandDraws *self)
{
    const EbLinearModel *model = self->model;
    g_autofree double *covariance = g_new0(double, eb_packed_size(model->p));
    for (gsize row = 0; row < model->observations->n; row++)
        eb_packed_add_outer(covariance, model->p,
                            pow(self->signed_noise[row], 2) + pow(self->normal_noise[row], 2),
                            eb_point_row(model, row));
    self->root = g_new(double, eb_packed_size(model->p));
    return eb_packed_factor(covariance, model->p, 0, self->root) == model->p;
}

EbBandDraws *eb_band_draws_new(const EbLearner *learner, gboolean is_pooled, gboolean may_be_less)
{
    const EbLinearModel *model = eb_learner_model(learner, learner->rung);
    EbBandDraws *self = g_new(EbBandDraws, 1);
    *self = (EbBandDraws){learner, model, EB_STRAY_POOLED, may_be_less ? least_free_share : 1,
                          .axis = eb_spread_axis_of(model)};
    for (gsize row = 0; row < model->observations->n; row++)
        self->most_leverage = fmax(self->most_leverage, eb_leverage(model, row));
    for (guint place = 0; place < model->observations->n_grid; place++)
        self->curve[place] = eb_dot(eb_place_row(model, place), model->gamma, model->p);
    if (is_pooled) {
        pool_variances(model, model->rss, self->variances);
        return self;
    }

    g_autofree double *variances = find_variances(self, self->least_share, self->variances);
    const gboolean has_many = model->observations->n >= MAX(MANY_ROWS, 10 * (gsize)model->p);
    size_noise(self, variances);
    self->kind = has_many && !learner->settings.is_tuned && factor_noise(self) ? EB_STRAY_NORMAL
                                                                               : EB_STRAY_WILD;
    return self;
}

void eb_band_draws_free(EbBandDraws *draws)
{
    eb_spread_axis_clear(&draws->axis);
    g_free(draws->signed_noise);
    g_free(draws->normal_noise);
    g_free(draws->root);
    g_free(draws);
}

static double find_stray(const EbBandDraws *self, const EbLinearModel *model, const double *gamma,
                         const double *variances)
{
    double most = 0;
    for (guint place = 0; place < model->observations->n_grid; place++) {
        const double gap = eb_dot(eb_place_row(model, place), gamma, model->p) - self->curve[place];
        if (gap * gap > most * variances[place] && self->variances[place] > 0)
            most = gap * gap / variances[place];
    }
    return isfinite(most) ? sqrt(most) : NAN;
}

double eb_band_stray(const EbBandDraws *draws, const EbLinearModel *model, const EbRefit *refit)
{
    if (draws->kind != EB_STRAY_POOLED)
        return NAN;

    double variances[EB_MAX_GRID];
    pool_variances(model, refit->rss, variances);
    return find_stray(draws, model, refit->gamma, variances);
}

static void draw_responses(const EbBandDraws *self, EbRandom *random, double *y)
{
    const EbObservations *observations = self->model->observations;
    const gsl_rng generator = eb_random_as_gsl(random);
    for (gsize row = 0; row < observations->n; row++) {
        const double sign = (double)(eb_random_bits(random) >> 63) * 2 - 1;
        y[row] = observations->y[row] - self->model->residuals[row] +
                 sign * self->signed_noise[row] +
                 gsl_ran_gaussian_ziggurat(&generator, self->normal_noise[row]);
    }
}

gsize eb_band_draws_scratch_size(const EbBandDraws *draws)
{
    const gsize n = draws->model->observations->n;
    const EbLinearModel *largest = eb_learner_model(draws->learner, draws->learner->n_rungs - 1);
    return draws->kind == EB_STRAY_WILD
               ? n + MAX(eb_variance_scratch_size(n), eb_products_size(largest))
               : 0;
}

static double draw_wild_stray(const EbBandDraws *draws, EbRandom random, double *scratch)
{
    const EbRows training = {scratch, NULL, draws->model->observations->n};
    double gamma[EB_MAX_TERMS];
    double variances[EB_MAX_GRID];
    EbRefit refit = {gamma, scratch + training.n};
    guint rung = 0;
    draw_responses(draws, &random, scratch);
    if (!eb_learner_tune(draws->learner, training, random, &rung) ||
        !eb_refit(eb_learner_model(draws->learner, rung), training, &refit))
        return NAN;

    const EbLinearModel *model = eb_learner_model(draws->learner, rung);
    for (gsize row = 0; row < training.n; row++)
        scratch[row] -= eb_dot(eb_point_row(model, row), gamma, model->p);
    eb_estimate_variances(&draws->axis, model, draws->least_share, scratch, scratch + training.n);
    eb_curve_variances(model, scratch, scratch + training.n, variances);
    return find_stray(draws, model, gamma, variances);
}

static double draw_normal_stray(const EbBandDraws *draws, EbRandom random)
{
    const gsl_rng generator = eb_random_as_gsl(&random);
    double z[EB_MAX_TERMS];
    double gamma[EB_MAX_TERMS] = {0};
    for (guint j = 0; j < draws->model->p; j++) {
        z[j] = gsl_ran_gaussian_ziggurat(&generator, 1);
        gamma[j] = draws->model->gamma[j] + eb_dot(draws->root + eb_packed_size(j), z, j + 1);
    }
    return find_stray(draws, draws->model, gamma, draws->variances);
}

double eb_band_draw_stray(const EbBandDraws *draws, guint64 number, double *scratch)
{
    if (draws->kind == EB_STRAY_WILD && number >= EB_MOST_BAND_DRAWS)
        return NAN;

    const EbRandom random =
        eb_random_stream(draws->learner->settings.seed, EB_STREAM_SIMULATION, number);
    return draws->kind == EB_STRAY_WILD ? draw_wild_stray(draws, random, scratch)
                                        : draw_normal_stray(draws, random);
}
