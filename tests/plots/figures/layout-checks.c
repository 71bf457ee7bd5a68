#include "tests/plots/figures/layout-checks.h"
#include "plots/engine/math/notation.h"
#include "plots/engine/math/typeset.h"

#include <math.h>
#include <string.h>

static const double slack = 0.01;

typedef struct {
    const EbLayout *layout;
    const char *what;
    gboolean is_strict;
} Check;

static void require(const Check *check, gboolean holds, const char *fault, const char *text)
{
    if (holds)
        return;
    g_test_message("%s, at %g×%g: %s “%s”", check->what, check->layout->width,
                   check->layout->height, fault, text != NULL ? text : "");
    g_test_fail();
}

static const EbText *text_at(const EbLayout *layout, guint index)
{
    return &g_array_index(layout->texts, EbText, index);
}

/* The texts come first, and then the formulas. */
static EbBox box_at(const EbLayout *layout, guint index)
{
    return index < layout->texts->len
               ? text_at(layout, index)->box
               : g_array_index(layout->formulas, EbPlacedMath, index - layout->texts->len).box;
}

static gboolean overlap(EbBox a, EbBox b)
{
    return a.x + slack < eb_box_right(b) && b.x + slack < eb_box_right(a) &&
           a.y + slack < eb_box_bottom(b) && b.y + slack < eb_box_bottom(a);
}

static gboolean has_no_number(const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    return (strstr(lower, "nan") != NULL || strstr(lower, "inf") != NULL) &&
           g_regex_match_simple("\\b(nan|inf)\\b", lower, 0, 0);
}

void check_texts(const EbLayout *layout, const char *what)
{
    const Check check = {layout, what};
    for (guint i = 0; i < layout->texts->len + layout->formulas->len; i++) {
        const EbBox box = box_at(layout, i);
        const EbText *text = i < layout->texts->len ? text_at(layout, i) : NULL;
        const char *words = text != NULL ? text->text : "a formula";
        require(&check,
                box.x >= 0 && box.y >= 0 && eb_box_right(box) <= layout->width + slack &&
                    eb_box_bottom(box) <= layout->height + slack,
                "clips", words);
        require(&check, text == NULL || fabs(box.width - eb_text_width(words, text->font)) < slack,
                "mismeasures", words);
        require(&check, !has_no_number(words), "has no number in", words);
        for (guint j = 0; j < i; j++)
            require(&check, !overlap(box, box_at(layout, j)), "has something under", words);
    }
}

static void append_without_spaces(GString *out, const char *text)
{
    for (; *text != '\0'; text++)
        if (*text != ' ')
            g_string_append_c(out, *text);
}

/* Text may have been wrapped over lines that follow one another. */
static gboolean shows(const Check *check, const char *text)
{
    g_autoptr(GString) all = g_string_new(NULL);
    g_autoptr(GString) wanted = g_string_new(NULL);
    for (guint i = 0; i < check->layout->texts->len; i++)
        append_without_spaces(all, text_at(check->layout, i)->text);
    append_without_spaces(wanted, text);
    g_string_truncate(wanted, check->is_strict ? wanted->len : strcspn(text, " "));
    return strstr(all->str, wanted->str) != NULL;
}

static gboolean shows_formula(const Check *check, const char *notation)
{
    g_autoptr(EbMath) wanted = eb_math_typeset(notation, EB_MATH_COMPACT);
    for (guint i = 0; i < check->layout->formulas->len; i++)
        if (g_array_index(check->layout->formulas, EbPlacedMath, i).math->pieces->len ==
            wanted->pieces->len)
            return TRUE;
    return wanted->pieces->len == 0;
}

/* The same words may stand elsewhere, so it has to cover the place. */
static gboolean shows_at(const Check *check, const char *words, EbBox place)
{
    for (guint i = 0; i < check->layout->texts->len; i++)
        if (g_str_equal(text_at(check->layout, i)->text, words) &&
            overlap(text_at(check->layout, i)->box, place))
            return TRUE;
    return FALSE;
}

static EbBox place_of_tick(const EbPlacedPanel *placed, gboolean is_x, double value)
{
    return is_x ? (EbBox){eb_scale_to_pixel(&placed->x, value) - 2, eb_box_bottom(placed->frame), 4,
                          20}
                : (EbBox){placed->frame.x - 12, eb_scale_to_pixel(&placed->y, value) - 2, 12, 4};
}

