/* A regression's curve among those of its resamples, and one resample as it is made. */
#include "core/analyses/regression/options.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_CURVES = 150,
    MOST_ROWS = 1500,
    MOST_ALWAYS_SHOWN = 10,
    MOST_COPIES = 5
};

/* The phase at which the resample is whole, and its curve appears. */
static const double drawn_at = 0.6;

static double progress_of(const EbIntervalMoment *moment)
{
    return fmin(moment->phase / drawn_at, 1);
}

static double radius_for(const EbScatter *scatter)
{
    return scatter->observations->n <= 60 ? 3.8 : scatter->observations->n <= 300 ? 2.8 : 1.8;
}

static gsize stride_for(const EbScatter *scatter)
{
    return (scatter->observations->n + MOST_ROWS - 1) / MOST_ROWS;
}

/* Each copy of a row arrives at a time of its own, and adds to the area of its dot. */
static void add_pairs(const EbScatter *scatter, const double *weights, double progress)
{
    const EbTheme *theme = scatter->figure->theme;
    const EbStyle left_out = {eb_theme_tint(theme, theme->neutral, 0.45), radius_for(scatter)};
    EbLayer *layers[MOST_COPIES + 1] = {
        eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, left_out, _("Left out"))};

    for (guint n = MOST_COPIES; n > 0; n--) {
        g_autofree char *name =
            g_strdup_printf(n == MOST_COPIES ? _("Drawn %u times or more")
                                             : ngettext("Drawn %u time", "Drawn %u times", n),
                            n);
        layers[n] = eb_panel_add_layer(
            scatter->panel, EB_LAYER_POINTS,
            (EbStyle){eb_colour_fade(eb_resample_colour(theme), 0.85), left_out.width * sqrt(n)},
            name);
    }
    for (gsize row = 0; row < scatter->observations->n; row += stride_for(scatter)) {
        const double n_arrived =
            floor(weights[row] * progress + fmod((double)row * 0.7548776662, 1));
        eb_layer_add(layers[(guint)fmin(n_arrived, MOST_COPIES)],
                     (EbMark){scatter->x[row], scatter->y[row]});
    }
    eb_figure_add_key(scatter->figure, _("Left out"), EB_LAYER_POINTS,
                      (EbStyle){left_out.colour, 3.4});
}

/* The rows sink onto the fit, and rise again with new noise. */
static void add_new_responses(const EbScatter *scatter, const EbLinearModel *model, const double *y,
                              double progress)
{
    const EbObservations *observations = scatter->observations;
    const EbTheme *theme = scatter->figure->theme;
    const gboolean is_sinking = progress < 0.45;
    const EbColour colour = is_sinking ? theme->neutral : eb_resample_colour(theme);
    const double share = is_sinking ? 1 - progress / 0.45 : fmax((progress - 0.55) / 0.45, 0);
    EbLayer *stalks = eb_panel_add_layer(scatter->panel, EB_LAYER_SEGMENTS,
                                         (EbStyle){eb_colour_fade(colour, 0.4), 1}, NULL);
    EbLayer *points = eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS,
                                         (EbStyle){colour, radius_for(scatter)}, _("New response"));

    for (gsize row = 0; row < observations->n; row += stride_for(scatter)) {
        const double fit = scatter->y[row] - observations->unit * model->residuals[row];
        const double noise =
            model->residuals[row] + (is_sinking ? 0 : y[row] - observations->y[row]);
        const EbMark mark = {scatter->x[row], fit + share * observations->unit * noise,
                             scatter->x[row], fit};
        eb_layer_add(stalks, mark);
        eb_layer_add(points, mark);
    }
}

static void add_resampled_rows(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    g_autofree double *scratch = g_new(double, scatter->observations->n);
    const EbRows rows =
        eb_regression_draw(moment->regression, moment->resampled.resample - 1, scratch);
    if (rows.weights != NULL)
        add_pairs(scatter, rows.weights, progress_of(&moment->resampled));
    else
        add_new_responses(scatter, moment->regression->model, rows.values,
                          progress_of(&moment->resampled));
}

