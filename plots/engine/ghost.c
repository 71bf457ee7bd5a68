#include "plots/engine/ghost.h"

#include <glib/gi18n.h>
#include <math.h>

/* Two statistics share an axis while the narrower keeps this share of it. */
static const double least_share = 0.06;

static const double fill_opacity = 0.1;
static const double headroom = 1.12;

typedef struct {
    EbPanel *panel;
    EbAxis *x; /* the one that the panel is drawn against */
    EbStyle style;
    const char *letter;
    const char *label;
    double stretch; /* of y, so that two distributions have the same area */
    EbMark top;     /* where the letter goes; its y is −∞ until there is a line */
} Overlay;

EbStyle eb_ghost_style(const EbTheme *theme, guint slot)
{
    /* The first series are taken by the sample and the components. */
    static const guint series[] = {3, 2, 4, 5, 6};
    return (EbStyle){eb_theme_series(theme, series[slot % G_N_ELEMENTS(series)]), 2,
                     slot % 2 == 0 ? EB_DASH_LONG : EB_DASH_DOTTED};
}

static EbAxis *x_axis_of(const EbFigure *figure, guint index)
{
    const gboolean is_stack = !figure->is_grid && !figure->may_stand_abreast;
    return &((EbPanel *)figure->panels->pdata[is_stack ? figure->panels->len - 1 : index])->x;
}

static gboolean is_statistic(const EbFigure *figure, guint index)
{
    return ((const EbPanel *)figure->panels->pdata[index])->x.is_statistic ||
           x_axis_of(figure, index)->is_statistic;
}

static gboolean is_same_quantity(const EbAxis *axis, const EbAxis *other)
{
    const gboolean are_plain = axis->kind != EB_SCALE_CATEGORIES &&
                               other->kind != EB_SCALE_CATEGORIES &&
                               (axis->kind == EB_SCALE_POWERS) == (other->kind == EB_SCALE_POWERS);
    return are_plain && g_strcmp0(axis->title, other->title) == 0;
}

static gboolean are_comparable(const EbAxis *axis, const EbAxis *other)
{
    const double both = fmax(axis->high, other->high) - fmin(axis->low, other->low);
    return fmin(axis->high - axis->low, other->high - other->low) >= least_share * both;
}

static gboolean have_same_y(const EbPanel *panel, const EbPanel *other)
{
    return (panel->area > 0 && other->area > 0) ||
           (panel->y.kind == EB_SCALE_CATEGORIES && other->y.kind == EB_SCALE_CATEGORIES) ||
           (!panel->y.is_hidden && is_same_quantity(&panel->y, &other->y));
}

static gboolean panels_match(const EbFigure *figure, guint index, const EbFigure *ghost,
                             guint ghost_index)
{
    const EbAxis *x = x_axis_of(figure, index);
    const EbAxis *ghost_x = x_axis_of(ghost, ghost_index);
    return have_same_y(figure->panels->pdata[index], ghost->panels->pdata[ghost_index]) &&
           (is_same_quantity(x, ghost_x) ||
            (is_statistic(figure, index) && is_statistic(ghost, ghost_index) &&
             are_comparable(x, ghost_x)));
}

static void add_point(Overlay *overlay, EbLayer *layer, double x, double y, gboolean is_break)
{
    const EbMark mark = {x, overlay->stretch * y, .is_break = is_break};
    eb_layer_add(layer, mark);
    if (mark.y > overlay->top.y)
        overlay->top = (EbMark){mark.x, mark.y, .colour = overlay->style.colour};
}

static EbLayer *add_line(const Overlay *overlay)
{
    return eb_panel_add_layer(overlay->panel, EB_LAYER_LINE, overlay->style, overlay->label);
}

/* Bars become their outline, so that those under them stay in view. */
static void add_outline(Overlay *overlay, const GArray *bars)
{
    EbLayer *fill =
        eb_panel_add_layer(overlay->panel, EB_LAYER_AREA,
                           (EbStyle){eb_colour_fade(overlay->style.colour, fill_opacity)}, NULL);
    EbLayer *line = add_line(overlay);
    const EbMark *bar = (const EbMark *)bars->data;
    line->style.dash = EB_DASH_SOLID;
    for (guint i = 0; i < bars->len; i++) {
        const double slack = (bar[i].x2 - bar[i].x) / 100;
        if (i == 0 || bar[i].x > bar[i - 1].x2 + slack)
            add_point(overlay, line, bar[i].x, 0, TRUE);
        add_point(overlay, line, bar[i].x, bar[i].y, FALSE);
        add_point(overlay, line, bar[i].x2, bar[i].y, FALSE);
        if (i + 1 == bars->len || bar[i + 1].x > bar[i].x2 + slack)
            add_point(overlay, line, bar[i].x2, 0, FALSE);
    }
    g_array_append_vals(fill->marks, line->marks->data, line->marks->len);
}

