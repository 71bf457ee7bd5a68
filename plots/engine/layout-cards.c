/* Sets a figure's cards one under another, each with its formulas on the left and its numbers on
 * the right. */
#include "plots/engine/layout.h"

#include <math.h>

enum {
    FEW_NUMBERS = 9
};

static const double card_gap = 6;
static const double padding = 8;
static const double most_formula_share = 0.68;

typedef struct {
    EbFont heading, formulas, numbers;
    double least_lines; /* the height that a card needs, in lines of formulas */
} Lettering;

static void add_lines(EbLayout *layout, const char *text, EbFont font, EbColour colour, EbBox box)
{
    const double height = eb_font_line_height(font);
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n", -1);
    for (guint i = 0; paragraphs[i] != NULL && box.height >= height; i++) {
        g_auto(GStrv) lines =
            eb_text_wrap(paragraphs[i], font, box.width, (guint)(box.height / height));
        eb_box_drop_top(
            &box,
            eb_layout_place_lines(layout, lines, font, colour, EB_ALIGN_LEFT, box.x, box.y) + 2);
    }
}

static double widest_formula(const EbFigure *figure, EbFont font)
{
    double widest = 0;
    for (guint i = 0; i < figure->cards->len; i++) {
        g_auto(GStrv) lines =
            g_strsplit(g_array_index(figure->cards, EbCard, i).formulas, "\n", -1);
        for (guint j = 0; lines[j] != NULL; j++)
            widest = fmax(widest, eb_text_width(lines[j], font));
    }
    return widest;
}

/* Counted, not measured, so that the lettering stays the same while the digits change. */
static gboolean has_few_numbers(const EbFigure *figure)
{
    for (guint i = 0; i < figure->cards->len; i++) {
        g_auto(GStrv) sides = g_strsplit(g_array_index(figure->cards, EbCard, i).numbers, "=", -1);
        if (g_strv_length(sides) > FEW_NUMBERS + 1)
            return FALSE;
    }
    return TRUE;
}

/* The largest that fits a card of this size. */
static const Lettering *choose_lettering(const EbFigure *figure, EbBox card)
{
    static const Lettering letterings[] = {
        {EB_FONT_HEADING, EB_FONT_LARGE_FORMULA, EB_FONT_FORMULA, 6},
        {EB_FONT_LABEL, EB_FONT_FORMULA, EB_FONT_BODY, 4.6},
        {EB_FONT_LABEL, EB_FONT_BODY, EB_FONT_BODY, 0},
    };
    const double most_width = most_formula_share * card.width - 3 * padding;
    const Lettering *lettering = &letterings[has_few_numbers(figure) ? 0 : 1];
    while (lettering->least_lines > 0 &&
           (widest_formula(figure, lettering->formulas) >= most_width ||
            card.height <= lettering->least_lines * eb_font_line_height(lettering->formulas)))
        lettering++;
    return lettering;
}

/* The lit one has a bar at its edge as well as a tint, so colour is not the only cue. */
static void add_card(EbLayout *layout, const EbCard *card, EbBox box, const Lettering *lettering,
                     double formula_width)
{
    const EbTheme *theme = layout->theme;
    const EbColour accent = eb_theme_series(theme, 0);
    const EbColour ink = card->is_lit ? theme->ink : theme->muted;
    const EbSwatch ground[] = {
        {EB_LAYER_BAND,
         {eb_theme_tint(theme, card->is_lit ? accent : theme->neutral, card->is_lit ? 0.14 : 0.07)},
         box},
        {EB_LAYER_BAND, {accent}, {box.x, box.y, 4, box.height}},
    };
    g_array_append_vals(layout->swatches, ground, card->is_lit ? 2 : 1);

    box = eb_box_inset(box, padding + 4, padding / 2 + 1);
    const double split = fmin(formula_width + 2, most_formula_share * box.width);
    add_lines(
        layout, card->numbers, lettering->numbers, ink,
        (EbBox){box.x + split + 2 * padding, box.y, box.width - split - 2 * padding, box.height});
    box.width = split;
    eb_layout_add_paragraph(layout, card->heading, lettering->heading, ink, &box);
    add_lines(layout, card->formulas, lettering->formulas, ink, box);
}

void eb_layout_add_cards(EbLayout *layout, const EbFigure *figure, EbBox box)
{
    const guint n = figure->cards->len;
    box.height = (box.height - (n - 1) * card_gap) / n;

    const Lettering *lettering = choose_lettering(figure, box);
    for (guint i = 0; i < n && box.width > 12 * padding; i++) {
        add_card(layout, &g_array_index(figure->cards, EbCard, i), box, lettering,
                 widest_formula(figure, lettering->formulas));
        box.y += box.height + card_gap;
    }
}
