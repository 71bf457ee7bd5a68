#include "plots/engine/alt-text.h"

#include "core/base/number-format.h"
#include "plots/engine/math/reading.h"

#include <glib/gi18n.h>

enum {
    MOST_NAMES = 12
};

static GPtrArray *names_new(void)
{
    return g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

static void add_name(GPtrArray *names, const char *text, gboolean is_formula)
{
    if (names->len == MOST_NAMES)
        return;
    g_autofree char *name = is_formula ? eb_notation_read(text) : g_strdup(text);
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
}

static char *describe_axis(const EbAxis *axis)
{
    g_autofree char *title = eb_axis_read_title(axis);
    if (axis->kind == EB_SCALE_CATEGORIES) {
        g_autoptr(GPtrArray) names = names_new();
        for (guint i = 0; i < axis->names->len; i++)
            add_name(names, axis->names->pdata[i], FALSE);
        return g_strjoinv(", ", (char **)names->pdata);
    }
    if (axis->kind == EB_SCALE_POWERS || !(axis->low < axis->high))
        return g_strdup(title);

    const int place =
        axis->kind == EB_SCALE_LINEAR ? eb_decimal_exponent(axis->high - axis->low) - 1 : 0;
    return g_strdup_printf(_("%s from %s to %s"), title,
                           eb_format_at(axis->low, place, axis->high).text,
                           eb_format_at(axis->high, place, axis->high).text);
}

static void add_reading(GPtrArray *readings, const char *notation)
{
    if (*notation != '\0')
        g_ptr_array_add(readings, eb_notation_read(notation));
}

static void describe_card(GString *text, const EbCard *card)
{
    g_autoptr(GPtrArray) readings = names_new();
    for (guint i = 0; i < card->entries->len; i++) {
        const EbCardEntry *entry = &g_array_index(card->entries, EbCardEntry, i);
        add_reading(readings, entry->formula);
        for (char **number = entry->numbers; *number != NULL; number++)
            add_reading(readings, *number);
    }

    g_autofree char *joined = g_strjoinv("; ", (char **)readings->pdata);
    g_string_append_printf(text, " %s: %s.", card->heading, joined);
    if (card->note != NULL)
        g_string_append_printf(text, " %s", card->note);
}

char *eb_figure_describe(const EbFigure *figure)
{
    g_autoptr(GPtrArray) names = names_new();
    GString *text = g_string_new(figure->title);
    g_string_append_c(text, '.');
    if (figure->notice != NULL)
        g_string_append_printf(text, " %s", figure->notice);
    for (guint i = 0; i < figure->cards->len; i++)
        describe_card(text, &g_array_index(figure->cards, EbCard, i));

    for (guint i = 0; i < figure->key->len; i++) {
        const EbKeyEntry *entry = &g_array_index(figure->key, EbKeyEntry, i);
        add_name(names, entry->text, entry->is_formula);
    }
    for (guint i = 0; i < figure->panels->len; i++) {
        const EbPanel *panel = figure->panels->pdata[i];
        g_autofree char *up = describe_axis(&panel->y);
        g_autofree char *across = describe_axis(&panel->x);
        if (panel->aspect == 0)
            g_string_append_printf(g_string_append_c(text, ' '), _("Upward: %s; across: %s."), up,
                                   across);
        for (guint j = 0; j < panel->labels->len; j++) {
            const EbLabel *label = &g_array_index(panel->labels, EbLabel, j);
            add_name(names, label->text, label->is_formula);
        }
    }

    g_autofree char *marked = g_strjoinv("; ", (char **)names->pdata);
    if (names->len > 0)
        g_string_append_printf(g_string_append_c(text, ' '), _("It marks: %s."), marked);
    return g_strdelimit(g_string_free(text, FALSE), "\n", ' ');
}
