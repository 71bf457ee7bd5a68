#include "plots/engine/math/typeset.h"

#include "plots/engine/math/font.h"
#include "plots/engine/math/notation.h"
#include "plots/engine/math/reading.h"
#include "plots/engine/math/spacing.h"

#include <math.h>

/* A length from the font's MATH table, at the size of a style. */
#define MEASURE(style, name) (size_of(style) * eb_math_font_measure(HB_OT_MATH_CONSTANT_##name))

/* The plots' font has taller small letters than a math font, and looks as large at this size. */
static const double words_size = 0.86;
static const double fraction_margin = 0.12;

typedef struct {
    EbMath *math; /* which gets the pieces */
    EbMathForm form;
    guint script_level;
    gboolean is_in_fraction;
    gboolean is_cramped; /* under a bar, where superscripts stay low */
    gboolean is_upright;
    int series;
} Style;

/* The pieces that a node has added, set from the origin until they are moved. */
typedef struct {
    guint first;
    guint end;
    EbMathExtent extent;
    gboolean is_letter;
    double slant; /* of a letter; it is part of the width */
    double accent_x;
} Part;

static Part set_node(Style style, const EbMathNode *node);

/* Scripts are a little larger than TeX's, since a screen has fewer dots than paper. */
static double size_of(Style style)
{
    static const double sizes[] = {1, 0.72, 0.58};
    return sizes[MIN(style.script_level, G_N_ELEMENTS(sizes) - 1)];
}

static Style cramp(Style style)
{
    style.is_cramped = TRUE;
    return style;
}

static Part empty_part(Style style)
{
    return (Part){style.math->pieces->len, style.math->pieces->len};
}

static Part add_piece(Style style, EbPiece piece, EbMathExtent extent)
{
    piece.series = style.series;
    g_array_append_val(style.math->pieces, piece);
    return (Part){style.math->pieces->len - 1, style.math->pieces->len, extent};
}

/* Moves `part` to (x, y), and makes it a part of `whole`. */
static void put(Style style, Part *whole, Part part, double x, double y)
{
    for (guint i = part.first; i < part.end; i++) {
        g_array_index(style.math->pieces, EbPiece, i).x += x;
        g_array_index(style.math->pieces, EbPiece, i).y += y;
    }
    whole->end = MAX(whole->end, part.end);
    whole->extent = (EbMathExtent){fmax(whole->extent.width, x + part.extent.width),
                                   fmax(whole->extent.ascent, y + part.extent.ascent),
                                   fmax(whole->extent.descent, part.extent.descent - y)};
}

static void put_centred(Style style, Part *whole, Part part, double width, double y)
{
    put(style, whole, part, (width - part.extent.width) / 2, y);
}

static Part set_rule(Style style, double width, double thickness)
{
    return add_piece(style, (EbPiece){EB_PIECE_RULE, .width = width, .height = thickness},
                     (EbMathExtent){width, thickness});
}

static Part set_words(Style style, const char *words)
{
    const double size = words_size * size_of(style);
    const double width = eb_text_width(words, EB_WORDS_FONT) / eb_font_size(EB_WORDS_FONT);
    return add_piece(style, (EbPiece){EB_PIECE_WORDS, 0, 0, size, size, .words = g_strdup(words)},
                     (EbMathExtent){width * size, 0.9 * size, 0.22 * size});
}

static Part set_glyph(Style style, EbGlyph glyph, double stretch)
{
    const double size = size_of(style);
    const double height = stretch * size;
    Part part =
        add_piece(style, (EbPiece){EB_PIECE_GLYPH, 0, 0, size, height, .glyph = glyph.index},
                  (EbMathExtent){size * (glyph.width + glyph.slant), height * glyph.ascent,
                                 height * glyph.descent});
    part.slant = size * glyph.slant;
    part.accent_x = size * glyph.accent_x;
    return part;
}

