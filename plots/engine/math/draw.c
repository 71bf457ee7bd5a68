#include "plots/engine/math/draw.h"

#include "plots/engine/math/font.h"

#include <math.h>

static const double least_clear_em = 22; /* in pixels */

static cairo_surface_type_t target_of(cairo_t *cr)
{
    return cairo_surface_get_type(cairo_get_target(cr));
}

static gboolean is_faint(cairo_t *cr, const EbPiece *piece)
{
    double across = piece->width;
    double down = 0;
    cairo_user_to_device_distance(cr, &across, &down);
    return target_of(cr) == CAIRO_SURFACE_TYPE_IMAGE && across < least_clear_em;
}

/* Cairo names the glyphs of every SVG alike, so two in one web page would swap them; outlines have
 * no names. Hairlines that are thinner than a pixel are inked twice. */
static void draw_glyph(cairo_t *cr, const EbPiece *piece)
{
    const cairo_glyph_t glyphs[] = {{piece->glyph, piece->x, -piece->y}};
    cairo_set_font_matrix(cr, &(cairo_matrix_t){.xx = piece->width, .yy = piece->height});
    if (target_of(cr) == CAIRO_SURFACE_TYPE_SVG) {
        cairo_glyph_path(cr, glyphs, 1);
        cairo_fill(cr);
        return;
    }
    cairo_show_glyphs(cr, glyphs, 1);
    if (is_faint(cr, piece))
        cairo_show_glyphs(cr, glyphs, 1);
}

/* In an image it covers whole rows of pixels, or it would be a grey smear. */
static void draw_rule(cairo_t *cr, const EbPiece *piece)
{
    double left = piece->x;
    double top = -piece->y - piece->height;
    double width = piece->width;
    double height = piece->height;
    if (target_of(cr) == CAIRO_SURFACE_TYPE_IMAGE) {
        cairo_user_to_device(cr, &left, &top);
        cairo_user_to_device_distance(cr, &width, &height);
        top = round(top);
        height = fmax(round(height), 1);
        cairo_device_to_user(cr, &left, &top);
        cairo_device_to_user_distance(cr, &width, &height);
    }
    cairo_rectangle(cr, left, top, width, height);
    cairo_fill(cr);
}

static void draw_words(cairo_t *cr, const EbPiece *piece)
{
    const double scale = piece->width / eb_font_size(EB_WORDS_FONT);
    cairo_save(cr);
    cairo_translate(cr, piece->x, -piece->y);
    cairo_scale(cr, scale, scale);
    eb_text_draw(cr, piece->words, EB_WORDS_FONT, 0, -eb_font_baseline(EB_WORDS_FONT));
    cairo_restore(cr);
}

void eb_math_draw(cairo_t *cr, const EbMath *math, EbMathPen pen, double left, double top)
{
    cairo_save(cr);
    cairo_translate(cr, left, top + pen.size * math->extent.ascent);
    cairo_scale(cr, pen.size, pen.size);
    if (eb_math_font_exists())
        eb_math_font_select(cr);

    for (guint i = 0; i < math->pieces->len; i++) {
        const EbPiece *piece = &g_array_index(math->pieces, EbPiece, i);
        const EbColour colour =
            piece->series >= 0 ? eb_theme_series(pen.theme, (guint)piece->series) : pen.colour;
        cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
        if (piece->kind == EB_PIECE_GLYPH)
            draw_glyph(cr, piece);
        else if (piece->kind == EB_PIECE_RULE)
            draw_rule(cr, piece);
        else
            draw_words(cr, piece);
    }
    cairo_restore(cr);
}