static void add_resampled_curve(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const gsize number = moment->resampled.resample;
    const EbStyle style = {eb_resample_colour(scatter->figure->theme), 2.4};
    double curve[EB_MAX_GRID];
    const gboolean exists =
        eb_regression_curve(moment->regression, moment->replicates, number - 1, FALSE, curve);
    g_autofree char *name = g_strdup_printf(exists ? _("Resample %s") : _("Resample %s has no fit"),
                                            eb_format_count(number).text);

    if (exists && progress_of(&moment->resampled) == 1)
        eb_scatter_add_curve(scatter, curve, style, name);
    eb_figure_add_key(scatter->figure, name, EB_LAYER_LINE, style);
}

static void add_pile(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const gsize n_shown = moment->resampled.tally.n_shown;
    const gsize n = MIN(n_shown, MOST_CURVES);
    const EbColour colour = eb_theme_series(scatter->figure->theme, 0);
    const EbStyle style = {eb_colour_fade(colour, CLAMP(1.5 / sqrt((double)n + 1), 0.1, 0.5)), 1.1};
    g_autofree char *name = n < n_shown ? g_strdup_printf(_("The last %d resamples"), MOST_CURVES)
                                        : g_strdup(_("Resamples"));

    for (gsize b = n_shown - n; b < n_shown; b++) {
        double curve[EB_MAX_GRID];
        if (eb_regression_curve(moment->regression, moment->replicates, b, FALSE, curve))
            eb_scatter_add_curve(scatter, curve, style, NULL);
    }
    eb_figure_add_key(scatter->figure, name, EB_LAYER_LINE,
                      (EbStyle){eb_colour_fade(colour, 0.6), 1.5});
}

void eb_add_fitted_curve(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const EbObservations *observations = scatter->observations;
    const EbQuantity *quantity = eb_regression_quantity(moment->regression, moment->quantity);
    const EbColour ink = scatter->figure->theme->ink;
    EbPanel *panel = scatter->panel;

    eb_scatter_add_curve(scatter, moment->regression->curve, (EbStyle){ink, 2.2}, _("Fit"));
    eb_figure_add_key(scatter->figure, _("Fit"), EB_LAYER_LINE, (EbStyle){ink, 2.2});
    panel->is_pickable = TRUE;
    panel->grip = (EbGrip){EB_STEER_PLACE, NAN};
    if (quantity->kind != EB_QUANTITY_FIT)
        return;

    EbMark mark = {eb_place(observations, observations->n_grid + quantity->index),
                   quantity->basis.estimate};
    for (guint lane = 0; observations->along == NULL && lane < observations->n_grid; lane++)
        if (eb_place(observations, lane) ==
            eb_place(observations, observations->n_grid + quantity->index))
            mark.x = lane;
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){ink, 1.2, EB_DASH_LONG}, NULL),
                 mark);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                    (EbStyle){ink, 4.5, .marker = EB_MARKER_DIAMOND},
                                    quantity->name),
                 mark);
}

static EbFigure *draw(const EbRegressionMoment *moment, EbFigure *figure, gboolean has_pile)
{
    const EbIntervalMoment *resampled = &moment->resampled;
    const EbLinearModel *model = moment->regression->model;
    const gboolean is_singled_out =
        !has_pile || resampled->tally.n_shown <= MOST_ALWAYS_SHOWN ||
        eb_options_integer(resampled->base.options, EB_REGRESSION_RESAMPLE) > 0;
    g_auto(EbScatter) scatter = eb_scatter_new(figure, model->observations, model);

    /* New responses reach about as far to the other side of the fit. */
    for (gsize row = 0;
         moment->regression->settings.scheme != EB_REGRESSION_PAIRS && row < model->observations->n;
         row++)
        eb_axis_include(&scatter.panel->y,
                        scatter.y[row] - 2.1 * model->observations->unit * model->residuals[row]);
    if (has_pile)
        add_pile(moment, &scatter);
    if (is_singled_out && resampled->resample > 0)
        add_resampled_rows(moment, &scatter);
    else
        eb_scatter_add_rows(&scatter, figure->theme->muted);
    eb_add_fitted_curve(moment, &scatter);
    if (is_singled_out && resampled->resample > 0)
        add_resampled_curve(moment, &scatter);
    return figure;
}

EbFigure *eb_figure_curves(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    g_autofree char *noun = eb_learner_noun(self->regression->learner);
    return draw(self, eb_figure_new(theme, _("The %s, fitted to each resample"), noun), TRUE);
}

EbFigure *eb_figure_one_curve(const EbMoment *moment, const EbTheme *theme)
{
    return draw((const EbRegressionMoment *)moment,
                eb_figure_new(theme, "%s", _("One resample, and its fit")), FALSE);
}