/* Past the font's tallest form, that one is stretched. */
static Part set_tall_glyph(Style style, gunichar character, double height)
{
    const double wanted = height / size_of(style);
    const EbGlyph glyph = eb_math_font_tall_glyph(character, wanted);
    return set_glyph(style, glyph, fmax(wanted / fmax(glyph.ascent + glyph.descent, 0.1), 1));
}

/* Centred on the height of a fraction's bar. */
static Part set_on_axis(Style style, gunichar character, double height)
{
    Part whole = empty_part(style);
    const Part part = set_tall_glyph(style, character, height);
    put(style, &whole, part, 0,
        MEASURE(style, AXIS_HEIGHT) - (part.extent.ascent - part.extent.descent) / 2);
    return whole;
}

static gboolean has_room_for_limits(Style style)
{
    return style.form == EB_MATH_DISPLAY && style.script_level == 0;
}

static Part set_symbol(Style style, const EbMathNode *node)
{
    if (node->role == EB_MATH_OPERATOR) {
        const gboolean is_large = has_room_for_limits(style) && !style.is_in_fraction;
        return set_on_axis(style, node->character,
                           is_large ? MEASURE(style, DISPLAY_OPERATOR_MIN_HEIGHT) : 0);
    }

    const gunichar shown = style.is_upright ? node->character : eb_symbol_italic(node->character);
    EbGlyph glyph = eb_math_font_glyph(shown, style.script_level > 0);
    if (glyph.index == 0) {
        char text[8] = "";
        g_unichar_to_utf8(node->character, text);
        return set_words(style, text);
    }
    glyph.slant = shown != node->character ? glyph.slant : 0;
    Part part = set_glyph(style, glyph, 1);
    part.is_letter = TRUE;
    return part;
}

static Part set_fraction(Style style, const EbMathNode *node)
{
    Part whole = empty_part(style);
    Style inner = style;
    inner.script_level += style.is_in_fraction || style.script_level > 0 ? 1 : 0;
    inner.is_in_fraction = TRUE;
    const Part over = set_node(inner, node->body);
    const Part under = set_node(cramp(inner), node->denominator);

    const double thickness = MEASURE(style, FRACTION_RULE_THICKNESS);
    const double bar = MEASURE(style, AXIS_HEIGHT) - thickness / 2;
    const double gap = MEASURE(inner, FRACTION_NUM_DISPLAY_STYLE_GAP_MIN);
    const double rise = fmax(MEASURE(inner, FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP),
                             bar + thickness + gap + over.extent.descent);
    const double drop = fmax(MEASURE(inner, FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN),
                             gap + under.extent.ascent - bar);
    const double width =
        fmax(over.extent.width, under.extent.width) + 2 * fraction_margin * size_of(style);

    put_centred(style, &whole, over, width, rise);
    put_centred(style, &whole, under, width, -drop);
    put(style, &whole, set_rule(style, width, thickness), 0, bar);
    return whole;
}

static Part set_root(Style style, const EbMathNode *node)
{
    Part whole = empty_part(style);
    const Part body = set_node(cramp(style), node->body);
    const double thickness = MEASURE(style, RADICAL_RULE_THICKNESS);
    const double clearance = MEASURE(style, RADICAL_DISPLAY_STYLE_VERTICAL_GAP) + thickness;
    const double needed = eb_math_height(body.extent) + clearance;
    const Part sign = set_tall_glyph(style, U'√', needed);
    const double top = body.extent.ascent + clearance + (eb_math_height(sign.extent) - needed) / 2;

    put(style, &whole, sign, 0, top - sign.extent.ascent);
    put(style, &whole, body, sign.extent.width, 0);
    put(style, &whole, set_rule(style, body.extent.width, thickness), sign.extent.width,
        top - thickness);
    return whole;
}

