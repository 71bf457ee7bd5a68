/* Measuring, wrapping and drawing text with Pango, on any thread. Each thread keeps the lines that
 * it has shaped, since an animation shows the same ones frame after frame. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* These share their metrics, so an exported SVG keeps its layout on other machines. */
#define EB_FONT_FAMILIES "Liberation Sans, Arial, Helvetica, sans-serif"

typedef enum {
    EB_FONT_SMALL, /* ticks and keys */
    EB_FONT_LABEL, /* direct labels */
    EB_FONT_BODY,  /* axis titles and tables */
    EB_FONT_HEADING,
    EB_N_FONTS
} EbFont;

double eb_font_size(EbFont font);
gboolean eb_font_is_bold(EbFont font);
double eb_font_line_height(EbFont font);

/* From the top of a line. */
double eb_font_baseline(EbFont font);

double eb_text_width(const char *line, EbFont font);

/* At most `most_lines` lines no wider than `width`; what does not fit gives way to an ellipsis.
 * NULL text has no lines. The caller frees them with g_strfreev(). */
char **eb_text_wrap(const char *text, EbFont font, double width, guint most_lines);

void eb_text_draw(cairo_t *cr, const char *line, EbFont font, double left, double top);
