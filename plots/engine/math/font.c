#include "plots/engine/math/font.h"

#include <pango/pangocairo.h>

enum {
    UNITS_PER_EM = 1000,
    MOST_VARIANTS = 16
};

/* The packages bring the first. The others come with many systems. */
static const char families[] = "Latin Modern Math, STIX Two Math, Cambria Math, "
                               "DejaVu Math TeX Gyre";

typedef struct {
    PangoFontMap *map; /* on which the others depend */
    PangoFont *font;
    hb_font_t *tables; /* NULL if it is no math font */
    cairo_font_face_t *face;
    GMutex lock;
    GHashTable *glyphs; /* from twice a character, plus 1 in a script, to its EbGlyph */
} MathFont;

/* The system offers some font whatever is asked for, and DejaVu Sans has the table but no letters.
 */
static gboolean is_math_font(hb_font_t *font)
{
    hb_codepoint_t italic_x = 0;
    return hb_ot_math_has_data(hb_font_get_face(font)) &&
           hb_font_get_nominal_glyph(font, U'𝑥', &italic_x);
}

static gpointer load_font(gpointer data)
{
    MathFont *self = data;
    self->map = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(self->map);
    g_autoptr(PangoFontDescription) description = pango_font_description_new();
    pango_font_description_set_family_static(description, families);
    pango_font_description_set_size(description, 12 * PANGO_SCALE);
    self->font = pango_context_load_font(context, description);
    g_object_unref(context);
    if (self->font == NULL)
        return self;

    hb_font_t *found = pango_font_get_hb_font(self->font);
    cairo_scaled_font_t *scaled = pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(self->font));
    if (scaled == NULL || !is_math_font(found))
        return self;

    self->face = cairo_scaled_font_get_font_face(scaled);
    self->glyphs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    self->tables = hb_font_create(hb_font_get_face(found));
    hb_font_set_scale(self->tables, UNITS_PER_EM, UNITS_PER_EM);
    hb_font_make_immutable(self->tables);
    return self;
}

static MathFont *get_font(void)
{
    static MathFont font;
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, load_font, &font);
}

static double in_ems(hb_position_t length)
{
    return (double)length / UNITS_PER_EM;
}

gboolean eb_math_font_exists(void)
{
    return get_font()->tables != NULL;
}

double eb_math_font_measure(hb_ot_math_constant_t constant)
{
    return in_ems(hb_ot_math_get_constant(get_font()->tables, constant));
}

static EbGlyph measure_glyph(hb_codepoint_t index)
{
    hb_font_t *tables = get_font()->tables;
    hb_glyph_extents_t ink = {0};
    hb_font_get_glyph_extents(tables, index, &ink);
    return (EbGlyph){
        .index = index,
        .width = in_ems(hb_font_get_glyph_h_advance(tables, index)),
        .ascent = in_ems(ink.y_bearing),
        .descent = in_ems(-ink.height - ink.y_bearing),
        .slant = in_ems(hb_ot_math_get_glyph_italics_correction(tables, index)),
        .accent_x = in_ems(hb_ot_math_get_glyph_top_accent_attachment(tables, index)),
    };
}

static hb_codepoint_t find_index(gunichar character, gboolean is_script)
{
    const hb_feature_t script_style = {HB_TAG('s', 's', 't', 'y'), is_script ? 1 : 0,
                                       HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    hb_buffer_t *buffer = hb_buffer_create();
    guint n = 0;
    hb_buffer_add_utf32(buffer, &character, 1, 0, 1);
    hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, HB_SCRIPT_MATH);
    hb_shape(get_font()->tables, buffer, &script_style, 1);

    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &n);
    const hb_codepoint_t index = n == 1 ? glyphs->codepoint : 0;
    hb_buffer_destroy(buffer);
    return index;
}

/* Only what the font has is kept, which bounds the table. */
EbGlyph eb_math_font_glyph(gunichar character, gboolean is_script)
{
    MathFont *self = get_font();
    gpointer key = GUINT_TO_POINTER(2 * character + (is_script ? 1 : 0));
    g_mutex_lock(&self->lock);
    const EbGlyph *kept = g_hash_table_lookup(self->glyphs, key);
    const EbGlyph glyph = kept != NULL ? *kept : measure_glyph(find_index(character, is_script));
    if (kept == NULL && glyph.index != 0)
        g_hash_table_insert(self->glyphs, key, g_memdup2(&glyph, sizeof glyph));
    g_mutex_unlock(&self->lock);
    return glyph;
}

static EbGlyph find_variant(gunichar character, hb_direction_t direction, double length)
{
    const EbGlyph plain = eb_math_font_glyph(character, FALSE);
    hb_ot_math_glyph_variant_t variants[MOST_VARIANTS];
    guint n = MOST_VARIANTS;
    hb_ot_math_get_glyph_variants(get_font()->tables, plain.index, direction, 0, &n, variants);

    guint i = 0;
    while (i + 1 < n &&
           in_ems(variants[direction == HB_DIRECTION_LTR ? i + 1 : i].advance) < length)
        i++;
    return i > 0 ? measure_glyph(variants[i].glyph) : plain;
}

EbGlyph eb_math_font_tall_glyph(gunichar character, double height)
{
    return find_variant(character, HB_DIRECTION_BTT, height);
}

EbGlyph eb_math_font_wide_glyph(gunichar character, double width)
{
    return find_variant(character, HB_DIRECTION_LTR, width);
}

void eb_math_font_select(cairo_t *cr)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_set_font_face(cr, get_font()->face);
}
