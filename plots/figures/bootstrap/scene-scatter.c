/* The sample and a resample of two columns, as scatters on the same axes. */
#include "core/base/typed-names.h"
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_POINTS = 1500,
    MOST_COUNTED = 30,
    ELLIPSE_POINTS = 72
};

static gsize stride_of(const EbScene *scene)
{
    return (scene->n + MOST_POINTS - 1) / MOST_POINTS;
}

static EbStyle point_style(const EbScene *scene, EbColour colour)
{
    return (EbStyle){eb_colour_fade(colour, scene->n <= 60 ? 1 : 0.7), scene->n <= 60    ? 5
                                                                       : scene->n <= 400 ? 3.2
                                                                                         : 1.8};
}

static void span_axis(const EbScene *scene, const EbColumn *column, EbAxis *axis)
{
    const EbOutline outline = column == scene->x ? scene->outline : eb_scene_outline(scene, column);
    eb_axis_include(axis, outline.low);
    eb_axis_include(axis, outline.high);
    axis->room_low = axis->room_high = 14;
    eb_scene_link_axis(column, axis);
}

static EbPanel *add_panel(const EbScene *scene, const char *heading)
{
    g_autofree char *name = eb_excerpt(scene->y->name, 24);
    g_autofree char *title = g_strdup_printf(_("%s: %s"), heading, name);
    EbPanel *panel = eb_figure_add_panel(scene->figure, scene->x_title, title);
    span_axis(scene, scene->x, &panel->x);
    span_axis(scene, scene->y, &panel->y);
    scene->figure->is_grid = TRUE;
    return panel;
}

static EbMark mark_of(const EbScene *scene, gsize row)
{
    return (EbMark){scene->x->values[row], scene->y->values[row],
                    .row = eb_statistic_row_number(scene->statistic, row)};
}

/* Where half and 95% of the fitted normal lie: at χ² = −2 log(1 − p) in its own measure. */
static void add_ellipses(const EbScene *scene, EbPanel *panel)
{
    const EbParametric *model = &eb_bootstrap_of(scene->moment)->resampler->model;
    const GPtrArray *columns = scene->statistic->table->columns;
    const EbStyle style = {eb_colour_fade(eb_theme_series(scene->figure->theme, 0), 0.14)};
    const gsize d = model->n_columns;
    guint i = 0;
    guint j = 0;
    double xx = 0, xy = 0, yy = 0;
    if (!g_ptr_array_find((GPtrArray *)columns, scene->x, &i) ||
        !g_ptr_array_find((GPtrArray *)columns, scene->y, &j))
        return;
    for (gsize k = 0; k < d; k++) {
        xx = hypot(xx, model->root[i * d + k]);
        yy = hypot(yy, model->root[j * d + k]);
    }
    for (gsize k = 0; k < d && xx > 0 && yy > 0; k++)
        xy += model->root[i * d + k] / xx * (model->root[j * d + k] / yy);

    for (guint ring = 0; ring < 2; ring++) {
        const double radius = sqrt(-2 * log(ring == 0 ? 0.05 : 0.5));
        EbLayer *area = eb_panel_add_layer(panel, EB_LAYER_AREA, style, NULL);
        for (guint k = 0; k < ELLIPSE_POINTS; k++) {
            const double angle = 2 * G_PI * k / ELLIPSE_POINTS;
            eb_layer_add(area, (EbMark){model->means[i] + radius * xx * cos(angle),
                                        model->means[j] +
                                            radius * yy * cos(angle + acos(CLAMP(xy, -1, 1)))});
        }
    }
    g_autofree char *key =
        g_strdup_printf(_("%s and %s of the fitted normal"), eb_format_percent(0.5, 0).text,
                        eb_format_percent(0.95, 0).text);
    eb_figure_add_key(scene->figure, key, EB_LAYER_BARS, style);
}

