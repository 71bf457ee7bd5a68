#include "plots/engine/layout.h"

#include "plots/engine/math/typeset.h"

enum {
    MOST_PARAGRAPH_LINES = 3
};

/* Boxes that merely meet, to within rounding, do not touch. */
static const double slack = 0.01;

/* A math font looks as large as the text beside it at this multiple of its size. */
static const double formula_scale = 1.25;

static void clear_text(gpointer data)
{
    g_free(((EbText *)data)->text);
}

static void clear_formula(gpointer data)
{
    eb_math_unref(((EbPlacedMath *)data)->math);
}

EbLayout *eb_layout_new(const EbTheme *theme, double width, double height)
{
    EbLayout *layout = g_new(EbLayout, 1);
    *layout = (EbLayout){
        .theme = theme,
        .width = width,
        .height = height,
        .figures = g_ptr_array_new_with_free_func((GDestroyNotify)eb_figure_free),
        .panels = g_array_new(FALSE, FALSE, sizeof(EbPlacedPanel)),
        .texts = g_array_new(FALSE, FALSE, sizeof(EbText)),
        .formulas = g_array_new(FALSE, FALSE, sizeof(EbPlacedMath)),
        .swatches = g_array_new(FALSE, FALSE, sizeof(EbSwatch)),
    };
    g_array_set_clear_func(layout->texts, clear_text);
    g_array_set_clear_func(layout->formulas, clear_formula);
    return layout;
}

void eb_layout_free(EbLayout *layout)
{
    g_ptr_array_unref(layout->figures);
    g_array_unref(layout->panels);
    g_array_unref(layout->texts);
    g_array_unref(layout->formulas);
    g_array_unref(layout->swatches);
    g_free(layout);
}

EbText eb_text_at(const char *line, EbFont font, EbColour colour, EbAlign align, double x,
                  double top)
{
    const double width = eb_text_width(line, font);
    return (EbText){
        .text = (char *)line,
        .font = font,
        .colour = colour,
        .align = align,
        .box = {x - width * align / 2, top, width, eb_font_line_height(font)},
    };
}

EbText eb_formula_at(const char *notation, EbFont font, EbColour colour, EbAlign align, double x,
                     double top)
{
    g_autoptr(EbMath) math = eb_math_typeset(notation, EB_MATH_COMPACT);
    const double width = formula_scale * eb_font_size(font) * math->extent.width;
    const EbBox box = {x - width * align / 2, top, width, eb_font_line_height(font)};
    return (EbText){(char *)notation, font, colour, align, .box = box, .is_formula = TRUE};
}

static gboolean touch(EbBox a, EbBox b)
{
    return a.x + slack < eb_box_right(b) && b.x + slack < eb_box_right(a) &&
           a.y + slack < eb_box_bottom(b) && b.y + slack < eb_box_bottom(a);
}

gboolean eb_layout_is_free(const EbLayout *layout, EbBox box, gboolean has_halo)
{
    if (box.x < 0 || box.y < 0 || eb_box_right(box) > layout->width ||
        eb_box_bottom(box) > layout->height)
        return FALSE;

    const EbBox claimed = eb_box_inset(box, has_halo ? -3 : 0, 0);
    for (guint i = 0; i < layout->texts->len; i++)
        if (touch(claimed, g_array_index(layout->texts, EbText, i).box))
            return FALSE;
    for (guint i = 0; i < layout->formulas->len; i++)
        if (touch(claimed, g_array_index(layout->formulas, EbPlacedMath, i).box))
            return FALSE;
    return TRUE;
}

static gboolean place_notation(EbLayout *layout, const EbText *text)
{
    g_autoptr(EbMath) math = eb_math_typeset(text->text, EB_MATH_COMPACT);
    const double size = formula_scale * eb_font_size(text->font);
    const double top = text->box.y + eb_font_baseline(text->font) - size * math->extent.ascent;
    EbPlacedMath formula = eb_math_at(math, size, text->colour, text->box.x, top);
    formula.has_halo = text->has_halo;
    return eb_layout_place_math(layout, &formula);
}

gboolean eb_layout_place(EbLayout *layout, const EbText *text)
{
    if (text->is_formula)
        return place_notation(layout, text);
    if (!eb_layout_is_free(layout, text->box, text->has_halo))
        return FALSE;

    EbText copy = *text;
    copy.text = g_strdup(text->text);
    g_array_append_val(layout->texts, copy);
    return TRUE;
}

EbPlacedMath eb_math_at(EbMath *math, double size, EbColour colour, double left, double top)
{
    const EbBox box = {left, top, size * math->extent.width, size * eb_math_height(math->extent)};
    return (EbPlacedMath){math, size, colour, .box = box};
}

gboolean eb_layout_place_math(EbLayout *layout, const EbPlacedMath *formula)
{
    if (!eb_layout_is_free(layout, formula->box, formula->has_halo))
        return FALSE;

    eb_math_ref(formula->math);
    g_array_append_vals(layout->formulas, formula, 1);
    return TRUE;
}

double eb_layout_place_lines(EbLayout *layout, char **lines, EbFont font, EbColour colour,
                             EbAlign align, double x, double top)
{
    double height = 0;
    for (; *lines != NULL; lines++) {
        const EbText text = eb_text_at(*lines, font, colour, align, x, top + height);
        eb_layout_place(layout, &text);
        height += text.box.height;
    }
    return height;
}

void eb_layout_add_paragraph(EbLayout *layout, const char *text, EbFont font, EbColour colour,
                             EbBox *box)
{
    g_auto(GStrv) lines = eb_text_wrap(text, font, box->width, MOST_PARAGRAPH_LINES);
    const double height =
        eb_layout_place_lines(layout, lines, font, colour, EB_ALIGN_LEFT, box->x, box->y);
    eb_box_drop_top(box, height > 0 ? height + 3 : 0);
}
