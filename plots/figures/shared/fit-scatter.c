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

/* A response that is adjusted, or coded as two classes, is no longer the column's own. */
static void name_columns(const EbScatter *scatter, const EbLinearModel *model)
{
    const EbObservations *observations = scatter->observations;
    const EbColumn *response = eb_response(observations);
    if (observations->along != NULL)
        scatter->panel->x.column = g_strdup(eb_predictor(observations, 0)->name);
    if (model != NULL ? eb_n_predictors(observations) == 1 : response->facts.n_distinct > 2)
        scatter->panel->y.column = g_strdup(response->name);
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
    name_columns(&scatter, model);
    eb_axis_pad(&scatter.panel->y, 0.06);
    scatter.panel->x.room_low = scatter.panel->x.room_high = 10;
    return scatter;
}

void eb_scatter_clear(EbScatter *scatter)
{
    g_clear_pointer(&scatter->x, g_free);
    g_clear_pointer(&scatter->y, g_free);
}

EbMark eb_scatter_mark(const EbScatter *scatter, gsize row)
{
    return (EbMark){scatter->x[row], scatter->y[row],
                    .row = scatter->observations->origins[row] + 1};
}

void eb_add_linked_points(EbPanel *panel, const EbTheme *theme, const GArray *points,
                          const guint32 *origins, const char *name)
{
    eb_add_thinned_points(panel, points, eb_theme_series(theme, 0), name);

    GArray *marks = ((EbLayer *)panel->layers->pdata[panel->layers->len - 1])->marks;
    for (guint i = 0; i < marks->len; i++) {
        const EbThinnedPoint *point = &g_array_index(points, EbThinnedPoint, i);
        const guint row = origins != NULL ? origins[point->index] : (guint)point->index;
        g_array_index(marks, EbMark, i).row = point->count == 1 ? row + 1 : 0;
    }
}

void eb_scatter_add_rows(const EbScatter *scatter)
{
    g_autoptr(GArray) cloud = eb_thin_scatter(scatter->x, scatter->y, scatter->observations->n);
    eb_add_linked_points(scatter->panel, scatter->figure->theme, cloud,
                         scatter->observations->origins, _("Observation"));
    scatter->panel->y.room_low = scatter->panel->y.room_high = 0;
}

EbMark eb_scatter_point_on(const EbScatter *scatter, const double *curve, guint place)
{
    const EbObservations *observations = scatter->observations;
    return (EbMark){observations->along != NULL ? eb_place(observations, place) : place,
                    eb_as_response(observations, curve[place])};
}

static void add_at_place(const EbScatter *scatter, EbLayer *layer, EbMark mark)
{
    if (scatter->observations->along == NULL) {
        eb_layer_add(layer, (EbMark){mark.x - half_lane, mark.y, .y2 = mark.y2, .is_break = TRUE});
        mark.x += half_lane;
    }
    eb_layer_add(layer, mark);
}

EbLayer *eb_scatter_add_curve(const EbScatter *scatter, const double *curve, EbStyle style,
                              const char *name)
{
    EbLayer *line = eb_panel_add_layer(scatter->panel, EB_LAYER_LINE, style, name);
    for (guint place = 0; place < scatter->observations->n_grid; place++)
        add_at_place(scatter, line, eb_scatter_point_on(scatter, curve, place));
    return line;
}

void eb_scatter_add_band(const EbScatter *scatter, const EbBand *band, EbStyle style,
                         const char *name)
{
    EbLayer *layer = NULL;
    for (guint place = 0; place < scatter->observations->n_grid; place++) {
        EbMark mark = eb_scatter_point_on(scatter, band->upper, place);
        mark.y2 = eb_scatter_point_on(scatter, band->lower, place).y;
        if (layer == NULL || scatter->observations->along == NULL)
            layer = eb_panel_add_layer(scatter->panel, EB_LAYER_BAND, style, name);
        layer->is_result = TRUE;
        add_at_place(scatter, layer, mark);
    }
}

void eb_scatter_name_curve(const EbScatter *scatter, const double *curve, EbColour colour,
                           const char *name)
{
    const EbAxis *y = &scatter->panel->y;
    const double end = eb_scatter_point_on(scatter, curve, scatter->observations->n_grid - 1).y;
    eb_panel_add_label(scatter->panel, name, EB_LABEL_EDGE,
                       (EbMark){.y = fmax(fmin(end, y->high), y->low), .colour = colour});
}
