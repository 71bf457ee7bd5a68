#include "plots/engine/render.h"
#include "plots/engine/brush.h"
#include "plots/engine/mark-position.h"
#include "plots/engine/math/draw.h"

#include <math.h>

static void draw_layer(cairo_t *cr, const EbTheme *theme, const EbPlacedPanel *placed,
                       const EbLayer *layer)
{
    g_autofree EbMark *marks = g_new(EbMark, layer->marks->len);
    for (guint i = 0; i < layer->marks->len; i++)
        marks[i] = eb_mark_locate(placed, layer, &g_array_index(layer->marks, EbMark, i));

    cairo_save(cr);
    if (layer->kind != EB_LAYER_HANDLES) {
        /* A point at the edge is drawn whole. */
        const double reach = layer->kind == EB_LAYER_POINTS ? fmin(layer->style.width + 1, 5) : 0;
        const EbBox frame = eb_box_inset(placed->frame, -reach, -reach);
        cairo_rectangle(cr, frame.x, frame.y, frame.width, frame.height);
        cairo_clip(cr);
    }
    eb_brush_draw(&(EbBrush){cr, theme, layer->style, marks, layer->marks->len}, layer->kind);
    cairo_restore(cr);
}

static void draw_segment(cairo_t *cr, EbColour colour, EbMark segment)
{
    eb_brush_draw(&(EbBrush){cr, NULL, {colour, 1}, &segment, 1}, EB_LAYER_SEGMENTS);
}

static void draw_axes(cairo_t *cr, const EbTheme *theme, const EbPlacedPanel *placed)
{
    const EbBox frame = placed->frame;
    const double right = eb_box_right(frame);
    const double bottom = eb_box_bottom(frame);

    for (guint i = 0; i < placed->y_ticks.n; i++) {
        const double y = eb_sharpen(eb_scale_to_pixel(&placed->y, placed->y_ticks.values[i]));
        draw_segment(cr, theme->grid, (EbMark){frame.x, y, right, y});
    }
    if (!placed->shows_x_axis)
        return;

    draw_segment(cr, theme->neutral, (EbMark){frame.x, bottom + 0.5, right, bottom + 0.5});
    for (guint i = 0; i < placed->x_ticks.n; i++) {
        const double x = eb_sharpen(eb_scale_to_pixel(&placed->x, placed->x_ticks.values[i]));
        draw_segment(cr, theme->neutral, (EbMark){x, bottom + 1, x, bottom + 5});
    }
}

static void draw_swatch(cairo_t *cr, const EbTheme *theme, const EbSwatch *swatch)
{
    const EbBox box = swatch->box;
    const double middle = box.y + box.height / 2;
    EbMark marks[2] = {{box.x + box.width / 2, middle}};

    if (swatch->kind == EB_LAYER_BAND) {
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
        eb_set_colour(cr, swatch->style.colour);
        cairo_fill(cr);
        return;
    }
    if (swatch->kind == EB_LAYER_LINE) {
        marks[0] = (EbMark){box.x, middle};
        marks[1] = (EbMark){eb_box_right(box), middle};
    } else if (swatch->kind == EB_LAYER_ARROWS || swatch->kind == EB_LAYER_SPAN) {
        marks[0] = (EbMark){box.x, middle, eb_box_right(box), middle};
    } else if (swatch->kind == EB_LAYER_BARS) {
        marks[0] = (EbMark){box.x + 3, middle - 5, eb_box_right(box), middle + 5};
    }
    eb_brush_draw(
        &(EbBrush){cr, theme, swatch->style, marks, swatch->kind == EB_LAYER_LINE ? 2 : 1},
        swatch->kind);
}

static void draw_panel(cairo_t *cr, const EbTheme *theme, const EbPlacedPanel *placed,
                       EbRenderFlags flags)
{
    draw_axes(cr, theme, placed);
    for (guint i = 0; i < placed->panel->layers->len; i++) {
        const EbLayer *layer = placed->panel->layers->pdata[i];
        if (layer->kind != EB_LAYER_HANDLES || (flags & EB_RENDER_HANDLES))
            draw_layer(cr, theme, placed, layer);
    }
}

static void draw_halo(cairo_t *cr, const EbTheme *theme, EbBox halo)
{
    cairo_rectangle(cr, halo.x, halo.y, halo.width, halo.height);
    eb_set_colour(cr, eb_colour_fade(theme->paper, 0.85));
    cairo_fill(cr);
}

/* It counts as a shape, since no other program could set it from text. */
static void draw_formula(cairo_t *cr, const EbTheme *theme, const EbPlacedMath *formula)
{
    if (formula->has_halo)
        draw_halo(cr, theme, eb_box_inset(formula->box, -1.5, 0));
    eb_math_draw(cr, formula->math, (EbMathPen){formula->size, formula->colour, theme},
                 formula->box.x, formula->box.y);
}

static void draw_text(cairo_t *cr, const EbTheme *theme, const EbText *text, EbRenderFlags flags)
{
    if (text->has_halo)
        draw_halo(cr, theme, eb_box_inset(text->box, -1.5, 1.5));
    eb_set_colour(cr, text->colour);
    if (flags & EB_RENDER_TEXT)
        eb_text_draw(cr, text->text, text->font, text->box.x, text->box.y);
}

void eb_render(cairo_t *cr, const EbLayout *layout, EbRenderFlags flags)
{
    const EbTheme *theme = layout->theme;
    eb_set_colour(cr, theme->paper);
    if (!(flags & EB_RENDER_TRANSPARENT))
        cairo_paint(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);

    for (guint i = 0; i < layout->panels->len; i++)
        draw_panel(cr, theme, &g_array_index(layout->panels, EbPlacedPanel, i), flags);
    for (guint i = 0; i < layout->swatches->len; i++)
        draw_swatch(cr, theme, &g_array_index(layout->swatches, EbSwatch, i));
    for (guint i = 0; i < layout->formulas->len; i++)
        draw_formula(cr, theme, &g_array_index(layout->formulas, EbPlacedMath, i));
    for (guint i = 0; i < layout->texts->len; i++)
        draw_text(cr, theme, &g_array_index(layout->texts, EbText, i), flags);
}

cairo_surface_t *eb_render_image(const EbLayout *layout, double scale, EbRenderFlags flags)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)lround(layout->width * scale),
                                   (int)lround(layout->height * scale));
    g_autoptr(cairo_t) cr = cairo_create(image);
    cairo_scale(cr, scale, scale);
    eb_render(cr, layout, flags);
    cairo_surface_flush(image);
    return image;
}
