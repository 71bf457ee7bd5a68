/* The math font: its glyphs, and the measures in its OpenType MATH table. It is loaded once and
 * never freed, and any thread may use it. Lengths are in ems, and heights go upward. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <hb-ot.h>

typedef struct {
    guint index; /* 0 if the font lacks it */
    double width;
    double ascent; /* of its ink, like the next */
    double descent;
    double slant;    /* how far it leans out to the right: the italic correction */
    double accent_x; /* where an accent is centred */
} EbGlyph;

/* Without a math font, none of the others may be called. */
gboolean eb_math_font_exists(void);

double eb_math_font_measure(hb_ot_math_constant_t constant);

/* A script has glyphs that are drawn to be read small. */
EbGlyph eb_math_font_glyph(gunichar character, gboolean is_script);

/* The least form that is so high, or the widest that is no wider; failing that, the nearest. */
EbGlyph eb_math_font_tall_glyph(gunichar character, double height);
EbGlyph eb_math_font_wide_glyph(gunichar character, double width);

/* Makes it the font of `cr`. */
void eb_math_font_select(cairo_t *cr);
