#include "plots/engine/highlight.h"

#include <string.h>

static const EbColour pen = {0.94, 0.86, 0.2, 1};
static const double receded_strength = 0.45;

static gboolean has_name(const char *text, const char *folded_name)
{
    g_autofree char *folded = g_utf8_casefold(text != NULL ? text : "", -1);
    return strstr(folded, folded_name) != NULL;
}

/* On dark paper it is fainter, so that light ink still reads. */
static EbColour glow_of(const EbTheme *theme)
{
    return eb_theme_tint(theme, pen, theme->paper.green > 0.5 ? 0.6 : 0.33);
}

static void recede(EbLayer *layer)
{
    layer->style.colour.alpha *= receded_strength;
    for (guint i = 0; i < layer->marks->len; i++)
        g_array_index(layer->marks, EbMark, i).colour.alpha *= receded_strength;
}

static gboolean is_filled(EbLayerKind kind)
{
    return kind == EB_LAYER_BAND || kind == EB_LAYER_BARS || kind == EB_LAYER_AREA ||
           kind == EB_LAYER_CELLS;
}

/* A wider copy, just behind the layer at `place`. */
static void add_glow(EbPanel *panel, guint place, EbColour colour)
{
    const EbLayer *layer = panel->layers->pdata[place];
    const gboolean is_dot = layer->kind == EB_LAYER_POINTS || layer->kind == EB_LAYER_RUG;
    const EbStyle style = {colour, layer->style.width + (is_dot ? 4 : 7),
                           .marker = layer->style.marker, .bend = layer->style.bend};
    EbLayer *glow = eb_panel_add_layer(panel, layer->kind, style, NULL);
    glow->piles = layer->piles;
    g_array_append_vals(glow->marks, layer->marks->data, layer->marks->len);
    for (guint i = 0; i < glow->marks->len; i++) {
        g_array_index(glow->marks, EbMark, i).colour = colour;
        g_array_index(glow->marks, EbMark, i).row = 0;
    }
    g_ptr_array_insert(panel->layers, (int)place,
                       g_ptr_array_steal_index(panel->layers, panel->layers->len - 1));
}

static gboolean light_layers(EbPanel *panel, const char *name, EbColour colour)
{
    gboolean has_any = FALSE;
    for (guint i = 0; i < panel->layers->len; i++)
        has_any |= has_name(((const EbLayer *)panel->layers->pdata[i])->name, name);

    for (guint i = has_any ? panel->layers->len : 0; i-- > 0;) {
        EbLayer *layer = panel->layers->pdata[i];
        if (layer->kind == EB_LAYER_HANDLES)
            continue;
        if (!has_name(layer->name, name))
            recede(layer);
        /* The points of a pile are spaced by their size, so a wider copy would not lie on them. */
        else if (!is_filled(layer->kind) && layer->piles.tallest == 0)
            add_glow(panel, i, colour);
    }
    return has_any;
}

static gboolean is_label(const EbLayout *layout, const EbText *text)
{
    for (guint i = 0; i < layout->panels->len; i++) {
        const GArray *labels = g_array_index(layout->panels, EbPlacedPanel, i).panel->labels;
        for (guint j = 0; j < labels->len; j++)
            if (g_str_has_prefix(g_array_index(labels, EbLabel, j).text, text->text))
                return TRUE;
    }
    for (guint i = 0; i < layout->figures->len; i++) {
        const EbFigure *figure = layout->figures->pdata[i];
        for (guint j = 0; j < figure->key->len; j++)
            if (g_str_equal(g_array_index(figure->key, EbKeyEntry, j).text, text->text))
                return TRUE;
        for (guint j = 0; j < figure->panels->len; j++) {
            GPtrArray *lanes = ((const EbPanel *)figure->panels->pdata[j])->y.names;
            if (lanes != NULL &&
                g_ptr_array_find_with_equal_func(lanes, text->text, g_str_equal, NULL))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean light_labels(EbLayout *layout, const char *name)
{
    gboolean has_any = FALSE;
    for (guint i = 0; i < layout->texts->len; i++) {
        EbText *text = &g_array_index(layout->texts, EbText, i);
        if (!has_name(text->text, name) || !is_label(layout, text))
            continue;
        const EbSwatch stroke = {
            EB_LAYER_BAND, {glow_of(layout->theme)}, eb_box_inset(text->box, -3, 0)};
        g_array_append_vals(layout->swatches, &stroke, 1);
        text->has_halo = FALSE;
        text->colour = layout->theme->ink;
        has_any = TRUE;
    }
    return has_any;
}

gboolean eb_layout_highlight(EbLayout *layout, const char *name)
{
    if (name == NULL || *name == '\0')
        return FALSE;

    g_autofree char *folded = g_utf8_casefold(name, -1);
    gboolean has_any = light_labels(layout, folded);
    for (guint i = 0; i < layout->figures->len; i++) {
        const GPtrArray *panels = ((const EbFigure *)layout->figures->pdata[i])->panels;
        for (guint j = 0; j < panels->len; j++)
            has_any |= light_layers(panels->pdata[j], folded, glow_of(layout->theme));
    }
    return has_any;
}

/* “Component 2” keeps its number, and “its mean, 2.43” does not. */
static void list_name(GPtrArray *names, const char *text)
{
    g_autoptr(GRegex) number = g_regex_new("[\\s,:=]*[−-]?(\\d+[.,]\\d|\\d\\d).*", 0, 0, NULL);
    g_autofree char *name = g_regex_replace_literal(number, text, -1, 0, "", 0, NULL);
    if (name != NULL && *name != '\0' &&
        !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
}

void eb_layout_list_highlights(const EbLayout *layout, GPtrArray *names)
{
    for (guint i = 0; i < layout->panels->len; i++) {
        const GPtrArray *layers = g_array_index(layout->panels, EbPlacedPanel, i).panel->layers;
        for (guint j = 0; j < layers->len; j++) {
            const EbLayer *layer = layers->pdata[j];
            if (layer->name != NULL && layer->kind != EB_LAYER_HANDLES)
                list_name(names, layer->name);
        }
    }
    for (guint i = 0; i < layout->texts->len; i++)
        if (is_label(layout, &g_array_index(layout->texts, EbText, i)))
            list_name(names, g_array_index(layout->texts, EbText, i).text);
}
