#include "core/regress/regression.h"

#include "core/regress/unequal-variances.h"
#include "core/regress/weighted-refit.h"
#include "core/resample/scheme.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>

static void model_noise(EbRegression *self)
{
    const EbLinearModel *model = self->model;
    const gsize n = model->observations->n;
    double mean = 0;

    self->sds = self->settings.has_unequal_variances ? eb_smooth_spread(&self->band->axis, model)
                                                     : g_new(double, n);
    self->shocks = g_new(double, n);
    for (gsize row = 0; row < n; row++) {
        if (!self->settings.has_unequal_variances)
            self->sds[row] = sqrt(model->rss / (double)n);
        self->shocks[row] = model->rss > 0 ? model->residuals[row] / self->sds[row] : 0;
        mean += self->shocks[row] / (double)n;
    }
    for (gsize row = 0; row < n; row++)
        self->shocks[row] -= mean;
}

static void trace_curve(EbRegression *self)
{
    const EbLinearModel *model = self->model;
    const double pooled = model->rss / (double)(model->observations->n - model->p);
    double smoothed[EB_MAX_GRID];

    eb_band_free_variances(self->band, smoothed);
    self->spread.p = eb_test_equal_spread(&self->band->axis, model);
    self->spread.excess = 1;
    self->curve = self->band->curve;
    self->curve_se = g_new(double, model->observations->n_grid);
    for (guint place = 0; place < model->observations->n_grid; place++) {
        const double *q = eb_place_row(model, place);
        const double classical = pooled * eb_dot(q, q, model->p);
        self->curve_se[place] =
            sqrt(self->settings.has_unequal_variances ? fmax(smoothed[place], 0) : classical);
        self->spread.excess = fmax(self->spread.excess, sqrt(smoothed[place] / classical));
    }
}

static const EbLinearModel *largest_model(const EbRegression *self)
{
    return eb_learner_model(self->learner, self->learner->n_rungs - 1);
}

static EbSeriesLayout lay_out_series(const EbRegression *self)
{
    const guint first = self->quantities->len * (self->settings.is_studentized ? 2 : 1);
    const guint end = first + 2 + largest_model(self)->p;
    return self->learner->settings.is_tuned
               ? (EbSeriesLayout){first, first + 1, first + 2, end, end + self->model->p}
               : (EbSeriesLayout){first, first + 1, first + 2, first + 2, end};
}

/* A resample's residual sd is too small by about p/√(2n) of its standard errors, and its spread is
 * poorly known from few rows. With less than 40 + 10p² of them, a 95% interval covers in 90% of
 * samples or far fewer. */
static const char *object_to_sigma(const EbRegression *self)
{
    const gsize p = largest_model(self)->p;
    if (self->settings.scheme == EB_REGRESSION_WILD)
        return _("wild resampling keeps the size of each residual");
    return self->model->observations->n < 40 + 10 * p * p && self->model->rss > 0
               ? _("with so few rows for each term, resamples make it too small")
               : NULL;
}

static gboolean pools_noise(const EbRegressionSettings *settings)
{
    return !settings->has_unequal_variances && (settings->scheme == EB_REGRESSION_RESIDUAL ||
                                                settings->scheme == EB_REGRESSION_PARAMETRIC);
}

EbRegression *eb_regression_new(EbLearner *learner, const char *const *places,
                                const EbRegressionSettings *settings, GError **error)
{
    g_autoptr(EbRegression) self = g_atomic_rc_box_new(EbRegression);
    const EbLinearModel *model = eb_learner_model(learner, learner->rung);
    *self = (EbRegression){*settings, learner, model,
                           eb_quantities_of(learner->observations->features, model->curve,
                                            learner->settings.is_tuned, places)};

    for (guint i = 0; i < self->quantities->len; i++) {
        EbQuantity *quantity = &g_array_index(self->quantities, EbQuantity, i);
        if (!eb_quantity_estimate(quantity, model, error))
            return NULL;
        quantity->basis.scheme =
            settings->scheme == EB_REGRESSION_PAIRS ? EB_SCHEME_ORDINARY : EB_SCHEME_PARAMETRIC;
        if (quantity->kind == EB_QUANTITY_SIGMA)
            quantity->basis.objection = object_to_sigma(self);
    }
    self->band = eb_band_draws_new(learner, pools_noise(settings), settings->has_unequal_variances);
    self->series = lay_out_series(self);
    model_noise(self);
    trace_curve(self);
    return g_steal_pointer(&self);
}

EbRegression *eb_regression_ref(const EbRegression *regression)
{
    return g_atomic_rc_box_acquire((EbRegression *)regression);
}

static void clear_regression(gpointer data)
{
    EbRegression *self = data;
    g_array_unref(self->quantities);
    eb_learner_free(self->learner);
    g_free(self->sds);
    g_free(self->shocks);
    g_clear_pointer(&self->band, eb_band_draws_free);
    g_free(self->curve_se);
}

void eb_regression_unref(EbRegression *regression)
{
    g_atomic_rc_box_release_full(regression, clear_regression);
}

