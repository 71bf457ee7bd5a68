#include "plots/engine/hit-test.h"

#include "core/base/typed-names.h"
#include "plots/engine/mark-position.h"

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
    case EB_LAYER_AREA:
    case EB_LAYER_ARROWS:
        return INFINITY;
    case EB_LAYER_CELLS:
    case EB_LAYER_BARS:
        return gap_to(x, at->x, at->x2) + gap_to(y, at->y - 3, at->y2) == 0 ? reach - 1 : INFINITY;
    case EB_LAYER_SPAN:
        return hypot(gap_to(x, at->x, at->x2), at->y - y);
    case EB_LAYER_SEGMENTS:
        return hypot(gap_to(x, fmin(at->x, at->x2), fmax(at->x, at->x2)),
                     gap_to(y, fmin(at->y, at->y2), fmax(at->y, at->y2))) +
               4;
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
        const EbMark at = eb_mark_locate(placed, layer, mark);
        const double score = rank(layer, &at, x, y);
        if (score >= *best)
            continue;
        const gboolean is_wide = layer->kind == EB_LAYER_BARS || layer->kind == EB_LAYER_SPAN;
        *best = score;
        *hit = (EbHit){placed, layer, *mark, is_wide ? (at.x + at.x2) / 2 : at.x,
                       layer->kind == EB_LAYER_RULE ? y : at.y};
    }
}

static gboolean holds(EbBox box, double x, double y)
{
    return gap_to(x, box.x, eb_box_right(box)) + gap_to(y, box.y, eb_box_bottom(box)) == 0;
}

static gboolean has_rows(const EbLayer *layer)
{
    return layer->marks->len > 0 && g_array_index(layer->marks, EbMark, 0).row > 0;
}

static EbHit search(const EbLayout *layout, double x, double y, gboolean wants_rows)
{
    EbHit hit = {0};
    double best = reach;
    for (guint i = 0; i < layout->panels->len; i++) {
        const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, i);
        for (guint j = 0;
             holds(eb_box_inset(placed->frame, -6, -6), x, y) && j < placed->panel->layers->len;
             j++)
            if (!wants_rows || has_rows(placed->panel->layers->pdata[j]))
                search_layer(placed, placed->panel->layers->pdata[j], x, y, &hit, &best);
    }
    return hit;
}

EbHit eb_hit_find(const EbLayout *layout, double x, double y)
{
    return search(layout, x, y, FALSE);
}

guint eb_hit_find_row(const EbLayout *layout, double x, double y)
{
    return search(layout, x, y, TRUE).mark.row;
}

static void append_reading(GString *text, const EbAxis *axis, const char *value)
{
    g_autofree char *whole = eb_axis_read_title(axis);
    g_autofree char *title = eb_excerpt(whole, 30);
    g_string_append_printf(text, *title != '\0' ? "\n%s: %s" : "\n%s%s", title, value);
}

static void append_range(GString *text, const EbAxis *axis, const EbScale *scale, double from,
                         double to)
{
    const EbNumberText first = eb_scale_format(scale, from);
    g_autofree char *range =
        g_strdup_printf(_("%s to %s"), first.text, eb_scale_format(scale, to).text);
    append_reading(text, axis, from != to ? range : first.text);
}

char *eb_hit_describe(const EbHit *hit)
{
    const EbPlacedPanel *placed = hit->placed;
    const EbLayerKind kind = hit->layer->kind;
    GString *text = g_string_new(hit->layer->name);
    if (kind == EB_LAYER_HANDLES || placed->panel->aspect > 0)
        return g_string_free(text, FALSE);

    const EbMark *mark = &hit->mark;
    const gboolean is_wide =
        kind == EB_LAYER_BARS || kind == EB_LAYER_SPAN || kind == EB_LAYER_SEGMENTS;
    const double right = is_wide ? mark->x2 : mark->x;
    const GPtrArray *lanes = placed->panel->x.names;
    if (placed->x.kind == EB_SCALE_CATEGORIES)
        append_reading(
            text, &placed->panel->x,
            lanes->pdata[(guint)CLAMP(round(mark->x / 2 + right / 2), 0, lanes->len - 1)]);
    else
        append_range(
            text, hit->layer->x_title != NULL ? &(EbAxis){hit->layer->x_title} : &placed->panel->x,
            &placed->x, mark->x, right);
    if (placed->y.kind == EB_SCALE_CATEGORIES || placed->panel->y.is_hidden)
        return g_string_free(text, FALSE);

    if (kind == EB_LAYER_SEGMENTS)
        append_range(text, &placed->panel->y, &placed->y, mark->y, mark->y2);
    else if (kind == EB_LAYER_BAND)
        append_range(text, &placed->panel->y, &placed->y, mark->y2, mark->y);
    else if (kind == EB_LAYER_BARS)
        append_range(text, &placed->panel->y, &placed->y, mark->y - mark->y2, mark->y - mark->y2);
    else if (kind == EB_LAYER_LINE || kind == EB_LAYER_POINTS)
        append_range(text, &placed->panel->y, &placed->y, mark->y, mark->y);
    return g_string_free(text, FALSE);
}

const EbPlacedPanel *eb_hit_find_panel(const EbLayout *layout, double x, double y)
{
    for (guint i = 0; i < layout->panels->len; i++) {
        const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, i);
        if (holds(placed->frame, x, y))
            return placed;
    }
    return NULL;
}

const EbPlacedPanel *eb_hit_find_plane(const EbLayout *layout, double x, double y)
{
    const EbPlacedPanel *placed = eb_hit_find_panel(layout, x, y);
    return placed != NULL && placed->panel->is_pickable ? placed : NULL;
}

GArray *eb_hit_list_rows(const EbPlacedPanel *placed, EbBox box)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < placed->panel->layers->len; i++) {
        const EbLayer *layer = placed->panel->layers->pdata[i];
        for (guint j = 0; j < layer->marks->len; j++) {
            const EbMark *mark = &g_array_index(layer->marks, EbMark, j);
            const EbMark at = mark->row > 0 ? eb_mark_locate(placed, layer, mark) : *mark;
            if (mark->row > 0 && holds(box, at.x, at.y))
                g_array_append_vals(rows, &(guint){mark->row - 1}, 1);
        }
    }
    return rows;
}

EbSteering eb_grip_steering(EbGrip grip, const EbScale *across, const EbScale *up, double x,
                            double y)
{
    const double value = eb_scale_to_value(across, CLAMP(x, across->from, across->to));
    const double pixel = (across->high - across->low) / (across->to - across->from);
    return (EbSteering){grip.is_in_plane ? 2 : 1,
                        {grip.parameter, grip.y_parameter},
                        {isnan(grip.anchor) ? value : fmax(fabs(value - grip.anchor), 2 * pixel),
                         eb_scale_to_value(up, CLAMP(y, up->to, up->from))}};
}