/* A letter with an accent still takes its scripts as a letter does. */
static Part set_accent(Style style, const EbMathNode *node)
{
    Part body = set_node(cramp(style), node->body);
    const double width = body.extent.width;
    if (!body.is_letter && node->character == EB_ACCENT_BAR) {
        put(style, &body, set_rule(style, width, MEASURE(style, OVERBAR_RULE_THICKNESS)), 0,
            body.extent.ascent + MEASURE(style, OVERBAR_VERTICAL_GAP));
        return body;
    }

    const double covered = body.is_letter ? 0 : width / size_of(style);
    const Part accent = set_glyph(style, eb_math_font_wide_glyph(node->character, covered), 1);
    put(style, &body, accent, (body.is_letter ? body.accent_x : width / 2) - accent.accent_x,
        fmax(body.extent.ascent - MEASURE(style, ACCENT_BASE_HEIGHT), 0));
    body.extent.width = width;
    return body;
}

/* As in TeX, brackets may fall a tenth short of what they hold. */
static Part set_brackets(Style style, const EbMathNode *node)
{
    Part whole = empty_part(style);
    const Part body = set_node(style, node->body);
    const double axis = MEASURE(style, AXIS_HEIGHT);
    const double height = 0.9 * 2 * fmax(body.extent.ascent - axis, body.extent.descent + axis);

    if (node->character != 0)
        put(style, &whole, set_on_axis(style, node->character, height), 0, 0);
    put(style, &whole, body, whole.extent.width, 0);
    if (node->closing != 0)
        put(style, &whole, set_on_axis(style, node->closing, height), whole.extent.width, 0);
    return whole;
}

static void put_limits(Style style, Part *whole, Part body, Part under, Part over)
{
    const double width = fmax(body.extent.width, fmax(under.extent.width, over.extent.width));
    put_centred(style, whole, body, width, 0);
    if (under.end > under.first)
        put_centred(style, whole, under, width,
                    -body.extent.descent -
                        fmax(MEASURE(style, LOWER_LIMIT_BASELINE_DROP_MIN),
                             MEASURE(style, LOWER_LIMIT_GAP_MIN) + under.extent.ascent));
    if (over.end > over.first)
        put_centred(style, whole, over, width,
                    body.extent.ascent +
                        fmax(MEASURE(style, UPPER_LIMIT_BASELINE_RISE_MIN),
                             MEASURE(style, UPPER_LIMIT_GAP_MIN) + over.extent.descent));
}

static void put_scripts(Style style, Part *whole, Part body, Part under, Part over)
{
    double drop = fmax(MEASURE(style, SUBSCRIPT_SHIFT_DOWN),
                       under.extent.ascent - MEASURE(style, SUBSCRIPT_TOP_MAX));
    double rise = fmax(style.is_cramped ? MEASURE(style, SUPERSCRIPT_SHIFT_UP_CRAMPED)
                                        : MEASURE(style, SUPERSCRIPT_SHIFT_UP),
                       over.extent.descent + MEASURE(style, SUPERSCRIPT_BOTTOM_MIN));
    if (!body.is_letter) {
        drop = fmax(drop, body.extent.descent + MEASURE(style, SUBSCRIPT_BASELINE_DROP_MIN) / 2);
        rise = fmax(rise, body.extent.ascent - MEASURE(style, SUPERSCRIPT_BASELINE_DROP_MAX));
    }
    if (under.end > under.first && over.end > over.first)
        drop = fmax(drop, MEASURE(style, SUB_SUPERSCRIPT_GAP_MIN) + under.extent.ascent +
                              over.extent.descent - rise);

    put(style, whole, body, 0, 0);
    if (under.end > under.first)
        put(style, whole, under, body.extent.width - body.slant, -drop);
    if (over.end > over.first)
        put(style, whole, over, body.extent.width, rise);
    whole->extent.width += MEASURE(style, SPACE_AFTER_SCRIPT);
}

static Part set_scripted(Style style, const EbMathNode *node)
{
    Part whole = empty_part(style);
    const Part body = set_node(style, node->body);
    Part scripts[EB_N_SCRIPTS] = {0};
    Style small = style;
    small.script_level++;
    for (EbScript script = 0; script < EB_N_SCRIPTS; script++)
        if (node->scripts[script] != NULL)
            scripts[script] =
                set_node(script == EB_SUBSCRIPT ? cramp(small) : small, node->scripts[script]);

    const gboolean has_limits = node->body->takes_limits && has_room_for_limits(style);
    (has_limits ? put_limits : put_scripts)(style, &whole, body, scripts[EB_SUBSCRIPT],
                                            scripts[EB_SUPERSCRIPT]);
    return whole;
}