static double draw_noise(const EbRegression *self, gsize row, EbRandom *random,
                         const gsl_rng *generator)
{
    const guint32 n = (guint32)self->model->observations->n;
    if (self->settings.scheme == EB_REGRESSION_WILD)
        return self->model->residuals[row] * ((double)(eb_random_bits(random) >> 63) * 2 - 1);
    return self->sds[row] * (self->settings.scheme == EB_REGRESSION_RESIDUAL
                                 ? self->shocks[eb_random_index(random, n)]
                                 : gsl_ran_gaussian_ziggurat(generator, 1));
}

EbRows eb_regression_draw(const EbRegression *regression, guint64 replicate, double *scratch)
{
    const EbObservations *observations = regression->learner->observations;
    const guint64 seed = regression->learner->settings.seed;
    if (regression->settings.scheme == EB_REGRESSION_PAIRS) {
        eb_scheme_draw(&(EbScheme){.seed = seed}, replicate, scratch, observations->n);
        return (EbRows){observations->y, scratch, observations->n};
    }

    EbRandom random = eb_random_stream(seed, EB_STREAM_REPLICATE, replicate);
    const gsl_rng generator = eb_random_as_gsl(&random);
    for (gsize row = 0; row < observations->n; row++)
        scratch[row] = observations->y[row] - regression->model->residuals[row] +
                       draw_noise(regression, row, &random, &generator);
    return (EbRows){scratch, NULL, observations->n};
}

void eb_regression_find_donors(const EbRegression *regression, guint64 replicate, guint32 *donors)
{
    const guint32 n = (guint32)regression->model->observations->n;
    EbRandom random =
        eb_random_stream(regression->learner->settings.seed, EB_STREAM_REPLICATE, replicate);
    for (guint32 row = 0; row < n; row++)
        donors[row] = eb_random_index(&random, n);
}

static void measure(const EbRegression *self, const EbLinearModel *model, const EbRefit *refit,
                    double *values)
{
    const guint n = self->quantities->len;
    for (guint i = 0; i < n; i++) {
        const EbQuantity *quantity = eb_regression_quantity(self, i);
        values[i] = eb_quantity_value(quantity, model, refit->gamma, refit->rss);
        if (!self->settings.is_studentized)
            continue;
        const double *row = eb_quantity_row(quantity, model);
        values[n + i] = eb_quantity_error(
            quantity, model, row != NULL ? eb_refit_spread(model, refit, row) : 0, refit->rss);
    }
    values[self->series.excursion] = eb_band_stray(self->band, model, refit);
}

static gboolean refit_into(const EbRegression *self, guint64 number, double *scratch,
                           double *values)
{
    const EbLearner *learner = self->learner;
    const EbRows training = eb_regression_draw(self, number, scratch);
    EbRefit refit = {values + self->series.fixed_gamma, scratch + training.n};
    guint rung = learner->rung;

    if (learner->settings.is_tuned) {
        if (!eb_learner_tune(learner, training,
                             eb_random_stream(learner->settings.seed, EB_STREAM_INNER, number),
                             &rung))
            return FALSE;
        if (!eb_refit(self->model, training, &refit))
            refit.gamma[0] = NAN;
    }
    refit.gamma = values + self->series.gamma;
    if (!eb_refit(eb_learner_model(learner, rung), training, &refit))
        return FALSE;
    values[self->series.rung] = rung;
    measure(self, eb_learner_model(learner, rung), &refit, values);
    return TRUE;
}

static void make_replicate(gconstpointer context, guint64 number, double *scratch,
                           const EbPool *pool, double *values)
{
    const EbRegression *self = context;
    if (!refit_into(self, number, scratch, values))
        for (guint i = 0; i < self->series.n_series; i++)
            values[i] = NAN;
    if (self->band->kind != EB_STRAY_POOLED)
        values[self->series.excursion] = eb_band_draw_stray(self->band, number, scratch);
}

EbReplicator eb_regression_replicator(const EbRegression *regression)
{
    const EbLearner *learner = regression->learner;
    const gsize for_refit = learner->observations->n + eb_products_size(largest_model(regression));
    const gsize for_band = eb_band_draws_scratch_size(regression->band);
    return (EbReplicator){make_replicate, regression, MAX(for_refit, for_band),
                          learner->cost * eb_tuning_factor(learner) * (for_band > 0 ? 3 : 1)};
}

gboolean eb_regression_curve(const EbRegression *regression, const EbReplicates *replicates,
                             gsize replicate, gboolean is_fixed, double *curve)
{
    const EbSeriesLayout *series = &regression->series;
    const double rung = eb_replicates_series(replicates, series->rung)[replicate];
    if (isnan(rung))
        return FALSE;

    const EbLinearModel *model =
        is_fixed ? regression->model : eb_learner_model(regression->learner, (guint)rung);
    double gamma[EB_MAX_TERMS] = {0};
    for (guint j = 0; j < model->p; j++)
        gamma[j] = eb_replicates_series(
            replicates, (is_fixed ? series->fixed_gamma : series->gamma) + j)[replicate];
    for (guint place = 0; place < model->observations->n_grid; place++)
        curve[place] = eb_dot(eb_place_row(model, place), gamma, model->p);
    return !isnan(gamma[0]);
}