static void add_edge(Overlay *overlay, const GArray *marks, gboolean is_lower)
{
    EbLayer *line = add_line(overlay);
    for (guint i = 0; i < marks->len; i++) {
        const EbMark *mark = &g_array_index(marks, EbMark, i);
        add_point(overlay, line, mark->x, is_lower ? mark->y2 : mark->y, mark->is_break);
    }
}

/* The marks as they are, `shift` further along y. */
static void add_copy(const Overlay *overlay, const EbLayer *layer, double shift)
{
    const EbStyle style = {overlay->style.colour, layer->style.width, .marker = layer->style.marker,
                           .is_hollow = TRUE};
    EbLayer *copy = eb_panel_add_layer(overlay->panel, layer->kind, style, overlay->label);
    copy->piles = layer->piles;
    for (guint i = 0; i < layer->marks->len; i++) {
        const EbMark *mark = &g_array_index(layer->marks, EbMark, i);
        eb_layer_add(copy, (EbMark){mark->x, overlay->stretch * mark->y + shift, mark->x2,
                                    overlay->stretch * mark->y2 + shift, .rise = mark->rise,
                                    .is_break = mark->is_break});
    }
}

static void add_layer(Overlay *overlay, const EbLayer *layer)
{
    if (layer->kind == EB_LAYER_BARS)
        add_outline(overlay, layer->marks);
    else if (layer->kind == EB_LAYER_LINE || layer->kind == EB_LAYER_AREA ||
             layer->kind == EB_LAYER_BAND)
        add_edge(overlay, layer->marks, FALSE);
    else
        add_copy(overlay, layer, 0);
    if (layer->kind == EB_LAYER_BAND && overlay->panel->area == 0)
        add_edge(overlay, layer->marks, TRUE);
}

/* The ghost's lanes follow the panel's own, with the numbers at their ends. */
static double add_lanes(const Overlay *overlay, const EbPanel *ghost)
{
    const double shift = overlay->panel->y.names->len;
    for (guint i = 0; i < ghost->y.names->len; i++) {
        g_autofree char *name =
            g_strdup_printf("%s: %s", overlay->letter, (const char *)ghost->y.names->pdata[i]);
        eb_axis_add_category(&overlay->panel->y, name);
    }
    for (guint i = 0; i < ghost->labels->len; i++) {
        const EbLabel *label = &g_array_index(ghost->labels, EbLabel, i);
        if (!label->is_formula &&
            (label->place == EB_LABEL_BEFORE || label->place == EB_LABEL_AFTER))
            eb_panel_add_label(overlay->panel, label->text, label->place,
                               (EbMark){label->x, label->y + shift, .colour = label->colour});
    }
    return shift;
}

/* The rules that rise over a distribution, and their labels, go up with the axis. */
static void raise_top(EbPanel *panel, double top)
{
    const double factor = top / panel->y.high;
    if (!(factor > 1 && isfinite(factor)))
        return;
    panel->y.high = top;
    panel->y.last_tick = 0;
    for (guint i = 0; i < panel->layers->len; i++) {
        const EbLayer *layer = panel->layers->pdata[i];
        for (guint j = 0; layer->kind == EB_LAYER_RULE && j < layer->marks->len; j++)
            g_array_index(layer->marks, EbMark, j).y *= factor;
    }
    for (guint i = 0; i < panel->labels->len; i++) {
        EbLabel *label = &g_array_index(panel->labels, EbLabel, i);
        label->y *= label->place == EB_LABEL_ABOVE ? factor : 1;
    }
}

static void make_room(const Overlay *overlay, const EbPanel *ghost, const EbAxis *ghost_x)
{
    EbAxis *y = &overlay->panel->y;
    eb_axis_include(overlay->x, ghost_x->low);
    eb_axis_include(overlay->x, ghost_x->high);
    if (overlay->panel->area > 0) {
        raise_top(overlay->panel, headroom * overlay->top.y);
    } else if (y->kind != EB_SCALE_CATEGORIES) {
        eb_axis_include(y, ghost->y.low);
        eb_axis_include(y, ghost->y.high);
    }
}

