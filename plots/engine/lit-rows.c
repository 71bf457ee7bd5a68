#include "plots/engine/lit-rows.h"

#include <math.h>

static const double dimmed_opacity = 0.2;
static const double least_lit_radius = 3.5;
static const double ring_width = 1.6;

static gboolean is_lit(const EbRowSet *rows, const EbMark *mark)
{
    return mark->row > 0 && eb_row_set_has(rows, mark->row - 1);
}

/* The caller unrefs it. A line begins anew after each stretch that is not lit. */
static GArray *find_lit(const EbLayer *layer, const EbRowSet *rows)
{
    GArray *lit = g_array_new(FALSE, FALSE, sizeof(EbMark));
    gboolean follows_lit = FALSE;
    for (guint i = 0; i < layer->marks->len; i++) {
        EbMark mark = g_array_index(layer->marks, EbMark, i);
        mark.is_break |= !follows_lit;
        follows_lit = is_lit(rows, &mark);
        if (follows_lit)
            g_array_append_val(lit, mark);
    }
    return lit;
}

static void dim(EbLayer *layer)
{
    gboolean has_rows = FALSE;
    for (guint i = 0; i < layer->marks->len; i++) {
        EbMark *mark = &g_array_index(layer->marks, EbMark, i);
        has_rows |= mark->row > 0;
        mark->colour.alpha *= mark->row > 0 ? dimmed_opacity : 1;
    }
    layer->style.colour.alpha *= has_rows ? dimmed_opacity : 1;
}

static EbLayer *add_copy(EbPanel *panel, const EbLayer *layer, const GArray *marks)
{
    EbLayer *copy = eb_panel_add_layer(panel, layer->kind, layer->style, NULL);
    copy->piles = layer->piles;
    g_array_append_vals(copy->marks, marks->data, marks->len);
    return copy;
}

/* Grown by `size` rather than by the layer's width, which would move a pile. */
static void grow(EbLayer *points, double more, const EbColour *colour)
{
    const double width = points->style.width;
    for (guint i = 0; i < points->marks->len; i++) {
        EbMark *mark = &g_array_index(points->marks, EbMark, i);
        mark->size =
            (fmax(width * (mark->size > 0 ? mark->size : 1), least_lit_radius) + more) / width;
        mark->colour = colour != NULL           ? *colour
                       : mark->colour.alpha > 0 ? mark->colour
                                                : points->style.colour;
        mark->colour.alpha = 1;
    }
    if (points->style.marker == EB_MARKER_TICK)
        points->style.marker = EB_MARKER_CIRCLE;
}

static void light_layer(EbPanel *panel, EbLayer *layer, const EbRowSet *rows, EbColour ink)
{
    g_autoptr(GArray) lit = find_lit(layer, rows);
    const gboolean has_points = layer->kind == EB_LAYER_POINTS || layer->kind == EB_LAYER_RUG;
    const gboolean is_single = eb_row_set_is_single(rows);
    if (lit->len > 0 && has_points) {
        if (is_single)
            grow(add_copy(panel, layer, lit), 1 + ring_width, &ink);
        grow(add_copy(panel, layer, lit), 0, NULL);
    } else if (lit->len > 0) {
        EbLayer *copy = add_copy(panel, layer, lit);
        copy->style.width += is_single ? 1.5 : 0.5;
        copy->style.colour = is_single ? ink
                                       : eb_colour_fade(layer->style.colour,
                                                        1 / fmax(layer->style.colour.alpha, 0.01));
    }
    if (!is_single)
        dim(layer);
}

void eb_figure_light_rows(EbFigure *figure, const EbRowSet *rows)
{
    for (guint i = 0; i < figure->panels->len; i++) {
        EbPanel *panel = figure->panels->pdata[i];
        for (guint j = 0, n = panel->layers->len; j < n; j++)
            if (((const EbLayer *)panel->layers->pdata[j])->kind != EB_LAYER_HANDLES)
                light_layer(panel, panel->layers->pdata[j], rows, figure->theme->ink);
    }
}