/* `part`, which goes at `x`, begins a term if a line may break before it. */
static void add_to_terms(GArray *terms, Part part, double x, EbBreak line_break)
{
    if (terms->len == 0 || line_break != EB_BREAK_NEVER)
        g_array_append_vals(terms, &(EbMathTerm){part.first, line_break, x}, 1);

    EbMathTerm *term = &g_array_index(terms, EbMathTerm, terms->len - 1);
    term->extent = (EbMathExtent){x + part.extent.width - term->x,
                                  fmax(term->extent.ascent, part.extent.ascent),
                                  fmax(term->extent.descent, part.extent.descent)};
}

/* Only the outermost row has `terms` to fill in. */
static Part set_row(Style style, const GPtrArray *children, GArray *terms)
{
    Part whole = empty_part(style);
    EbRowState state = {0};
    for (guint i = 0; i < children->len; i++) {
        const EbJoint joint = eb_row_advance(&state, children, i, style.script_level > 0);
        const Part part = set_node(style, children->pdata[i]);
        const double x = whole.extent.width + joint.space * size_of(style);
        if (terms != NULL && part.end > part.first)
            add_to_terms(terms, part, x, joint.line_break);
        if (children->len == 1)
            return part;
        put(style, &whole, part, x, 0);
    }
    return whole;
}

static Part set_node(Style style, const EbMathNode *node)
{
    Part space = empty_part(style);
    switch (node->kind) {
    case EB_NOTATION_ROW:
        return set_row(style, node->children, NULL);
    case EB_NOTATION_SYMBOL:
        return set_symbol(style, node);
    case EB_NOTATION_TEXT:
        return set_words(style, node->text);
    case EB_NOTATION_FRACTION:
        return set_fraction(style, node);
    case EB_NOTATION_ROOT:
        return set_root(style, node);
    case EB_NOTATION_ACCENT:
        return set_accent(style, node);
    case EB_NOTATION_BRACKETS:
        return set_brackets(style, node);
    case EB_NOTATION_SCRIPTS:
        return set_scripted(style, node);
    case EB_NOTATION_COLOUR:
        style.series = (int)node->series;
        return set_node(style, node->body);
    case EB_NOTATION_UPRIGHT:
        style.is_upright = TRUE;
        return set_node(style, node->body);
    default:
        space.extent.width = node->width * size_of(style);
        return space;
    }
}

/* A line may break between any two words. */
static Part set_reading(Style style, const char *notation)
{
    g_autofree char *reading = eb_notation_read(notation);
    g_auto(GStrv) words = g_strsplit(reading, " ", -1);
    Part whole = empty_part(style);
    for (guint i = 0; words[i] != NULL; i++) {
        const Part part = set_words(style, words[i]);
        const double x = i > 0 ? whole.extent.width + 0.25 : 0;
        add_to_terms(style.math->terms, part, x, EB_BREAK_AT_OPERATOR);
        put(style, &whole, part, x, 0);
    }
    return whole;
}

static EbMath *typeset(const char *notation, Style style)
{
    g_autoptr(EbMathNode) row = eb_math_font_exists() ? eb_notation_parse(notation) : NULL;
    EbMath *math = eb_math_new();
    style.math = math;
    const Part whole =
        row != NULL ? set_row(style, row->children, math->terms) : set_reading(style, notation);
    math->extent = whole.extent;
    return math;
}

EbMath *eb_math_typeset(const char *notation, EbMathForm form)
{
    return typeset(notation, (Style){.form = form, .series = -1});
}

EbMath *eb_math_typeset_inline(const char *notation)
{
    return typeset(notation,
                   (Style){.form = EB_MATH_COMPACT, .is_in_fraction = TRUE, .series = -1});
}