static gboolean has_result(const EbPanel *panel)
{
    for (guint i = 0; i < panel->layers->len; i++)
        if (((const EbLayer *)panel->layers->pdata[i])->is_result)
            return TRUE;
    return FALSE;
}

static void overlay_panel(Overlay *overlay, const EbPanel *ghost, const EbAxis *ghost_x)
{
    const gboolean has_lanes = ghost->y.kind == EB_SCALE_CATEGORIES;
    const double shift = has_lanes ? add_lanes(overlay, ghost) : 0;
    const guint n_own = overlay->panel->layers->len;
    for (guint i = 0; i < ghost->layers->len; i++) {
        const EbLayer *layer = ghost->layers->pdata[i];
        if (layer->is_result && has_lanes)
            add_copy(overlay, layer, shift);
        else if (layer->is_result)
            add_layer(overlay, layer);
    }
    for (guint i = n_own; i < overlay->panel->layers->len; i++)
        ((EbLayer *)overlay->panel->layers->pdata[i])->x_title = eb_axis_read_title(ghost_x);
    /* What can be dragged stays on top. */
    for (guint i = n_own; i-- > 0;)
        if (((const EbLayer *)overlay->panel->layers->pdata[i])->kind == EB_LAYER_HANDLES)
            g_ptr_array_add(overlay->panel->layers,
                            g_ptr_array_steal_index(overlay->panel->layers, i));
    make_room(overlay, ghost, ghost_x);
    if (isfinite(overlay->top.y))
        eb_panel_add_label(overlay->panel, overlay->letter, EB_LABEL_NEAR, overlay->top);
}

static gboolean is_off_scale(const EbFigure *figure, const EbFigure *ghost)
{
    return figure->panels->len > 0 && ghost->panels->len > 0 && is_statistic(figure, 0) &&
           is_statistic(ghost, 0) && has_result(ghost->panels->pdata[0]) &&
           !are_comparable(x_axis_of(figure, 0), x_axis_of(ghost, 0));
}

gboolean eb_figure_add_ghost(EbFigure *figure, const EbFigure *ghost, EbStyle style,
                             const char *letter, const char *label)
{
    guint taken = 0;
    for (guint j = 0; j < ghost->panels->len; j++) {
        const EbPanel *from = ghost->panels->pdata[j];
        guint i = 0;
        while (i < figure->panels->len &&
               ((taken >> i & 1) != 0 || !panels_match(figure, i, ghost, j)))
            i++;
        if (i == figure->panels->len || !has_result(from))
            continue;
        EbPanel *panel = figure->panels->pdata[i];
        const double stretch = from->area > 0 && panel->area > 0 ? panel->area / from->area : 1;
        taken |= 1U << i;
        overlay_panel(
            &(Overlay){
                panel, x_axis_of(figure, i), style, letter, label, stretch, {.y = -INFINITY}},
            from, x_axis_of(ghost, j));
    }

    g_autofree char *absent = g_strdup_printf(_("%s (off this scale)"), label);
    style.dash = ghost->panels->len > 0 && is_statistic(ghost, 0) ? EB_DASH_SOLID : style.dash;
    if (taken != 0 || is_off_scale(figure, ghost))
        eb_figure_add_key(figure, taken != 0 ? label : absent, EB_LAYER_LINE, style);
    return taken != 0;
}

void eb_figure_key_own_result(EbFigure *figure, guint place, const char *label)
{
    const EbPanel *panel = figure->panels->pdata[0];
    for (guint i = 0; i < panel->layers->len; i++) {
        const EbLayer *layer = panel->layers->pdata[i];
        if (!layer->is_result)
            continue;
        const gboolean is_filled = layer->kind == EB_LAYER_BARS || layer->kind == EB_LAYER_BAND ||
                                   layer->kind == EB_LAYER_AREA;
        const EbKeyEntry entry = {g_strdup_printf(_("Now: %s"), label),
                                  is_filled                        ? EB_LAYER_BARS
                                  : layer->kind == EB_LAYER_POINTS ? EB_LAYER_POINTS
                                                                   : EB_LAYER_LINE,
                                  layer->style};
        g_array_insert_val(figure->key, place, entry);
        return;
    }
}
