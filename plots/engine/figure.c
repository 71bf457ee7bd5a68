#include "plots/engine/figure.h"
#include "plots/engine/math/reading.h"

#include <math.h>

static void free_layer(gpointer data)
{
    EbLayer *layer = data;
    g_free(layer->name);
    g_free(layer->x_title);
    g_array_unref(layer->marks);
    g_free(layer);
}

static void clear_label(gpointer data)
{
    g_free(((EbLabel *)data)->text);
}

static void clear_key_entry(gpointer data)
{
    g_free(((EbKeyEntry *)data)->text);
}

static void clear_card_entry(gpointer data)
{
    const EbCardEntry *entry = data;
    g_free(entry->formula);
    g_strfreev(entry->numbers);
}

static void clear_card(gpointer data)
{
    const EbCard *card = data;
    g_free(card->heading);
    g_free(card->note);
    g_array_unref(card->entries);
}

static void clear_axis(EbAxis *axis)
{
    g_free(axis->title);
    g_free(axis->column);
    g_clear_pointer(&axis->names, g_ptr_array_unref);
}

static void free_panel(gpointer data)
{
    EbPanel *panel = data;
    clear_axis(&panel->x);
    clear_axis(&panel->y);
    g_ptr_array_unref(panel->layers);
    g_array_unref(panel->labels);
    g_free(panel);
}

EbFigure *eb_figure_new(const EbTheme *theme, const char *title_format, ...)
{
    EbFigure *figure = g_new0(EbFigure, 1);
    va_list arguments;
    va_start(arguments, title_format);
    figure->title = g_strdup_vprintf(title_format, arguments);
    va_end(arguments);

    figure->theme = theme;
    figure->panels = g_ptr_array_new_with_free_func(free_panel);
    figure->key = g_array_new(FALSE, FALSE, sizeof(EbKeyEntry));
    g_array_set_clear_func(figure->key, clear_key_entry);
    figure->cards = g_array_new(FALSE, FALSE, sizeof(EbCard));
    g_array_set_clear_func(figure->cards, clear_card);
    return figure;
}

void eb_figure_free(EbFigure *figure)
{
    g_free(figure->title);
    g_free(figure->sentence);
    g_free(figure->support);
    g_free(figure->notice);
    g_ptr_array_unref(figure->panels);
    g_array_unref(figure->key);
    g_array_unref(figure->cards);
    g_free(figure);
}

EbPanel *eb_figure_add_panel(EbFigure *figure, const char *x_title, const char *y_title)
{
    EbPanel *panel = g_new(EbPanel, 1);
    *panel = (EbPanel){
        .x = {.title = g_strdup(x_title), .low = INFINITY, .high = -INFINITY},
        .y = {.title = g_strdup(y_title), .low = INFINITY, .high = -INFINITY},
        .layers = g_ptr_array_new_with_free_func(free_layer),
        .labels = g_array_new(FALSE, FALSE, sizeof(EbLabel)),
    };
    g_array_set_clear_func(panel->labels, clear_label);
    g_ptr_array_add(figure->panels, panel);
    return panel;
}

void eb_figure_add_key(EbFigure *figure, const char *text, EbLayerKind kind, EbStyle style)
{
    g_array_append_vals(figure->key, &(EbKeyEntry){g_strdup(text), kind, style}, 1);
}

EbCard *eb_figure_add_card(EbFigure *figure, const char *heading, const char *note, gboolean is_lit)
{
    const EbCard card = {g_strdup(heading), g_strdup(note),
                         g_array_new(FALSE, FALSE, sizeof(EbCardEntry)), is_lit};
    g_array_set_clear_func(card.entries, clear_card_entry);
    g_array_append_val(figure->cards, card);
    return &g_array_index(figure->cards, EbCard, figure->cards->len - 1);
}

void eb_card_add_entry(EbCard *card, const char *formula, char **numbers)
{
    const EbCardEntry entry = {g_strdup(formula),
                               numbers != NULL ? g_strdupv(numbers) : g_new0(char *, 1)};
    g_array_append_val(card->entries, entry);
}

EbStyle eb_figure_series_style(const EbFigure *figure, guint series, double width)
{
    return (EbStyle){
        .colour = eb_theme_series(figure->theme, series),
        .width = width,
        .dash = series / EB_N_SERIES_COLOURS % EB_N_DASHES,
        .marker = series % EB_MARKER_TICK,
    };
}

void eb_axis_include(EbAxis *axis, double value)
{
    if (isfinite(value)) {
        axis->low = fmin(axis->low, value);
        axis->high = fmax(axis->high, value);
    }
}

void eb_axis_pad(EbAxis *axis, double share)
{
    const double padding = axis->high > axis->low ? share * (axis->high - axis->low) : 0;
    axis->low -= padding;
    axis->high += padding;
}

char *eb_axis_read_title(const EbAxis *axis)
{
    if (axis->title == NULL)
        return g_strdup("");
    return axis->is_formula ? eb_notation_read(axis->title) : g_strdup(axis->title);
}

double eb_axis_add_category(EbAxis *axis, const char *name)
{
    if (axis->names == NULL)
        axis->names = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(axis->names, g_strdup(name));
    axis->kind = EB_SCALE_CATEGORIES;
    return axis->names->len - 1;
}

EbLayer *eb_panel_add_layer(EbPanel *panel, EbLayerKind kind, EbStyle style, const char *name)
{
    EbLayer *layer = g_new(EbLayer, 1);
    *layer = (EbLayer){kind, style, g_strdup(name), .grip = {0, NAN},
                       .marks = g_array_new(FALSE, FALSE, sizeof(EbMark))};
    g_ptr_array_add(panel->layers, layer);
    return layer;
}

static void add_label(EbPanel *panel, const char *text, EbLabelPlace place, EbMark at,
                      gboolean is_formula)
{
    if (!isnan(at.x) && !isnan(at.y))
        g_array_append_vals(
            panel->labels,
            &(EbLabel){g_strdup(text), place, at.x, at.y, at.colour, at.x2, is_formula}, 1);
}

void eb_panel_add_label(EbPanel *panel, const char *text, EbLabelPlace place, EbMark at)
{
    add_label(panel, text, place, at, FALSE);
}

void eb_panel_add_formula(EbPanel *panel, const char *notation, EbLabelPlace place, EbMark at)
{
    add_label(panel, notation, place, at, TRUE);
}

void eb_figure_add_formula_key(EbFigure *figure, const char *notation, EbLayerKind kind,
                               EbStyle style)
{
    g_array_append_vals(figure->key, &(EbKeyEntry){g_strdup(notation), kind, style, TRUE}, 1);
}

void eb_layer_add(EbLayer *layer, EbMark mark)
{
    if (!isnan(mark.x) && !isnan(mark.y) && !isnan(mark.x2) && !isnan(mark.y2))
        g_array_append_vals(layer->marks, &mark, 1);
}
