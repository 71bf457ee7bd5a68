/* The residuals against the fitted values, with the spread that the bands take them to have. */
#include "core/numeric/scatter-thinning.h"
#include "core/numeric/sort.h"
#include "core/regress/unequal-variances.h"
#include "core/run/learner-options.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/fit-scatter.h"

#include <glib/gi18n.h>

enum {
    MOST_LINE_POINTS = 400
};

static EbPanel *add_panel(EbFigure *figure, const EbObservations *observations, const char *title,
                          EbRows x, const double *residuals)
{
    EbPanel *panel = eb_figure_add_panel(figure, title, _("Residual"));
    g_autoptr(GArray) cloud = eb_thin_scatter(x.values, residuals, x.n);
    eb_add_linked_points(panel, figure->theme, cloud, observations->origins, _("Residual"));

    EbLayer *zero =
        eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){figure->theme->ink, 1.4}, NULL);
    eb_layer_add(zero, (EbMark){panel->x.low, 0});
    eb_layer_add(zero, (EbMark){panel->x.high, 0});
    return panel;
}

static void add_spread(const EbRegression *regression, EbFigure *figure, EbPanel *panel, EbRows x)
{
    const EbStyle style = {eb_theme_series(figure->theme, 2), 1.6, EB_DASH_LONG};
    const gsize n_points = MIN(x.n, MOST_LINE_POINTS);
    g_autofree guint32 *order = eb_order_of(x.values, x.n);

    for (int side = -1; side <= 1; side += 2) {
        EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL);
        for (gsize i = 0; i < n_points; i++) {
            const guint32 row = order[i * (x.n - 1) / MAX(n_points - 1, 1)];
            const double reach =
                2 * side * regression->learner->observations->unit * regression->sds[row];
            eb_axis_include(&panel->y, reach);
            eb_layer_add(line, (EbMark){x.values[row], reach});
            if (i + 1 == n_points)
                eb_panel_add_label(panel, side > 0 ? _("+2 sd") : _("−2 sd"), EB_LABEL_EDGE,
                                   (EbMark){.y = reach, .colour = style.colour});
        }
    }
}

EbFigure *eb_figure_residuals(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegression *regression = ((const EbRegressionMoment *)moment)->regression;
    const EbObservations *observations = regression->learner->observations;
    g_autofree char *noun = eb_learner_noun(regression->learner);
    g_autofree double *fits = g_new(double, observations->n);
    g_autofree double *residuals = g_new(double, observations->n);
    EbFigure *figure = eb_figure_new(theme, _("Residuals from the %s"), noun);
    EbRows x = {fits, NULL, observations->n};

    for (gsize row = 0; row < x.n; row++) {
        residuals[row] = observations->unit * regression->model->residuals[row];
        fits[row] = observations->centre +
                    observations->unit * eb_dot(eb_point_row(regression->model, row),
                                                regression->model->gamma, regression->model->p);
    }
    /* The spread is drawn against what it was smoothed along. */
    const gboolean is_along =
        regression->settings.has_unequal_variances && eb_spread_follows_predictor(observations);
    g_autofree char *across =
        is_along ? g_strdup(eb_predictor(observations, 0)->name)
                 : g_strdup_printf(_("Fitted %s"), eb_response(observations)->name);
    x = is_along ? observations->along->rows : x;

    EbPanel *panel = add_panel(figure, observations, across, x, residuals);
    add_spread(regression, figure, panel, x);
    return figure;
}
