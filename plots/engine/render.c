#include "plots/engine/render.h"

#include "plots/engine/math/draw.h"

#include <math.h>

/* A layer's marks in pixels, with all that is needed to draw them. */
typedef struct {
    cairo_t *cr;
    const EbTheme *theme;
    EbStyle style;
    const EbMark *marks;
    guint n_marks;
} Brush;

static void set_colour(cairo_t *cr, EbColour colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static void stroke(cairo_t *cr, EbStyle style)
{
    const double unit = fmax(style.width, 1.5);
    const double dashes[EB_N_DASHES][2] = {{0, 0}, {3.2 * unit, 2.2 * unit}, {unit, 1.6 * unit}};
    set_colour(cr, style.colour);
    cairo_set_line_width(cr, style.width);
    cairo_set_dash(cr, dashes[style.dash], style.dash == EB_DASH_SOLID ? 0 : 2, 0);
    cairo_stroke(cr);
}

static void add_segment(cairo_t *cr, double x, double y, double x2, double y2)
{
    cairo_move_to(cr, x, y);
    cairo_line_to(cr, x2, y2);
}

/* A line of width 1 is sharp only through the middles of pixels. */
static double sharpen(double coordinate)
{
    return floor(coordinate) + 0.5;
}

static void add_marker(cairo_t *cr, EbMarker marker, double x, double y, double radius)
{
    static const struct {
        guint n_corners;
        double size; /* so that all look as heavy as the circle */
        double turn;
    } polygons[] = {
        [EB_MARKER_SQUARE] = {4, 1.25, G_PI_4},
        [EB_MARKER_TRIANGLE] = {3, 1.4, 0},
        [EB_MARKER_DIAMOND] = {4, 1.3, 0},
    };

    cairo_new_sub_path(cr);
    if (marker == EB_MARKER_CIRCLE)
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    for (guint i = 0; i < polygons[marker].n_corners; i++) {
        const double angle = polygons[marker].turn + 2 * G_PI * i / polygons[marker].n_corners;
        const double reach = radius * polygons[marker].size;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

static void fill_marker(const Brush *brush, const EbMark *mark, double radius, EbColour colour)
{
    add_marker(brush->cr, brush->style.marker, mark->x, mark->y, radius);
    set_colour(brush->cr, colour);
    cairo_fill(brush->cr);
}

static EbColour colour_of(const Brush *brush, const EbMark *mark)
{
    return mark->colour.alpha > 0 ? mark->colour : brush->style.colour;
}

static void draw_line(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++)
        cairo_line_to(brush->cr, brush->marks[i].x, brush->marks[i].y);
    stroke(brush->cr, brush->style);
}

static void draw_band(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++)
        cairo_line_to(brush->cr, brush->marks[i].x, brush->marks[i].y);
    for (guint i = brush->n_marks; i-- > 0;)
        cairo_line_to(brush->cr, brush->marks[i].x, brush->marks[i].y2);
    set_colour(brush->cr, brush->style.colour);
    cairo_fill(brush->cr);
}

static void draw_points(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *mark = &brush->marks[i];
        const EbColour colour = colour_of(brush, mark);
        if (brush->style.marker == EB_MARKER_TICK) {
            cairo_rectangle(brush->cr, mark->x - brush->style.width / 2, mark->y - 4,
                            brush->style.width, 8);
            set_colour(brush->cr, colour);
            cairo_fill(brush->cr);
            continue;
        }
        /* A rim of paper keeps large markers apart where they overlap. */
        if (brush->style.width >= 3.5)
            fill_marker(brush, mark, brush->style.width + 0.9, brush->theme->paper);
        fill_marker(brush, mark, brush->style.width, colour);
    }
}

static void draw_bars(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *bar = &brush->marks[i];
        const double left = round(bar->x);
        const double width = fmax(round(bar->x2) - left - (bar->x2 - bar->x >= 6 ? 1 : 0), 1);
        cairo_rectangle(brush->cr, left, bar->y, width, bar->y2 - bar->y);
        set_colour(brush->cr, colour_of(brush, bar));
        cairo_fill(brush->cr);
    }
}

static void draw_rules(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *rule = &brush->marks[i];
        add_segment(brush->cr, sharpen(rule->x), rule->y2, sharpen(rule->x), rule->y);
    }
    stroke(brush->cr, brush->style);
}

static void draw_spans(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *span = &brush->marks[i];
        const double y = sharpen(span->y);
        add_segment(brush->cr, span->x, y, span->x2, y);
        add_segment(brush->cr, sharpen(span->x), y - 5.5, sharpen(span->x), y + 5.5);
        add_segment(brush->cr, sharpen(span->x2), y - 5.5, sharpen(span->x2), y + 5.5);
    }
    stroke(brush->cr, brush->style);
}

static void draw_segments(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *mark = &brush->marks[i];
        add_segment(brush->cr, mark->x, mark->y, mark->x2, mark->y2);
    }
    stroke(brush->cr, brush->style);
}

static void draw_handles(const Brush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        fill_marker(brush, &brush->marks[i], brush->style.width, brush->style.colour);
        fill_marker(brush, &brush->marks[i], brush->style.width - 2.2, brush->theme->paper);
    }
}

