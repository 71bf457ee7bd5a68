#include "plots/hit.h"

#include "core/base/names.h"
#include "plots/render.h"

#include <glib/gi18n.h>
#include <math.h>

static const double reach = 12;

static double gap_to(double value, double low, double high)
{
    return fmax(fmax(low - value, value - high), 0);
}

/* Within reach, a handle wins over a point, a point over a line, and anything over a bar. */
static double rank(const EbLayer *layer, const EbMark *at, double x, double y)
{
    const double distance = hypot(at->x - x, at->y - y);
    switch (layer->kind) {
    case EB_LAYER_HANDLES:
        return distance < reach ? distance - reach : INFINITY;
    case EB_LAYER_BARS:
        return gap_to(x, at->x, at->x2) + gap_to(y, at->y - 3, at->y2) == 0 ? reach - 1 : INFINITY;
    case EB_LAYER_SPAN:
        return hypot(gap_to(x, at->x, at->x2), at->y - y);
    case EB_LAYER_RULE:
        return 2 * hypot(at->x - x, gap_to(y, at->y, at->y2)) + 2;
    case EB_LAYER_LINE:
        return distance + 2;
    default:
        return distance;
    }
}

static void search_layer(const EbPlacedPanel *placed, const EbLayer *layer, double x, double y,
                         EbHit *hit, double *best)
{
    for (guint i = 0; layer->name != NULL && i < layer->marks->len; i++) {
        const EbMark *mark = &g_array_index(layer->marks, EbMark, i);
        const EbMark at = eb_render_locate(placed, layer, mark);
        const double score = rank(layer, &at, x, y);
        if (score >= *best)
            continue;
        const gboolean is_wide = layer->kind == EB_LAYER_BARS || layer->kind == EB_LAYER_SPAN;
        *best = score;
        *hit = (EbHit){placed, layer, *mark, is_wide ? (at.x + at.x2) / 2 : at.x,
                       layer->kind == EB_LAYER_RULE ? y : at.y};
    }
}

EbHit eb_hit_find(const EbLayout *layout, double x, double y)
{
    EbHit hit = {0};
    double best = reach;
    for (guint i = 0; i < layout->panels->len; i++) {
        const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, i);
        const EbBox near = eb_box_inset(placed->frame, -6, -6);
        if (gap_to(x, near.x, eb_box_right(near)) + gap_to(y, near.y, eb_box_bottom(near)) > 0)
            continue;
        for (guint j = 0; j < placed->panel->layers->len; j++)
            search_layer(placed, placed->panel->layers->pdata[j], x, y, &hit, &best);
    }
    return hit;
}

static void append_reading(GString *text, const EbAxis *axis, const char *value)
{
    g_autofree char *title = eb_excerpt(axis->title != NULL ? axis->title : "", 30);
    g_string_append_printf(text, *title != '\0' ? "\n%s: %s" : "\n%s%s", title, value);
}

char *eb_hit_describe(const EbHit *hit)
{
    const EbPlacedPanel *placed = hit->placed;
    const EbLayerKind kind = hit->layer->kind;
    GString *text = g_string_new(hit->layer->name);
    if (kind == EB_LAYER_HANDLES)
        return g_string_free(text, FALSE);

    const EbNumberText x = eb_scale_format(&placed->x, hit->mark.x);
    g_autofree char *range =
        g_strdup_printf(_("%s to %s"), x.text, eb_scale_format(&placed->x, hit->mark.x2).text);
    append_reading(text, &placed->panel->x,
                   kind == EB_LAYER_BARS || kind == EB_LAYER_SPAN ? range : x.text);
    if (kind == EB_LAYER_LINE || kind == EB_LAYER_POINTS || kind == EB_LAYER_BARS)
        append_reading(text, &placed->panel->y,
                       eb_scale_format(&placed->y, hit->mark.y - hit->mark.y2).text);
    return g_string_free(text, FALSE);
}

double eb_grip_value(EbGrip grip, const EbScale *scale, double x)
{
    const double value = eb_scale_to_value(scale, CLAMP(x, scale->from, scale->to));
    const double pixel = (scale->high - scale->low) / (scale->to - scale->from);
    return isnan(grip.anchor) ? value : fmax(fabs(value - grip.anchor), 2 * pixel);
}