static void check_ticks(const Check *check, const EbPlacedPanel *placed, gboolean is_x)
{
    const EbTicks *ticks = is_x ? &placed->x_ticks : &placed->y_ticks;
    const EbAxis *axis = is_x ? &placed->panel->x : &placed->panel->y;
    guint n_shown = 0;
    for (guint i = 0; i < ticks->n; i++) {
        const char *label = ticks->labels[i].text;
        const gboolean is_shown =
            shows_at(check, label, place_of_tick(placed, is_x, ticks->values[i]));
        n_shown += is_shown ? 1 : 0;
        require(check, is_shown || !check->is_strict, "leaves out the tick", label);
        require(check, i == 0 || !g_str_equal(label, ticks->labels[i - 1].text), "repeats the tick",
                label);
        require(check,
                (is_x ? placed->x : placed->y).kind == EB_SCALE_LINEAR ||
                    ticks->values[i] == round(ticks->values[i]),
                "has a fraction for the tick", label);
    }
    require(check, n_shown > 0, "has no tick on the axis", axis->title);
}

static void check_title(const Check *check, const EbAxis *axis)
{
    g_autofree char *plain = eb_axis_read_title(axis);
    require(check, shows(check, plain) || (axis->is_formula && shows_formula(check, axis->title)),
            "leaves out the title", plain);
}

static void check_names(const Check *check, const EbPlacedPanel *placed)
{
    const EbPanel *panel = placed->panel;
    for (guint i = 0; placed->y.kind == EB_SCALE_CATEGORIES && i < panel->y.names->len; i++) {
        const char *name = panel->y.names->pdata[i];
        require(check, *name == '\0' || shows_at(check, name, place_of_tick(placed, FALSE, i)),
                "leaves out the lane", name);
    }
    for (guint i = 0; i < panel->labels->len; i++) {
        const EbLabel *label = &g_array_index(panel->labels, EbLabel, i);
        g_autofree char *heading = g_strndup(label->text, strcspn(label->text, "\n"));
        if (label->place == EB_LABEL_EDGE || label->place == EB_LABEL_MARGIN)
            require(check,
                    label->is_formula ? shows_formula(check, heading) : shows(check, heading),
                    "leaves out the name", heading);
    }
}

static void check_panel(const Check *check, const EbPlacedPanel *placed)
{
    const EbPanel *panel = placed->panel;
    const double least_frame = check->is_strict ? 30 : 20;
    const gboolean has_own_height = panel->height > 0 || placed->y.kind == EB_SCALE_CATEGORIES;
    require(check,
            placed->frame.width >= least_frame &&
                (has_own_height || placed->frame.height >= least_frame),
            "has no room for the panel", panel->y.title);
    if (placed->shows_x_axis && !panel->x.is_hidden) {
        check_ticks(check, placed, TRUE);
        check_title(check, &panel->x);
    }
    if (placed->y.kind != EB_SCALE_CATEGORIES && panel->aspect == 0 && !panel->y.is_hidden)
        check_ticks(check, placed, FALSE);
    check_title(check, &panel->y);
    if (check->is_strict)
        check_names(check, placed);
}

static void check_card(const Check *check, const EbCard *card)
{
    require(check, shows(check, card->heading), "leaves out the heading", card->heading);
    for (guint i = 0; i < card->entries->len; i++) {
        const EbCardEntry *entry = &g_array_index(card->entries, EbCardEntry, i);
        g_autofree char *all = g_strjoinv(" ", entry->numbers);
        g_autoptr(EbMathNode) formula = eb_notation_parse(entry->formula);
        g_autoptr(EbMathNode) numbers = eb_notation_parse(all);
        require(check, formula != NULL && numbers != NULL, "has bad notation in or beside",
                entry->formula);
        require(check, shows_formula(check, entry->formula), "leaves out the formula",
                entry->formula);
    }
}

static void check_figure(const Check *check)
{
    const EbLayout *layout = check->layout;
    const EbFigure *figure = layout->figures->pdata[0];
    if (figure->notice != NULL) {
        require(check, shows(check, figure->notice), "leaves out the notice", figure->notice);
        return;
    }

    require(check,
            layout->panels->len + figure->cards->len > 0 &&
                (!check->is_strict || layout->panels->len == figure->panels->len),
            "leaves out panels of", figure->title);
    for (guint i = 0; i < figure->cards->len; i++)
        check_card(check, &g_array_index(figure->cards, EbCard, i));
    for (guint i = 0; i < layout->panels->len; i++)
        check_panel(check, &g_array_index(layout->panels, EbPlacedPanel, i));
    for (guint i = 0; check->is_strict && i < figure->key->len; i++) {
        const EbKeyEntry *entry = &g_array_index(figure->key, EbKeyEntry, i);
        require(check,
                entry->is_formula ? shows_formula(check, entry->text) : shows(check, entry->text),
                "leaves out of the key", entry->text);
    }
}

void check_essentials(const EbLayout *layout, const char *what)
{
    check_figure(&(Check){layout, what, FALSE});
}

void check_nothing_left_out(const EbLayout *layout, const char *what)
{
    check_figure(&(Check){layout, what, TRUE});
}