static void draw_marks(const Brush *brush, EbLayerKind kind)
{
    static void (*const routines[])(const Brush *brush) = {
        [EB_LAYER_LINE] = draw_line,         [EB_LAYER_BAND] = draw_band,
        [EB_LAYER_POINTS] = draw_points,     [EB_LAYER_BARS] = draw_bars,
        [EB_LAYER_RUG] = draw_points,        [EB_LAYER_RULE] = draw_rules,
        [EB_LAYER_SPAN] = draw_spans,        [EB_LAYER_HANDLES] = draw_handles,
        [EB_LAYER_SEGMENTS] = draw_segments,
    };
    routines[kind](brush);
}

EbMark eb_render_locate(const EbPlacedPanel *placed, const EbLayer *layer, const EbMark *mark)
{
    const EbBox frame = placed->frame;
    EbMark at = {eb_scale_to_pixel(&placed->x, mark->x), eb_scale_to_pixel(&placed->y, mark->y),
                 eb_scale_to_pixel(&placed->x, mark->x2), eb_scale_to_pixel(&placed->y, mark->y2),
                 mark->colour};

    if (layer->kind == EB_LAYER_RUG)
        at.y = (placed->y.from + eb_box_bottom(frame)) / 2;
    if (layer->kind == EB_LAYER_RULE)
        at.y2 = eb_box_bottom(frame);
    /* One count among thousands is still a bar that can be seen. */
    if (layer->kind == EB_LAYER_BARS && mark->y2 == 0 && mark->y > 0 &&
        placed->y.kind != EB_SCALE_CATEGORIES)
        at.y = fmin(at.y, at.y2 - 1);
    if (layer->kind == EB_LAYER_HANDLES) {
        at.x = CLAMP(at.x, frame.x, eb_box_right(frame));
        at.y = CLAMP(at.y, frame.y, eb_box_bottom(frame));
    }
    return at;
}

static void draw_layer(cairo_t *cr, const EbTheme *theme, const EbPlacedPanel *placed,
                       const EbLayer *layer)
{
    g_autofree EbMark *marks = g_new(EbMark, layer->marks->len);
    for (guint i = 0; i < layer->marks->len; i++)
        marks[i] = eb_render_locate(placed, layer, &g_array_index(layer->marks, EbMark, i));

    cairo_save(cr);
    if (layer->kind != EB_LAYER_HANDLES) {
        const EbBox frame = placed->frame;
        cairo_rectangle(cr, frame.x, frame.y, frame.width, frame.height);
        cairo_clip(cr);
    }
    draw_marks(&(Brush){cr, theme, layer->style, marks, layer->marks->len}, layer->kind);
    cairo_restore(cr);
}

static void draw_axes(cairo_t *cr, const EbTheme *theme, const EbPlacedPanel *placed)
{
    const EbBox frame = placed->frame;
    const double bottom = eb_box_bottom(frame);

    for (guint i = 0; i < placed->y_ticks.n; i++) {
        const double y = sharpen(eb_scale_to_pixel(&placed->y, placed->y_ticks.values[i]));
        add_segment(cr, frame.x, y, eb_box_right(frame), y);
    }
    stroke(cr, (EbStyle){theme->grid, 1});
    if (!placed->shows_x_axis)
        return;

    add_segment(cr, frame.x, bottom + 0.5, eb_box_right(frame), bottom + 0.5);
    for (guint i = 0; i < placed->x_ticks.n; i++) {
        const double x = sharpen(eb_scale_to_pixel(&placed->x, placed->x_ticks.values[i]));
        add_segment(cr, x, bottom + 1, x, bottom + 5);
    }
    stroke(cr, (EbStyle){theme->neutral, 1});
}

static void draw_swatch(cairo_t *cr, const EbTheme *theme, const EbSwatch *swatch)
{
    const EbBox box = swatch->box;
    const double middle = box.y + box.height / 2;
    EbMark marks[2] = {{box.x + box.width / 2, middle}};

    if (swatch->kind == EB_LAYER_BAND) {
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
        set_colour(cr, swatch->style.colour);
        cairo_fill(cr);
        return;
    }
    if (swatch->kind == EB_LAYER_LINE) {
        marks[0] = (EbMark){box.x, middle};
        marks[1] = (EbMark){eb_box_right(box), middle};
    } else if (swatch->kind == EB_LAYER_BARS) {
        marks[0] = (EbMark){box.x + 3, middle - 5, eb_box_right(box), middle + 5};
    }
    draw_marks(&(Brush){cr, theme, swatch->style, marks, swatch->kind == EB_LAYER_LINE ? 2 : 1},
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
    set_colour(cr, eb_colour_fade(theme->paper, 0.85));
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
    set_colour(cr, text->colour);
    if (flags & EB_RENDER_TEXT)
        eb_text_draw(cr, text->text, text->font, text->box.x, text->box.y);
}

void eb_render(cairo_t *cr, const EbLayout *layout, EbRenderFlags flags)
{
    const EbTheme *theme = layout->theme;
    set_colour(cr, theme->paper);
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