/* A row is hollow if it has no copies, or is `left_out`. */
static void add_sample(const EbScene *scene, EbPanel *panel, const double *copies, gsize left_out)
{
    EbStyle style = point_style(scene, eb_theme_series(scene->figure->theme, 0));
    EbLayer *solid = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, _("Observation"));
    style.is_hollow = TRUE;
    EbLayer *hollow = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, _("Left out"));
    for (gsize row = 0; row < scene->n; row += stride_of(scene))
        eb_layer_add(row == left_out || (copies != NULL && copies[row] == 0) ? hollow : solid,
                     mark_of(scene, row));
}

/* How much of each row has arrived so far. */
static double *count_copies(const EbScene *scene)
{
    double *copies = g_new0(double, scene->n);
    const double phase = scene->moment->phase;
    g_autofree EbPick *picks = scene->n <= EB_MOST_PILED ? eb_scene_list_picks(scene) : NULL;
    for (gsize i = 0; i < scene->n; i += stride_of(scene)) {
        const gboolean is_pick = picks != NULL && eb_scheme_draws_single_rows(scene->scheme);
        copies[is_pick ? picks[i].row : i] +=
            eb_flight_progress(phase, i, scene->n) * (is_pick ? 1 : scene->weights[i]);
    }
    return copies;
}

/* A point's area is its number of copies, or its weight. */
static void add_resample(const EbScene *scene, EbPanel *panel, const double *copies)
{
    const EbColour colour = eb_resample_colour(scene->figure->theme);
    const double *x = eb_scene_drawn_values(scene, scene->x);
    const double *y = eb_scene_drawn_values(scene, scene->y);
    EbLayer *points =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, point_style(scene, colour), _("Drawn"));

    for (gsize row = 0; row < scene->n; row += stride_of(scene)) {
        EbMark mark =
            scene->scheme == EB_SCHEME_PARAMETRIC ? (EbMark){x[row], y[row]} : mark_of(scene, row);
        mark.size = sqrt(copies[row]);
        if (copies[row] > 0)
            eb_layer_add(points, mark);
        if (copies[row] < 2 || scene->n > MOST_COUNTED || scene->scheme == EB_SCHEME_BAYESIAN)
            continue;
        g_autofree char *text = g_strdup_printf("×%s", eb_format_count((guint64)copies[row]).text);
        eb_panel_add_label(panel, text, EB_LABEL_NEAR, (EbMark){mark.x, mark.y, .colour = colour});
    }
}

void eb_scene_draw_scatters(const EbScene *scene)
{
    const gboolean draws_rows = eb_scheme_draws_single_rows(scene->scheme);
    g_autofree double *copies = scene->drawn != NULL ? count_copies(scene) : NULL;
    EbPanel *sample = add_panel(scene, _("Sample"));
    EbPanel *resample = add_panel(scene, _("Resample"));

    if (scene->scheme == EB_SCHEME_PARAMETRIC)
        add_ellipses(scene, sample);
    add_sample(scene, sample, draws_rows ? copies : NULL, scene->n);
    if (copies != NULL)
        add_resample(scene, resample, copies);
    if (draws_rows)
        eb_figure_add_key(
            scene->figure, _("Not drawn"), EB_LAYER_POINTS,
            (EbStyle){eb_theme_series(scene->figure->theme, 0), 5, .is_hollow = TRUE});
    if (scene->scheme != EB_SCHEME_PARAMETRIC)
        eb_figure_add_key(scene->figure,
                          draws_rows ? _("Larger if drawn more often")
                                     : _("Its area is a row’s weight"),
                          EB_LAYER_POINTS, (EbStyle){eb_resample_colour(scene->figure->theme), 5});
}

EbPanel *eb_scene_draw_sample_scatter(const EbScene *scene, gsize left_out)
{
    EbPanel *panel = add_panel(scene, _("Sample"));
    add_sample(scene, panel, NULL, left_out);
    return panel;
}
