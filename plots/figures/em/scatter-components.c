/* The outlines of the components in a scatter: a normal's ellipses, and the circles of k-means. */
#include "core/analyses/em/steering.h"
#include "core/em/ellipse.h"
#include "plots/figures/em/scatter.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    ELLIPSE_STEPS = 72,
    MOST_REFIT_ELLIPSES = 40
};

/* Of the data's range: how far beyond it the axes follow the ellipses of early iterations. */
static const double most_overhang = 0.3;

static void include(const EbScatter *scatter, const EbEllipse *ellipse, double overhang)
{
    const EbEmDataSummary *summary = scatter->moment->problem->summary;
    for (guint i = 0; i < 2; i++) {
        EbAxis *axis = i == 0 ? &scatter->panel->x : &scatter->panel->y;
        const guint column = scatter->columns[i];
        const double room = overhang * (summary->highs[column] - summary->lows[column]);
        const double reach = EB_ELLIPSE_SDS * hypot(ellipse->axes[0][i], ellipse->axes[1][i]);
        eb_axis_include(axis, fmax(ellipse->centre[i] - reach, summary->lows[column] - room));
        eb_axis_include(axis, fmin(ellipse->centre[i] + reach, summary->highs[column] + room));
    }
}

static void include_all(const EbScatter *scatter, const double *theta, double overhang)
{
    const EbEmProblem *problem = scatter->moment->problem;
    for (guint k = 0; k < problem->design.n_components; k++) {
        const EbEllipse ellipse = eb_ellipse_of(problem, theta, k, scatter->columns);
        include(scatter, &ellipse, overhang);
    }
}

static GArray *list_refits(const EbScatter *scatter)
{
    return eb_refit_thetas(scatter->moment, scatter->is_small ? 0 : MOST_REFIT_ELLIPSES);
}

/* The start has no say, or the axes would run from a handle that is being dragged. */
void eb_scatter_include_ellipses(const EbScatter *scatter)
{
    const EbEmMoment *moment = scatter->moment;
    g_autoptr(GArray) refits = list_refits(scatter);
    include_all(scatter, moment->estimate, INFINITY);
    for (guint first = 0; first < refits->len; first += moment->problem->n_parameters)
        include_all(scatter, &g_array_index(refits, double, first), most_overhang);
    for (guint t = 1; t < moment->fit->n_iterations; t *= 2) {
        g_autofree double *theta = eb_em_fit_theta(moment->fit, t);
        include_all(scatter, theta, most_overhang);
    }
}

static EbLayer *add_outline(const EbScatter *scatter, const EbEllipse *ellipse, EbLayerKind kind,
                            EbStyle style)
{
    EbLayer *layer = eb_panel_add_layer(scatter->panel, kind, style, NULL);
    for (guint i = 0; i <= ELLIPSE_STEPS; i++) {
        const double along = EB_ELLIPSE_SDS * cos(2 * G_PI * i / ELLIPSE_STEPS);
        const double across = EB_ELLIPSE_SDS * sin(2 * G_PI * i / ELLIPSE_STEPS);
        eb_layer_add(layer, (EbMark){ellipse->centre[0] + along * ellipse->axes[0][0] +
                                         across * ellipse->axes[1][0],
                                     ellipse->centre[1] + along * ellipse->axes[0][1] +
                                         across * ellipse->axes[1][1]});
    }
    return layer;
}

static void add_component(const EbScatter *scatter, const EbEllipse *ellipse, guint k)
{
    const EbStyle style = eb_figure_series_style(scatter->figure, k, scatter->is_small ? 1.2 : 2);
    add_outline(scatter, ellipse, EB_LAYER_LINE, style)->is_result = TRUE;
}

