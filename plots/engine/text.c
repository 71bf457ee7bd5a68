#include "plots/engine/text.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <string.h>

enum {
    MOST_KEPT_LINES = 1500,
    MOST_CHARACTERS = 1000
};

typedef struct {
    PangoContext *context;
    GHashTable *lines[EB_N_FONTS]; /* from text to PangoLayout */
} Typesetter;

double eb_font_size(EbFont font)
{
    static const double sizes[EB_N_FONTS] = {12, 13, 13, 16};
    return sizes[font];
}

gboolean eb_font_is_bold(EbFont font)
{
    return font == EB_FONT_LABEL || font == EB_FONT_HEADING;
}

double eb_font_line_height(EbFont font)
{
    return round(1.2 * eb_font_size(font));
}

double eb_font_baseline(EbFont font)
{
    return round(0.92 * eb_font_size(font));
}

static void free_typesetter(gpointer data)
{
    Typesetter *typesetter = data;
    for (EbFont font = 0; font < EB_N_FONTS; font++)
        g_hash_table_unref(typesetter->lines[font]);
    g_object_unref(typesetter->context);
    g_free(typesetter);
}

/* Without hinting, text is as wide at one scale as at any other. */
static PangoContext *context_new(void)
{
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();

    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(options);
    return context;
}

static Typesetter *get_typesetter(void)
{
    static GPrivate of_thread = G_PRIVATE_INIT(free_typesetter);
    Typesetter *typesetter = g_private_get(&of_thread);
    if (typesetter != NULL)
        return typesetter;

    typesetter = g_new(Typesetter, 1);
    typesetter->context = context_new();
    for (EbFont font = 0; font < EB_N_FONTS; font++)
        typesetter->lines[font] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    g_private_set(&of_thread, typesetter);
    return typesetter;
}

static PangoLayout *layout_new(const char *text, EbFont font)
{
    PangoLayout *layout = pango_layout_new(get_typesetter()->context);
    g_autoptr(PangoFontDescription) description = pango_font_description_new();

    pango_font_description_set_family_static(description, EB_FONT_FAMILIES);
    pango_font_description_set_absolute_size(description, eb_font_size(font) * PANGO_SCALE);
    pango_font_description_set_weight(description, eb_font_is_bold(font) ? PANGO_WEIGHT_BOLD
                                                                         : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, description);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

/* Valid until the next call. */
static PangoLayout *shape(const char *line, EbFont font)
{
    GHashTable *lines = get_typesetter()->lines[font];
    PangoLayout *layout = g_hash_table_lookup(lines, line);
    if (layout != NULL)
        return layout;

    if (g_hash_table_size(lines) >= MOST_KEPT_LINES)
        g_hash_table_remove_all(lines);
    layout = layout_new(line, font);
    g_hash_table_insert(lines, g_strdup(line), layout);
    return layout;
}

double eb_text_width(const char *line, EbFont font)
{
    int width = 0;
    pango_layout_get_size(shape(line, font), &width, NULL);
    return pango_units_to_double(width);
}

static char *end_with_ellipsis(char *line, EbFont font, double width)
{
    for (;;) {
        g_autofree char *ended = g_strconcat(g_strchomp(line), "…", NULL);
        if (*line == '\0' || eb_text_width(ended, font) <= width)
            return g_steal_pointer(&ended);
        *g_utf8_prev_char(line + strlen(line)) = '\0';
    }
}

static void add_wrapped(GStrvBuilder *lines, const char *text, EbFont font, double width,
                        guint most_lines)
{
    g_autofree char *head =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MOST_CHARACTERS));
    g_autoptr(PangoLayout) layout = layout_new(head, font);
    pango_layout_set_single_paragraph_mode(layout, FALSE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, pango_units_from_double(fmax(width, 1)));

    const guint n_lines = (guint)pango_layout_get_line_count(layout);
    for (guint i = 0; i < MIN(n_lines, most_lines); i++) {
        const PangoLayoutLine *range = pango_layout_get_line_readonly(layout, (int)i);
        g_autofree char *line = g_strndup(head + range->start_index, (gsize)range->length);
        const gboolean is_cut = i + 1 == most_lines && n_lines > most_lines;
        g_autofree char *cut = is_cut ? end_with_ellipsis(line, font, width) : NULL;
        g_strv_builder_add(lines, is_cut ? cut : g_strchomp(line));
    }
}

char **eb_text_wrap(const char *text, EbFont font, double width, guint most_lines)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    if (text == NULL || *text == '\0')
        return g_strv_builder_end(lines);

    if (strlen(text) <= MOST_CHARACTERS && eb_text_width(text, font) <= width)
        g_strv_builder_add(lines, text);
    else
        add_wrapped(lines, text, font, width, most_lines);
    return g_strv_builder_end(lines);
}

void eb_text_draw(cairo_t *cr, const char *line, EbFont font, double left, double top)
{
    cairo_move_to(cr, left, top + eb_font_baseline(font));
    pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(shape(line, font), 0));
    cairo_new_path(cr);
}
