/* The residuals against the fitted values, with the spread that the bands take them to have. */
#include "plots/figures/regress/regress-figures.h"

static void add_level(EbPanel *panel, double y, EbStyle style)
{
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL);
    eb_axis_include(&panel->y, y);
    eb_layer_add(line, (EbMark){panel->x.low, y});
    eb_layer_add(line, (EbMark){panel->x.high, y});
}

/* Along a curve that turns, rows with the same fit have different spreads, so each gets its marks.
 */
static void add_own_spreads(const EbRegression *regression, const double *fits, EbPanel *panel,
                            EbStyle style)
{
    const EbObservations *observations = regression->learner->observations;
    EbLayer *marks = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, NULL);
    for (gsize row = 0; row < observations->n; row += 1 + observations->n / 400) {
        const double reach = 2 * observations->unit * regression->sds[row];
        eb_axis_include(&panel->y, reach);
        eb_axis_include(&panel->y, -reach);
        eb_layer_add(marks, (EbMark){fits[row], reach});
        eb_layer_add(marks, (EbMark){fits[row], -reach});
    }
}

EbFigure *eb_figure_residuals(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegression *regression = ((const EbRegressionMoment *)moment)->regression;
    const EbObservations *observations = regression->learner->observations;
    const EbColour accent = eb_theme_series(theme, 1);
    g_autofree char *noun = eb_learner_noun(regression->learner);
    g_autofree double *fits = g_new(double, observations->n);
    g_autofree double *residuals = g_new(double, observations->n);
    EbFigure *figure = eb_figure_new(theme, _("Residuals from the %s"), noun);
    EbPanel *panel = eb_figure_add_panel(figure, _("Fitted value"), _("Residual"));

    for (gsize row = 0; row < observations->n; row++) {
        residuals[row] = observations->unit * regression->model->residuals[row];
        fits[row] = eb_as_response(observations, observations->y[row]) - residuals[row];
    }
    g_autoptr(GArray) cloud = eb_cloud_of(fits, residuals, observations->n);
    eb_add_cloud(panel, cloud, eb_theme_series(theme, 0), _("Residual"));
    add_level(panel, 0, (EbStyle){theme->ink, 1.4});

    if (regression->settings.has_unequal_variances) {
        add_own_spreads(regression, fits, panel,
                        (EbStyle){accent, 1.8, .marker = EB_MARKER_DIAMOND});
        eb_figure_add_key(figure, _("± 2 smoothed sds"), EB_LAYER_POINTS,
                          (EbStyle){accent, 3, .marker = EB_MARKER_DIAMOND});
        return figure;
    }
    for (int side = -1; side <= 1; side += 2)
        add_level(panel, 2 * side * observations->unit * regression->sds[0],
                  (EbStyle){accent, 1.4, EB_DASH_LONG});
    eb_figure_add_key(figure, _("± 2 sds"), EB_LAYER_LINE, (EbStyle){accent, 1.4, EB_DASH_LONG});
    return figure;
}
