#include "core/analyses/regression/moment.h"
#include "core/analyses/regression/options.h"
#include "core/analyses/regression/run.h"
#include "core/base/typed-names.h"

#include <math.h>
#include <string.h>

EbSeries eb_regression_series(const EbRegressionMoment *moment, guint quantity)
{
    const EbRegression *regression = moment->regression;
    return (EbSeries){
        eb_replicates_series(moment->replicates, quantity),
        regression->settings.is_studentized
            ? eb_replicates_series(moment->replicates, regression->quantities->len + quantity)
            : NULL,
        eb_regression_quantity(regression, quantity)->basis,
    };
}

/* The fit that is asked for, or else the first slope. A spline's coefficients tell little. */
static guint pick_quantity(const EbRegression *regression)
{
    guint sigma = 0;
    while (eb_regression_quantity(regression, sigma)->kind != EB_QUANTITY_SIGMA)
        sigma++;
    if (sigma + 1 < regression->quantities->len)
        return sigma + 1;
    return regression->model->curve.kind == EB_CURVE_SPLINE ||
                   regression->learner->settings.is_tuned
               ? sigma
               : 1;
}

/* A display option may be ahead of the record, and name what the record lacks. */
static void choose_quantities(EbRegressionMoment *self, const EbOptions *options)
{
    const guint n = self->regression->quantities->len;
    self->quantity = pick_quantity(self->regression);
    eb_regression_find_quantity(self->regression, eb_options_text(options, EB_REGRESSION_QUANTITY),
                                &self->quantity, NULL);
    self->against = (self->quantity + n - 1) % n;
    eb_regression_find_quantity(self->regression, eb_options_text(options, EB_REGRESSION_AGAINST),
                                &self->against, NULL);
}

gboolean eb_regression_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbRegressionMoment *self = (EbRegressionMoment *)moment;
    EbIntervalMoment *resampled = &self->resampled;
    const EbRegressionRecord *record = (const EbRegressionRecord *)moment->record;

    self->regression = record->regression;
    self->replicates = record->replicated.replicates;
    choose_quantities(self, moment->options);
    resampled->subject = g_strdup(eb_regression_quantity(self->regression, self->quantity)->noun);
    resampled->series = eb_regression_series(self, self->quantity);
    resampled->outline = eb_outline_of_series(resampled->series.values, record->replicated.n_done,
                                              resampled->series.basis.estimate);
    if (!eb_interval_moment_look(resampled, cancellable, error))
        return FALSE;

    const double *rungs = eb_replicates_series(self->replicates, self->regression->series.rung);
    for (gsize b = 0; b < resampled->tally.n_shown; b++)
        if (!isnan(rungs[b]))
            self->n_choices[(guint)rungs[b]]++;
    return TRUE;
}

/* A resample has more stages here than for a plain statistic, so the first few take longer. */
double eb_regression_pace(const EbRecord *record, double position)
{
    return eb_interval_moment_pace(record, position) / (position < 3 ? 1.5 : 1);
}

gboolean eb_regression_shows_band(const EbRegressionMoment *moment, EbBandKind kind)
{
    return eb_options_includes(moment->resampled.base.options, EB_REGRESSION_BANDS, kind) &&
           (kind != EB_BAND_FIXED || moment->regression->learner->settings.is_tuned);
}

EbBand eb_regression_band(const EbRegressionMoment *moment, EbBandKind kind)
{
    return eb_band(moment->regression, moment->replicates, moment->resampled.tally.n_shown, kind,
                   moment->resampled.level);
}

/* As it would be typed. The levels of text lie in lanes. */
static char *name_place(const EbObservations *observations, double x)
{
    const EbColumn *column = eb_predictor(observations, 0);
    if (observations->along != NULL)
        return g_strdup(eb_regression_round_place(column, x).text);
    const guint lane = (guint)CLAMP(round(x), 0, observations->n_grid - 1);
    return g_strdup(column->levels->pdata[(guint)eb_place(observations, lane)]);
}

gboolean eb_regression_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const EbObservations *observations =
        ((const EbRegressionMoment *)moment)->regression->learner->observations;
    if (steering->parameters[0] != EB_STEER_PLACE)
        return eb_interval_moment_steer(moment, steering, options);

    g_autofree char *place = name_place(observations, steering->values[0]);
    g_autofree char *listed = strchr(place, ',') != NULL ? eb_quote_name(place) : g_strdup(place);
    eb_options_set(options, EB_REGRESSION_AT, listed, NULL);
    eb_regression_adapt(options, EB_REGRESSION_AT);
    eb_options_reset(options, EB_REGRESSION_QUANTITY);
    return TRUE;
}