void eb_scatter_add_ellipses(const EbScatter *scatter)
{
    const EbEmMoment *moment = scatter->moment;
    const EbTheme *theme = scatter->figure->theme;
    g_autoptr(GArray) refits = list_refits(scatter);
    const guint end = eb_em_is_at_end(moment) ? refits->len : 0;

    for (guint k = 0; k < moment->problem->design.n_components; k++) {
        const EbColour colour = eb_theme_series(theme, k);
        const EbEllipse own = eb_ellipse_of(moment->problem, moment->theta, k, scatter->columns);
        for (guint first = 0; first < end; first += moment->problem->n_parameters) {
            const EbEllipse refit = eb_ellipse_of(
                moment->problem, &g_array_index(refits, double, first), k, scatter->columns);
            add_outline(scatter, &refit, EB_LAYER_LINE, (EbStyle){eb_colour_fade(colour, 0.16), 1});
        }
        add_outline(scatter, &own, EB_LAYER_AREA, (EbStyle){eb_colour_fade(colour, 0.07)});
        add_component(scatter, &own, k);
    }
    if (!scatter->is_small)
        eb_figure_add_key(scatter->figure, _("2 standard deviations"), EB_LAYER_LINE,
                          (EbStyle){theme->muted, 2});
    if (end > 0)
        eb_figure_add_key(scatter->figure, _("Refits"), EB_LAYER_LINE,
                          (EbStyle){eb_colour_fade(theme->muted, 0.4), 1});
}

void eb_scatter_add_ellipse_handles(const EbScatter *scatter, guint component)
{
    const EbEmProblem *problem = scatter->moment->problem;
    const EbEllipse ellipse =
        eb_ellipse_of(problem, scatter->moment->theta, component, scatter->columns);
    const EbStyle style = {eb_theme_series(scatter->figure->theme, component), 4.2,
                           .marker = EB_MARKER_DIAMOND};
    g_autofree char *name = g_strdup_printf(problem->design.covariance < EB_COVARIANCE_DIAGONAL
                                                ? _("Drag to turn or stretch component %u")
                                                : _("Drag to widen or narrow component %u"),
                                            component + 1);

    for (guint i = 0; i < 2; i++) {
        EbLayer *handles = eb_panel_add_layer(scatter->panel, EB_LAYER_HANDLES, style, name);
        handles->grip = (EbGrip){EB_STEER_AXES + 2 * component + i, NAN, TRUE};
        for (int side = EB_ELLIPSE_SDS; side >= -EB_ELLIPSE_SDS; side -= 2 * EB_ELLIPSE_SDS)
            eb_layer_add(handles, (EbMark){ellipse.centre[0] + side * ellipse.axes[i][0],
                                           ellipse.centre[1] + side * ellipse.axes[i][1]});
    }
}

/* k-means takes every cluster to be the same ball, whose sd is pooled over all the columns. */
static EbEllipse circle_of(const EbScatter *scatter, const double *theta, guint k)
{
    const EbEmFit *fit = scatter->moment->fit;
    const EbEmProblem *problem = &fit->problem;
    const double within =
        problem->model->within_squares(problem, eb_em_fit_state(fit, fit->n_iterations).objective);
    const double sd = sqrt(fmax(within, 0) / problem->total / problem->design.n_columns);
    EbEllipse circle = {.axes = {{sd, 0}, {0, sd}}};
    for (guint i = 0; i < 2; i++) {
        const guint j = eb_em_parameter_at(problem, EB_KIND_LOCATION, k, scatter->columns[i], 0);
        circle.centre[i] = theta[j] + eb_em_offset(problem, j);
    }
    return circle;
}

void eb_scatter_include_circles(const EbScatter *scatter)
{
    for (guint k = 0; k < scatter->moment->problem->design.n_components; k++) {
        const EbEllipse circle = circle_of(scatter, scatter->moment->estimate, k);
        include(scatter, &circle, INFINITY);
    }
}

void eb_scatter_add_circles(const EbScatter *scatter)
{
    for (guint k = 0; k < scatter->moment->problem->design.n_components; k++) {
        const EbEllipse circle = circle_of(scatter, scatter->moment->theta, k);
        add_component(scatter, &circle, k);
    }
    if (!scatter->is_small)
        eb_figure_add_key(scatter->figure, _("2 pooled standard deviations"), EB_LAYER_LINE,
                          (EbStyle){scatter->figure->theme->muted, 2});
}
