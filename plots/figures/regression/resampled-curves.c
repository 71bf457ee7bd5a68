/* A regression's curve among those of its resamples, and one resample as it is made and fitted. */
#include "core/analyses/regression/options.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/regression/fitted-curve.h"
#include "plots/figures/regression/resampled-rows.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/dot-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_CURVES = 150,
    MOST_ALWAYS_SHOWN = 10
};

static gboolean draws_pairs(const EbRegressionMoment *moment)
{
    return moment->regression->settings.scheme == EB_REGRESSION_PAIRS;
}

static gboolean is_refitted(const EbIntervalMoment *moment)
{
    return moment->resample > 0 && moment->phase > EB_PICKING_ENDS;
}

/* New responses reach about as far to the other side of the fit. */
static EbScatter start_scatter(const EbRegressionMoment *moment, EbFigure *figure)
{
    const EbLinearModel *model = moment->regression->model;
    const EbScatter scatter = eb_regression_scatter_new(moment, figure);
    for (gsize row = 0; !draws_pairs(moment) && row < model->observations->n; row++)
        eb_axis_include(&scatter.panel->y,
                        scatter.y[row] - 2.2 * model->observations->unit * model->residuals[row]);
    return scatter;
}

static char *add_resampled_rows(const EbRegressionMoment *moment, const EbScatter *scatter,
                                gboolean is_told)
{
    /* New responses are not where the table has them. */
    if (!draws_pairs(moment))
        g_clear_pointer(&scatter->panel->y.column, g_free);
    return (draws_pairs(moment) ? eb_add_drawn_pairs : eb_add_new_responses)(moment, scatter,
                                                                             is_told);
}

/* It swings away from the sample's fit. */
static void add_refit(const EbRegressionMoment *moment, const EbScatter *scatter, const char *name)
{
    const EbIntervalMoment *resampled = &moment->resampled;
    const EbStyle style = {eb_resample_colour(scatter->figure->theme), 2.6};
    const double *fit = moment->regression->curve;
    const double swing = eb_ease(resampled->phase, EB_PICKING_ENDS, EB_DROP_BEGINS);
    double curve[EB_MAX_GRID];
    const gboolean exists =
        is_refitted(resampled) && eb_regression_curve(moment->regression, moment->replicates,
                                                      resampled->resample - 1, FALSE, curve);

    for (guint place = 0; exists && place < scatter->observations->n_grid; place++)
        curve[place] = fit[place] + swing * (curve[place] - fit[place]);
    if (exists)
        eb_scatter_add_curve(scatter, curve, style, _("Refit"));
    if (name != NULL)
        eb_scatter_name_curve(scatter, exists ? curve : fit,
                              eb_colour_fade(style.colour, exists ? 1 : 0.35), name);
}

static void add_pile(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const gsize n_shown = moment->resampled.tally.n_shown;
    const gsize n = MIN(n_shown, MOST_CURVES);
    const EbColour colour = eb_resample_colour(scatter->figure->theme);
    const EbStyle style = {eb_colour_fade(colour, CLAMP(1.2 / sqrt((double)n + 1), 0.1, 0.45)),
                           1.1};
    g_autofree char *name = n < n_shown
                                ? g_strdup_printf(_("Fits to the last %d resamples"), MOST_CURVES)
                                : g_strdup(_("Fits to the resamples so far"));

    for (gsize b = n_shown - n; b < n_shown; b++) {
        double curve[EB_MAX_GRID];
        if (eb_regression_curve(moment->regression, moment->replicates, b, FALSE, curve))
            eb_scatter_add_curve(scatter, curve, style, NULL);
    }
    eb_figure_add_key(scatter->figure, name, EB_LAYER_LINE,
                      (EbStyle){eb_colour_fade(colour, 0.6), 1.1});
}

EbFigure *eb_figure_curves(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbIntervalMoment *resampled = &self->resampled;
    const gboolean is_singled_out =
        resampled->resample > 0 &&
        (resampled->resample <= MOST_ALWAYS_SHOWN ||
         eb_options_integer(moment->options, EB_REGRESSION_RESAMPLE) > 0);
    g_autofree char *noun = eb_learner_noun(self->regression->learner);
    EbFigure *figure = eb_figure_new(theme, _("The %s, fitted to each resample"), noun);
    g_auto(EbScatter) scatter = start_scatter(self, figure);

    add_pile(self, &scatter);
    if (is_singled_out)
        g_free(add_resampled_rows(self, &scatter, FALSE));
    else
        eb_scatter_add_rows(&scatter);
    eb_add_fitted_curve(self, &scatter);
    if (is_singled_out)
        add_refit(self, &scatter, NULL);
    return figure;
}

static char *write_sentence(const EbIntervalMoment *moment)
{
    const EbNumberText number = eb_format_count(moment->resample);
    if (moment->resample == 0)
        return g_strdup(_("Press +1 to draw a resample"));
    if (!is_refitted(moment))
        return g_strdup_printf(_("Drawing resample %s"), number.text);

    const double value = moment->series.values[moment->resample - 1];
    if (!isfinite(value))
        return g_strdup_printf(_("Resample %s has no fit"), number.text);
    return g_strdup_printf(_("In resample %s, the %s is %s"), number.text, moment->subject,
                           eb_format_within(value, 10 * moment->tally.final_sd).text);
}

EbFigure *eb_figure_one_curve(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, "%s", _("One resample, and its fit"));
    g_auto(EbScatter) scatter = start_scatter(self, figure);
    g_autofree char *going_on = add_resampled_rows(self, &scatter, TRUE);

    eb_add_fitted_curve(self, &scatter);
    add_refit(self, &scatter, _("Refit"));
    figure->sentence = write_sentence(&self->resampled);
    figure->support = self->resampled.resample > 0 ? g_steal_pointer(&going_on) : NULL;
    return figure;
}
