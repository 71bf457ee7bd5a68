#include "core/regress/regression.h"

#include "core/regress/unequal-variances.h"
#include "core/regress/weighted-refit.h"
#include "core/resample/scheme.h"

#include <gsl/gsl_randist.h>

static void model_noise(EbRegression *self)
{
    const EbLinearModel *model = self->model;
    const gsize n = model->observations->n;
    double mean = 0;

    self->sds = self->settings.has_unequal_variances ? eb_smooth_spread(model) : g_new(double, n);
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

/* se(x)² = q(x)ᵀ·QᵀΣQ·q(x), with the variances Σ scaled from divisor n to n − p. */
static void trace_curve(EbRegression *self)
{
    const EbLinearModel *model = self->model;
    const EbObservations *observations = model->observations;
    const double inflation = (double)observations->n / (double)(observations->n - model->p);
    g_autofree double *middle = g_new0(double, eb_packed_size(model->p));

    for (gsize row = 0; row < observations->n; row++)
        eb_packed_add_outer(middle, model->p, inflation * self->sds[row] * self->sds[row],
                            eb_point_row(model, row));
    self->curve = g_new(double, observations->n_grid);
    self->curve_se = g_new(double, observations->n_grid);
    for (guint place = 0; place < observations->n_grid; place++) {
        const double *q = eb_place_row(model, place);
        double variance = 0;
        for (guint i = 0; i < model->p; i++)
            for (guint j = 0; j < model->p; j++)
                variance += q[i] * middle[eb_packed_index(i, j)] * q[j];
        self->curve[place] = eb_dot(q, model->gamma, model->p);
        self->curve_se[place] = sqrt(fmax(variance, 0));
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
    }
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
    g_free(self->curve);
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

    double excursion = 0;
    for (guint place = 0; place < model->observations->n_grid; place++) {
        const double fit = eb_dot(eb_place_row(model, place), refit->gamma, model->p);
        const double distance = fabs(fit - self->curve[place]);
        if (distance > excursion * self->curve_se[place] && self->curve_se[place] > 0)
            excursion = distance / self->curve_se[place];
    }
    values[self->series.excursion] = excursion;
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
}

EbReplicator eb_regression_replicator(const EbRegression *regression)
{
    const EbLearner *learner = regression->learner;
    return (EbReplicator){make_replicate, regression,
                          learner->observations->n + eb_products_size(largest_model(regression)),
                          learner->cost * eb_tuning_factor(learner)};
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
