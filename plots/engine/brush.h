/* Draws each kind of layer, from marks that are in pixels already. */
#pragma once

#include "plots/engine/figure.h"

#include <cairo.h>
#include <math.h>

/* It borrows everything. */
typedef struct {
    cairo_t *cr;
    const EbTheme *theme;
    EbStyle style;
    const EbMark *marks;
    guint n_marks;
} EbBrush;

void eb_brush_draw(const EbBrush *brush, EbLayerKind kind);

static inline void eb_set_colour(cairo_t *cr, EbColour colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

/* A line of width 1 is sharp only through the middles of pixels. */
static inline double eb_sharpen(double coordinate)
{
    return floor(coordinate) + 0.5;
}
