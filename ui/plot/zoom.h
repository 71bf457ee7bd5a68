/* Which part of a plot is in view. A plain value, which is all zeros for the whole plot. */
#pragma once

#include "plots/engine/figure-overrides.h"
#include "plots/engine/layout.h"

typedef struct {
    EbOverrides overrides;
    double factor; /* above 1, or 0 */
} EbZoom;

static inline gboolean eb_zoom_is_in(const EbZoom *zoom)
{
    return zoom->factor > 1;
}

/* Magnifies about a point of the layout, in the panel nearest to it. Zooming out stops at the whole
 * plot. The layout may lag behind the zoom. */
void eb_zoom_by(EbZoom *zoom, const EbLayout *layout, double factor, double x, double y);

/* Moves the marks by so many of the layout's units. */
void eb_zoom_pan(EbZoom *zoom, const EbLayout *layout, double across, double down);
