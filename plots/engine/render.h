/* The one routine that draws, for the screen and for every export. */
#pragma once

#include "plots/engine/layout.h"

typedef enum {
    EB_RENDER_TEXT = 1 << 0, /* an SVG leaves it out, and writes text that stays editable */
    EB_RENDER_HANDLES = 1 << 1,
    EB_RENDER_TRANSPARENT = 1 << 2,
} EbRenderFlags;

/* In the layout's units, over the whole of it. */
void eb_render(cairo_t *cr, const EbLayout *layout, EbRenderFlags flags);

/* A new image of the layout at `scale` pixels to its unit. Check its status. */
cairo_surface_t *eb_render_image(const EbLayout *layout, double scale, EbRenderFlags flags);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
