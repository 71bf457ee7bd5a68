/* Fits a figure's cards into a box: the best of several formats that leaves their formulas large
 * enough to read, with the cards one under another or abreast. */
#include "plots/engine/layout.h"

#include "plots/engine/math/formula-block.h"

#include <math.h>

enum {
    MOST_NOTE_LINES = 2
};

static const double card_gap = 6;
static const double bar_width = 4;
static const double size_step = 0.94;
static const double heading_gap = 0.2; /* in ems */

/* From the best. A small box gives up large sums first, and then some of the numbers. */
static const struct {
    EbFormulaFormat format;
    double largest, smallest; /* the size of an em */
} choices[] = {
    {{EB_MATH_DISPLAY, EB_MOST_CARD_NUMBERS, 0}, 40, 17},
    {{EB_MATH_COMPACT, EB_MOST_CARD_NUMBERS, 0}, 22, 15},
    {{EB_MATH_COMPACT, EB_MOST_CARD_NUMBERS, 1, TRUE}, 20, 15},
    {{EB_MATH_COMPACT, 6, 0, TRUE}, 18, 13},
    {{EB_MATH_COMPACT, 6, 1, TRUE}, 18, 13},
    {{EB_MATH_COMPACT, 4, 0, TRUE}, 18, 12},
    {{EB_MATH_COMPACT, 4, 2, TRUE}, 18, 12},
    {{EB_MATH_COMPACT, 3, 3, TRUE}, 16, 12},
    {{EB_MATH_COMPACT, 3, 0, TRUE}, 16, 11},
    {{EB_MATH_COMPACT, 2, 2, TRUE}, 16, 10},
    {{EB_MATH_COMPACT, 1, 1, TRUE}, 14, 9},
    {{EB_MATH_COMPACT, 0, 1, TRUE}, 14, 5},
};

typedef struct {
    const GArray *cards;
    GPtrArray *entries; /* for each card, its array of EbTypesetEntry */
    EbBox box;
    EbFormulaFormat format;
    double size;
    gboolean is_abreast;
} Fitting;

static EbFont heading_font(const Fitting *fitting)
{
    return fitting->size >= 20 ? EB_FONT_HEADING : EB_FONT_LABEL;
}

/* The box within a card's margins. */
static EbBox inside(const Fitting *fitting, EbBox card)
{
    return eb_box_inset(card, bar_width + 0.4 * fitting->size, 0.3 * fitting->size);
}

static double card_width(const Fitting *fitting)
{
    const guint n = fitting->is_abreast ? fitting->cards->len : 1;
    return (fitting->box.width - (n - 1) * card_gap) / n;
}

static char **wrap_note(const Fitting *fitting, guint index, double width)
{
    return eb_text_wrap(g_array_index(fitting->cards, EbCard, index).note, EB_FONT_SMALL, width,
                        MOST_NOTE_LINES);
}

/* The height that a card needs; infinite if it is too narrow. */
static double measure_card(const Fitting *fitting, guint index)
{
    const EbBox room = inside(fitting, (EbBox){.width = card_width(fitting)});
    const double width = room.width / fitting->size;
    g_auto(EbFormulaBlock) block =
        eb_formula_block_arrange(fitting->entries->pdata[index], fitting->format, width);
    if (block.width > width)
        return INFINITY;

    g_auto(GStrv) note = wrap_note(fitting, index, room.width);
    return 2 * room.y + eb_font_line_height(heading_font(fitting)) +
           g_strv_length(note) * eb_font_line_height(EB_FONT_SMALL) +
           (block.height + heading_gap) * fitting->size;
}

static double spare_height(const Fitting *fitting)
{
    double needed = -card_gap;
    for (guint i = 0; i < fitting->cards->len && needed <= fitting->box.height; i++)
        needed = fitting->is_abreast ? fmax(needed, measure_card(fitting, i))
                                     : needed + card_gap + measure_card(fitting, i);
    return fitting->box.height - needed;
}

static gboolean try_size(Fitting *fitting, double size)
{
    fitting->size = size;
    fitting->is_abreast = FALSE;
    if (spare_height(fitting) >= 0)
        return TRUE;
    fitting->is_abreast = TRUE;
    return spare_height(fitting) >= 0;
}

static gboolean choose_format(Fitting *fitting)
{
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        double size = choices[i].smallest;
        fitting->format = choices[i].format;
        if (!try_size(fitting, size))
            continue;
        while (size / size_step <= choices[i].largest && try_size(fitting, size / size_step))
            size /= size_step;
        return try_size(fitting, size);
    }
    return FALSE;
}

/* The lit one has a bar at its edge as well as a tint, so colour is not the only cue. */
static void add_ground(EbLayout *layout, gboolean is_lit, EbBox box)
{
    const EbTheme *theme = layout->theme;
    const EbColour accent = eb_theme_series(theme, 0);
    const EbSwatch ground[] = {
        {EB_LAYER_BAND,
         {eb_theme_tint(theme, is_lit ? accent : theme->neutral, is_lit ? 0.1 : 0.05)},
         box},
        {EB_LAYER_BAND, {accent}, {box.x, box.y, bar_width, box.height}},
    };
    g_array_append_vals(layout->swatches, ground, is_lit ? 2 : 1);
}

static void add_card(EbLayout *layout, const Fitting *fitting, guint index, EbBox box)
{
    const EbCard *card = &g_array_index(fitting->cards, EbCard, index);
    const EbColour ink = card->is_lit ? layout->theme->ink : layout->theme->muted;
    const EbBox room = inside(fitting, box);
    const double size = fitting->size;
    g_auto(GStrv) heading = eb_text_wrap(card->heading, heading_font(fitting), room.width, 1);
    g_auto(GStrv) note = wrap_note(fitting, index, room.width);
    g_auto(EbFormulaBlock) block = eb_formula_block_arrange(fitting->entries->pdata[index],
                                                            fitting->format, room.width / size);

    double top = round(room.y);
    add_ground(layout, card->is_lit, box);
    top += eb_layout_place_lines(layout, heading, heading_font(fitting), ink, EB_ALIGN_LEFT, room.x,
                                 top);
    top += eb_layout_place_lines(layout, note, EB_FONT_SMALL, layout->theme->muted, EB_ALIGN_LEFT,
                                 room.x, top);
    top += heading_gap * size;
    top += CLAMP((eb_box_bottom(room) - top - block.height * size) / 2, 0, size);

    for (guint i = 0; i < block.items->len; i++) {
        const EbBlockItem *item = &g_array_index(block.items, EbBlockItem, i);
        const EbPlacedMath placed = eb_math_at(item->math, item->scale * size, ink,
                                               room.x + item->x * size, top + item->top * size);
        if (item->math->pieces->len > 0)
            eb_layout_place_math(layout, &placed);
    }
}

void eb_layout_add_cards(EbLayout *layout, const EbFigure *figure, EbBox box)
{
    const guint n = figure->cards->len;
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < n; i++)
        g_ptr_array_add(entries, eb_card_typeset(&g_array_index(figure->cards, EbCard, i)));

    Fitting fitting = {figure->cards, entries, box};
    if (!choose_format(&fitting))
        return;

    const double extra = spare_height(&fitting) / n;
    box.width = card_width(&fitting);
    for (guint i = 0; i < n; i++) {
        if (!fitting.is_abreast)
            box.height = measure_card(&fitting, i) + extra;
        add_card(layout, &fitting, i, box);
        if (fitting.is_abreast)
            box.x += box.width + card_gap;
        else
            box.y += box.height + card_gap;
    }
}
