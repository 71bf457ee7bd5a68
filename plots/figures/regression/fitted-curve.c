#include "plots/figures/regression/fitted-curve.h"

#include <glib/gi18n.h>
#include <math.h>

/* In standard errors: few curves of resamples stray farther. */
static const double usual_stray = 3;

void eb_make_room_for_curve(const EbScatter *scatter, const double *curve, double reach)
{
    const EbColumnFacts *facts = &eb_response(scatter->observations)->facts;
    const double range = reach * (facts->high - facts->low);
    for (guint place = 0; place < scatter->observations->n_grid; place++)
        eb_axis_include(&scatter->panel->y, CLAMP(eb_scatter_point_on(scatter, curve, place).y,
                                                  facts->low - range, facts->high + range));
}

EbScatter eb_regression_scatter_new(const EbRegressionMoment *moment, EbFigure *figure)
{
    const EbRegression *regression = moment->regression;
    const EbScatter scatter =
        eb_scatter_new(figure, regression->model->observations, regression->model);

    for (int side = -1; side <= 1; side += 2) {
        double edge[EB_MAX_GRID] = {0};
        for (guint place = 0; place < scatter.observations->n_grid; place++)
            edge[place] = regression->curve[place] +
                          side * usual_stray * sqrt(fmax(regression->band->variances[place], 0));
        eb_make_room_for_curve(&scatter, edge, 1);
    }
    scatter.panel->is_pickable = TRUE;
    scatter.panel->grip = (EbGrip){EB_STEER_PLACE, NAN};
    return scatter;
}

static void mark_place(const EbScatter *scatter, const EbQuantity *quantity)
{
    const EbObservations *observations = scatter->observations;
    const EbColour ink = scatter->figure->theme->ink;
    const double place = eb_place(observations, observations->n_grid + quantity->index);
    EbMark mark = {place, quantity->basis.estimate, .colour = ink};
    g_autofree char *label =
        g_strdup_printf(_("%s: %s"), quantity->label,
                        eb_format_within(mark.y, 10 * quantity->basis.classical_se).text);

    for (guint lane = 0; observations->along == NULL && lane < observations->n_grid; lane++)
        if (eb_place(observations, lane) == place)
            mark.x = lane;
    eb_layer_add(
        eb_panel_add_layer(scatter->panel, EB_LAYER_RULE, (EbStyle){ink, 1, EB_DASH_DOTTED}, NULL),
        mark);
    eb_layer_add(eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS,
                                    (EbStyle){ink, 4.5, .marker = EB_MARKER_DIAMOND},
                                    quantity->label),
                 mark);
    eb_panel_add_label(scatter->panel, label, EB_LABEL_NEAR, mark);
}

void eb_add_fitted_curve(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const EbQuantity *quantity = eb_regression_quantity(moment->regression, moment->quantity);
    const EbStyle style = {eb_theme_series(scatter->figure->theme, 0), 2.4};

    eb_scatter_add_curve(scatter, moment->regression->curve, style, _("Fit"))->is_result = TRUE;
    eb_scatter_name_curve(scatter, moment->regression->curve, style.colour, _("Fit"));
    if (quantity->kind == EB_QUANTITY_FIT)
        mark_place(scatter, quantity);
}
