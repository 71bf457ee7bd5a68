#include "plots/export/emblem.h"

#include <math.h>

enum {
    MOST_PANELS = 3,
    MOST_RUG_MARKS = 60,
    MOST_LARGE_POINTS = 30
};

static const double margin = 10;
static const double panel_gap = 6;
static const double lane_height = 11;
static const double most_lanes_share = 0.4;
static const double least_bold_width = 1.6;
static const double small_radius = 2.6;
static const double bold_width = 2.6;

/* What only a label or a key could explain. */
static gboolean is_annotation(const EbLayer *layer)
{
    return layer->kind == EB_LAYER_HANDLES || layer->kind == EB_LAYER_RULE ||
           layer->style.marker == EB_MARKER_TICK ||
           (layer->kind == EB_LAYER_RUG && layer->marks->len > MOST_RUG_MARKS) ||
           (layer->style.dash != EB_DASH_SOLID && layer->style.width < least_bold_width);
}

static void simplify(EbPanel *panel)
{
    gboolean has_rug = FALSE;
    for (guint i = panel->layers->len; i-- > 0;) {
        EbLayer *layer = panel->layers->pdata[i];
        if (is_annotation(layer)) {
            g_ptr_array_remove_index(panel->layers, i);
            continue;
        }
        has_rug |= layer->kind == EB_LAYER_RUG;
        if (layer->kind == EB_LAYER_LINE && layer->style.width >= least_bold_width)
            layer->style = (EbStyle){layer->style.colour, fmax(layer->style.width, bold_width)};
        if (layer->kind == EB_LAYER_POINTS && layer->marks->len > MOST_LARGE_POINTS)
            layer->style.width = fmin(layer->style.width, small_radius);
    }
    panel->y.room_low = has_rug ? panel->y.room_low : fmin(panel->y.room_low, 4);
    panel->y.room_high = fmin(panel->y.room_high, 4);
    panel->x.room_low = fmin(panel->x.room_low, 6);
    panel->x.room_high = fmin(panel->x.room_high, 6);
}

static void widen(EbScale *scale, double unit)
{
    const double more = (unit * fabs(scale->to - scale->from) - (scale->high - scale->low)) / 2;
    scale->low -= more;
    scale->high += more;
}

static double unit_of(const EbScale *scale)
{
    return (scale->high - scale->low) / fabs(scale->to - scale->from);
}

static void place(EbLayout *layout, const EbPanel *panel, const EbAxis *x, EbBox frame)
{
    if (panel->aspect > 0)
        frame = eb_box_inset(frame, fmax(frame.width - panel->aspect * frame.height, 0) / 2, 0);

    EbPlacedPanel placed = {.panel = panel,
                            .frame = frame,
                            .x = eb_scale_for(x, frame.x, eb_box_right(frame)),
                            .y = eb_scale_for(&panel->y, eb_box_bottom(frame), frame.y)};
    if (panel->has_equal_scales) {
        const double unit = fmax(unit_of(&placed.x), unit_of(&placed.y));
        widen(&placed.x, unit);
        widen(&placed.y, unit);
    }
    g_array_append_vals(layout->panels, &placed, 1);
}

/* Lanes keep to their height, and the other panels share what is left. */
static double fixed_height(const EbPanel *panel, guint n_panels, double height)
{
    if (panel->y.kind != EB_SCALE_CATEGORIES || n_panels == 1)
        return 0;
    return fmin(panel->y.names->len * lane_height, most_lanes_share * height);
}

static double weight_of(const EbPanel *panel)
{
    return panel->weight > 0 ? panel->weight : 1;
}

void eb_layout_add_emblem(EbLayout *layout, EbFigure *figure)
{
    g_ptr_array_add(layout->figures, figure);
    if (figure->notice != NULL || figure->panels->len == 0)
        return;

    EbPanel *const *panels = (EbPanel *const *)figure->panels->pdata;
    const guint n =
        figure->is_grid || figure->may_stand_abreast ? 1 : MIN(figure->panels->len, MOST_PANELS);
    const EbAxis *x = &panels[n == 1 ? 0 : figure->panels->len - 1]->x;
    const EbBox box = eb_box_inset((EbBox){0, 0, layout->width, layout->height}, margin, margin);
    double spare = box.height - (n - 1) * panel_gap;
    double weights = 0;
    for (guint i = 0; i < n; i++) {
        simplify(panels[i]);
        spare -= fixed_height(panels[i], n, box.height);
        weights += fixed_height(panels[i], n, box.height) > 0 ? 0 : weight_of(panels[i]);
    }

    EbBox frame = box;
    for (guint i = 0; i < n; i++) {
        const double fixed = fixed_height(panels[i], n, box.height);
        frame.height = fixed > 0 ? fixed : spare * weight_of(panels[i]) / weights;
        place(layout, panels[i], x, frame);
        frame.y += frame.height + panel_gap;
    }
}
