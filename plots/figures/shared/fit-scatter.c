#include "plots/figures/shared/fit-scatter.h"
#include "core/numeric/scatter-thinning.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>

/* In lanes: how far a level's fit reaches to either side, and how far its rows are strewn. */
static const double half_lane = 0.36;
static const double half_jitter = 0.22;

static void place_in_lanes(const EbScatter *scatter)
{
    const EbObservations *observations = scatter->observations;
    const EbColumn *column = eb_predictor(observations, 0);
    double lanes[EB_MAX_GRID] = {0};

    for (guint place = 0; place < observations->n_grid; place++) {
        const guint code = (guint)eb_place(observations, place);
        lanes[code] = eb_axis_add_category(&scatter->panel->x, column->levels->pdata[code]);
    }
    /* Steps of the golden ratio spread evenly, and are the same every time. */
    for (gsize row = 0; row < observations->n; row++)
        scatter->x[row] = lanes[(guint)column->values[row]] +
                          half_jitter * (2 * fmod((double)row * 0.6180339887, 1) - 1);
}

static void remove_other_effects(const EbScatter *scatter, const EbLinearModel *model)
{
    const EbObservations *observations = scatter->observations;
    for (guint term = model->n_leading; term < model->p; term++) {
        const guint feature = observations->features->len - (model->p - term);
        const double mean = eb_feature(observations, feature)->mean;
        const double slope =
            observations->unit * eb_dot(eb_coefficient_row(model, term), model->gamma, model->p);
        for (gsize row = 0; row < observations->n; row++)
            scatter->y[row] -= slope * (eb_feature_at(observations, feature, row) - mean);
    }
}

EbScatter eb_scatter_new(EbFigure *figure, const EbObservations *observations,
                         const EbLinearModel *model)
{
    const char *response = eb_response(observations)->name;
    const EbColumn *first = eb_predictor(observations, 0);
    g_autofree char *title =
        g_strdup_printf(eb_n_predictors(observations) == 1 ? "%s"
                        : model != NULL ? _("%s, adjusted for the other predictors")
                                        : _("%s; fits with the others at their means"),
                        response);
    const EbScatter scatter = {
        observations, figure, eb_figure_add_panel(figure, first->name, title),
        g_memdup2(first->values, observations->n * sizeof(double)), g_new(double, observations->n)};

    for (gsize row = 0; row < observations->n; row++)
        scatter.y[row] = eb_as_response(observations, observations->y[row]);
    if (observations->along == NULL)
        place_in_lanes(&scatter);
    if (model != NULL)
        remove_other_effects(&scatter, model);
    for (gsize row = 0; row < observations->n; row++) {
        eb_axis_include(&scatter.panel->x, scatter.x[row]);
        eb_axis_include(&scatter.panel->y, scatter.y[row]);
    }
    eb_axis_pad(&scatter.panel->y, 0.06);
    scatter.panel->x.room_low = scatter.panel->x.room_high = 10;
    return scatter;
}

void eb_scatter_clear(EbScatter *scatter)
{
    g_clear_pointer(&scatter->x, g_free);
    g_clear_pointer(&scatter->y, g_free);
}

void eb_scatter_add_rows(const EbScatter *scatter, EbColour colour)
{
    g_autoptr(GArray) cloud = eb_thin_scatter(scatter->x, scatter->y, scatter->observations->n);
    eb_add_thinned_points(scatter->panel, cloud, colour, _("Observation"));
    scatter->panel->y.room_low = scatter->panel->y.room_high = 0;
}

static void add_along(const EbScatter *scatter, EbLayerKind kind, const double *upper,
                      const double *lower, EbStyle style, const char *name)
{
    const EbObservations *observations = scatter->observations;
    EbLayer *layer = NULL;
    for (guint place = 0; place < observations->n_grid; place++) {
        EbMark mark = {eb_place(observations, place), eb_as_response(observations, upper[place]),
                       .y2 = eb_as_response(observations, lower[place])};
        if (layer == NULL || observations->along == NULL)
            layer = eb_panel_add_layer(scatter->panel, kind, style, name);
        if (observations->along == NULL) {
            mark.x = place - half_lane;
            eb_layer_add(layer, mark);
            mark.x = place + half_lane;
        }
        eb_layer_add(layer, mark);
    }
}

void eb_scatter_add_curve(const EbScatter *scatter, const double *curve, EbStyle style,
                          const char *name)
{
    add_along(scatter, EB_LAYER_LINE, curve, curve, style, name);
}

void eb_scatter_add_band(const EbScatter *scatter, const EbBand *band, EbStyle style,
                         const char *name)
{
    add_along(scatter, EB_LAYER_BAND, band->upper, band->lower, style, name);
}
