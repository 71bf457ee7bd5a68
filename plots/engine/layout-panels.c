/* Fits a figure's panels into a box, with margins from the measured text of their axes. */
#include "plots/engine/layout.h"

#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_PANELS = 8,
    MOST_TITLE_LINES = 3,
    MOST_X_DIGITS = 11,
    MOST_Y_DIGITS = 6
};

static const double tick_gap = 6;
static const double title_gap = 7;
static const double stack_gap = 6;
static const double abreast_gap = 10;
static const double least_right_margin = 8;
static const double least_frame = 8;
static const double least_grid_row = 102;

/* Panels that are stacked on one x axis, and how their box is shared out. */
typedef struct {
    EbLayout *layout;
    EbPanel *const *panels;
    guint n_panels;
    EbBox box;
    double least_title_height; /* so that neighbouring stacks line up */
    gboolean omits_x_title;    /* which a stack further down has */
    EbPlacedPanel placed[MOST_PANELS];
} Stack;

static double offset_of(const EbAxis *axis, int most_digits)
{
    const EbScale scale = eb_scale_for(axis, 0, 1);
    return eb_scale_offset(&scale, most_digits);
}

static char **wrap_title(const EbAxis *axis, int most_digits, double width)
{
    const double offset = offset_of(axis, most_digits);
    g_autofree char *plain = eb_axis_read_title(axis);
    g_autofree char *title = NULL;
    if (axis->title != NULL && offset != 0)
        title = g_strdup_printf("%s %s %s", plain, offset > 0 ? "−" : "+",
                                eb_format_unrounded(fabs(offset)).text);
    else if (axis->title != NULL && axis->kind == EB_SCALE_LOG1P)
        title = g_strdup_printf(_("%s (log scale)"), plain);
    return eb_text_wrap(title != NULL         ? title
                        : axis->title != NULL ? plain
                                              : NULL,
                        EB_FONT_BODY, width, MOST_TITLE_LINES);
}

/* Notation that is too wide, or that the scale adds to, gives way to its plain reading. */
static void place_title(EbLayout *layout, const EbAxis *axis, char **lines, EbAlign align, double x,
                        double top)
{
    g_autofree char *plain = eb_axis_read_title(axis);
    if (axis->is_formula && g_strcmp0(lines[0], plain) == 0) {
        const EbText text =
            eb_formula_at(axis->title, EB_FONT_BODY, layout->theme->ink, align, x, top);
        if (eb_layout_place(layout, &text))
            return;
    }
    eb_layout_place_lines(layout, lines, EB_FONT_BODY, layout->theme->ink, align, x, top);
}

static double measure_title(const EbAxis *axis, int most_digits, double width)
{
    g_auto(GStrv) lines = wrap_title(axis, most_digits, width);
    return g_strv_length(lines) * eb_font_line_height(EB_FONT_BODY);
}

static double room_above(const Stack *stack, guint i)
{
    const double title = fmax(measure_title(&stack->panels[i]->y, MOST_Y_DIGITS, stack->box.width),
                              stack->least_title_height);
    /* The lowest tick label of the panel above hangs half a line below its frame. */
    const double gap = title > 0 ? eb_font_line_height(EB_FONT_SMALL) / 2 + 2 : stack_gap;
    return (i > 0 ? gap : 0) + (title > 0 ? title + title_gap : 0);
}

/* Lanes under another panel keep to their height; alone, they fill the figure. */
static double fixed_height(const Stack *stack, const EbPanel *panel)
{
    const double lane = CLAMP(stack->box.height / 16, eb_font_line_height(EB_FONT_BODY), 26);
    if (panel->height > 0)
        return panel->height;
    return panel->y.kind == EB_SCALE_CATEGORIES && stack->n_panels > 1 ? panel->y.names->len * lane
                                                                       : 0;
}

/* The x title is centred under the frames, whose margins are not known yet; this leaves room. */
static double x_title_width(const Stack *stack)
{
    return stack->box.width * 0.9;
}

/* For the x axis of a panel that is not the last. */
static double room_below(const Stack *stack, guint i)
{
    const EbPanel *panel = stack->panels[i];
    if (!panel->has_own_x || panel->x.is_hidden || i + 1 == stack->n_panels)
        return 0;
    return tick_gap + eb_font_line_height(EB_FONT_SMALL) + 3 +
           measure_title(&panel->x, MOST_X_DIGITS, x_title_width(stack));
}

static double weight_of(const EbPanel *panel)
{
    return panel->weight > 0 ? panel->weight : 1;
}

static void choose_y_ticks(EbPlacedPanel *placed)
{
    const EbAxis *axis = &placed->panel->y;
    EbTicks *ticks = &placed->y_ticks;
    if (axis->kind == EB_SCALE_CATEGORIES || axis->is_hidden || placed->panel->aspect > 0)
        return;
    *ticks = eb_scale_ticks(&placed->y, eb_scale_offset(&placed->y, MOST_Y_DIGITS), FALSE);
    while (axis->last_tick != 0 && ticks->n > 0 && ticks->values[ticks->n - 1] > axis->last_tick)
        ticks->n--;
}

static double unit_of(const EbScale *scale)
{
    return (scale->high - scale->low) / fabs(scale->to - scale->from);
}

static void widen(EbScale *scale, double unit)
{
    const double more = (unit - unit_of(scale)) * fabs(scale->to - scale->from) / 2;
    scale->low -= more;
    scale->high += more;
}

static void equalise(EbScale *x, EbPlacedPanel *placed)
{
    placed->y = eb_scale_for(&placed->panel->y, eb_box_bottom(placed->frame), placed->frame.y);
    const double unit = fmax(unit_of(x), unit_of(&placed->y));
    widen(x, unit);
    widen(&placed->y, unit);
    choose_y_ticks(placed);
}

static gboolean share_height(Stack *stack)
{
    const EbAxis *x = &stack->panels[stack->n_panels - 1]->x;
    const double ticks =
        stack->panels[0]->aspect == 0 ? tick_gap + eb_font_line_height(EB_FONT_SMALL) + 3 : 0;
    double spare =
        stack->box.height - ticks -
        (stack->omits_x_title ? 0 : measure_title(x, MOST_X_DIGITS, x_title_width(stack)));
    double weights = 0;
    for (guint i = 0; i < stack->n_panels; i++) {
        spare -=
            room_above(stack, i) + fixed_height(stack, stack->panels[i]) + room_below(stack, i);
        weights += fixed_height(stack, stack->panels[i]) == 0 ? weight_of(stack->panels[i]) : 0;
    }

    const double each = spare / (weights > 0 ? weights : 1);
    double top = stack->box.y;
    for (guint i = 0; i < stack->n_panels && each >= least_frame; i++) {
        EbPlacedPanel *placed = &stack->placed[i];
        const EbPanel *panel = placed->panel = stack->panels[i];
        const double fixed = fixed_height(stack, panel);
        placed->frame.y = round(top + room_above(stack, i));
        placed->frame.height = floor(fixed > 0 ? fixed : each * weight_of(panel));
        top = eb_box_bottom(placed->frame);
        placed->y = eb_scale_for(&panel->y, top, placed->frame.y);
        top += room_below(stack, i);
        choose_y_ticks(placed);
    }
    return each >= least_frame && stack->placed[stack->n_panels - 1].panel != NULL;
}

static guint count_y_labels(const EbPlacedPanel *placed)
{
    return placed->y.kind == EB_SCALE_CATEGORIES ? placed->panel->y.names->len : placed->y_ticks.n;
}

static EbText y_label(const EbLayout *layout, const EbPlacedPanel *placed, guint i)
{
    const gboolean is_lane = placed->y.kind == EB_SCALE_CATEGORIES;
    const char *text = is_lane ? placed->panel->y.names->pdata[i] : placed->y_ticks.labels[i].text;
    const double y = eb_scale_to_pixel(&placed->y, is_lane ? i : placed->y_ticks.values[i]);
    /* The lowest keeps clear of the x axis's first tick label. */
    const double line = eb_font_line_height(EB_FONT_SMALL);
    const double lowest = floor(eb_box_bottom(placed->frame) + tick_gap - line);
    return eb_text_at(text, EB_FONT_SMALL, is_lane ? layout->theme->ink : layout->theme->muted,
                      EB_ALIGN_RIGHT, placed->frame.x - tick_gap,
                      fmin(round(y - line / 2), lowest));
}

static EbTicks name_lanes(const EbAxis *axis, guint stride)
{
    EbTicks ticks = {0};
    for (guint i = 0; i < axis->names->len; i += stride) {
        g_autofree char *name = eb_excerpt(axis->names->pdata[i], 20);
        ticks.values[ticks.n] = i;
        g_strlcpy(ticks.labels[ticks.n++].text, name, sizeof ticks.labels->text);
    }
    return ticks;
}

static gboolean are_apart(const EbTicks *ticks, const EbScale *scale)
{
    double right = -INFINITY;
    for (guint i = 0; i < ticks->n; i++) {
        const double half = eb_text_width(ticks->labels[i].text, EB_FONT_SMALL) / 2;
        const double x = eb_scale_to_pixel(scale, ticks->values[i]);
        if (x - half < right + 2)
            return FALSE;
        right = x + half;
    }
    return TRUE;
}

/* Where not all the names fit, every second is shown, or every third, and so on. */
static EbTicks choose_lane_ticks(const EbAxis *axis, const EbScale *scale)
{
    for (guint stride = (axis->names->len + EB_MAX_TICKS - 1) / EB_MAX_TICKS;; stride++) {
        const EbTicks ticks = name_lanes(axis, stride);
        if (are_apart(&ticks, scale))
            return ticks;
    }
}

static EbTicks choose_x_ticks(const EbAxis *axis, const EbScale *scale)
{
    if (axis->is_hidden)
        return (EbTicks){0};
    return scale->kind == EB_SCALE_CATEGORIES
               ? choose_lane_ticks(axis, scale)
               : eb_scale_ticks(scale, eb_scale_offset(scale, MOST_X_DIGITS), TRUE);
}

static gboolean share_width(Stack *stack)
{
    double left = 0;
    double right = least_right_margin;
    for (guint i = 0; i < stack->n_panels; i++) {
        for (guint tick = 0; tick < count_y_labels(&stack->placed[i]); tick++)
            left = fmax(left, y_label(stack->layout, &stack->placed[i], tick).box.width);
        left = fmax(left, eb_layout_margin_width(stack->panels[i], stack->box.width));
        right = fmax(right, eb_layout_edge_width(stack->panels[i]));
    }

    const EbPanel *last = stack->panels[stack->n_panels - 1];
    const double excess =
        stack->box.width - left - tick_gap - right - last->aspect * stack->placed[0].frame.height;
    const double inset = last->aspect > 0 ? fmax(excess / 2, 0) : 0;
    const double from = ceil(stack->box.x + left + tick_gap + inset);
    const double to = floor(eb_box_right(stack->box) - right - inset);
    if (to - from < least_frame)
        return FALSE;

    EbScale x = eb_scale_for(&last->x, from, to);
    if (stack->panels[0]->has_equal_scales)
        equalise(&x, &stack->placed[0]);
    const EbTicks ticks = choose_x_ticks(&last->x, &x);
    for (guint i = 0; i < stack->n_panels; i++) {
        EbPlacedPanel *placed = &stack->placed[i];
        placed->frame.x = from;
        placed->frame.width = to - from;
        placed->x = x;
        placed->x_ticks = ticks;
        placed->shows_x_axis = i + 1 == stack->n_panels && last->aspect == 0;
        if (placed->panel->has_own_x && placed->panel != last) {
            placed->x = eb_scale_for(&placed->panel->x, from, to);
            placed->x_ticks = choose_x_ticks(&placed->panel->x, &placed->x);
            placed->shows_x_axis = !placed->panel->x.is_hidden;
        }
    }
    return TRUE;
}

static void label_x_axis(const Stack *stack, const EbPlacedPanel *placed)
{
    EbLayout *layout = stack->layout;
    const EbBox box = stack->box;
    const double top = eb_box_bottom(placed->frame) + tick_gap;

    for (guint i = 0; i < placed->x_ticks.n; i++) {
        EbText text = eb_text_at(placed->x_ticks.labels[i].text, EB_FONT_SMALL,
                                 layout->theme->muted, EB_ALIGN_CENTRE,
                                 eb_scale_to_pixel(&placed->x, placed->x_ticks.values[i]), top);
        /* A label at an end slides in a little, rather than be lost. */
        const double inside = CLAMP(text.box.x, box.x - 4, eb_box_right(box) + 4 - text.box.width);
        if (fabs(inside - text.box.x) < text.box.width / 3) {
            text.box.x = inside;
            eb_layout_place(layout, &text);
        }
    }

    if (stack->omits_x_title)
        return;

    g_auto(GStrv) lines = wrap_title(&placed->panel->x, MOST_X_DIGITS, x_title_width(stack));
    double half = 0;
    for (guint i = 0; lines[i] != NULL; i++)
        half = fmax(half, eb_text_width(lines[i], EB_FONT_BODY) / 2);
    const double middle = fmin(placed->frame.x + placed->frame.width / 2, eb_box_right(box) - half);
    place_title(layout, &placed->panel->x, lines, EB_ALIGN_CENTRE, middle,
                top + eb_font_line_height(EB_FONT_SMALL) + 3);
}

/* The title stands above the axis, where it reads level and has the whole width to wrap in. */
static void label_y_axis(const Stack *stack, const EbPlacedPanel *placed)
{
    EbLayout *layout = stack->layout;
    g_auto(GStrv) lines = wrap_title(&placed->panel->y, MOST_Y_DIGITS, stack->box.width);
    const double height = g_strv_length(lines) * eb_font_line_height(EB_FONT_BODY);
    place_title(layout, &placed->panel->y, lines, EB_ALIGN_LEFT, stack->box.x,
                placed->frame.y - title_gap - height);

    for (guint i = 0; i < count_y_labels(placed); i++) {
        const EbText text = y_label(layout, placed, i);
        eb_layout_place(layout, &text);
    }
}

static void add_stack(Stack *stack)
{
    g_assert(stack->n_panels > 0);
    if (!share_height(stack) || !share_width(stack))
        return;
    /* Equal scales change the y ticks, and so the margin. */
    if (stack->panels[0]->has_equal_scales && !share_width(stack))
        return;

    for (guint i = 0; i < stack->n_panels; i++)
        if (stack->placed[i].shows_x_axis)
            label_x_axis(stack, &stack->placed[i]);
    for (guint i = 0; i < stack->n_panels; i++)
        label_y_axis(stack, &stack->placed[i]);
    for (guint i = 0; i < stack->n_panels; i++)
        eb_layout_add_labels(stack->layout, &stack->placed[i], stack->box);
    g_array_append_vals(stack->layout->panels, stack->placed, stack->n_panels);
}

/* `row` has its panels, and the box of the first. */
static void add_abreast(Stack row)
{
    EbPanel *const *end = row.panels + row.n_panels;
    double unit = 0; /* the width for a weight of 1 */
    for (EbPanel *const *panel = row.panels; panel < end; panel++)
        unit += weight_of(*panel);
    unit = row.n_panels * row.box.width / unit;
    for (EbPanel *const *panel = row.panels; panel < end; panel++)
        row.least_title_height =
            fmax(row.least_title_height,
                 measure_title(&(*panel)->y, MOST_Y_DIGITS, unit * weight_of(*panel)));

    for (row.n_panels = 1; row.panels < end; row.panels++) {
        row.box.width = unit * weight_of(*row.panels);
        Stack stack = row;
        add_stack(&stack);
        row.box.x += row.box.width + abreast_gap;
    }
}

/* Rows that would be too low to read are left out. */
static void add_grid(EbLayout *layout, const EbFigure *figure, EbBox box)
{
    const guint n = figure->panels->len;
    const guint n_columns = box.width > 1.25 * box.height ? (n == 4 ? 2 : MIN(n, 3))
                            : n > 3                       ? 2
                                                          : 1;
    const guint n_rows =
        MIN((n + n_columns - 1) / n_columns, (guint)fmax(box.height / least_grid_row, 1));
    const double title = figure->is_grid ? 0 : eb_font_line_height(EB_FONT_BODY);
    box.width = (box.width - (n_columns - 1) * abreast_gap) / n_columns;
    box.height = (box.height - title - (n_rows - 1) * stack_gap) / n_rows;

    for (guint row = 0, first = 0; row < n_rows; row++, first += n_columns) {
        const gboolean is_last = row + 1 == n_rows;
        box.height += is_last ? title : 0;
        add_abreast((Stack){layout, (EbPanel *const *)figure->panels->pdata + first,
                            MIN(n_columns, n - first), box, 0, !is_last && !figure->is_grid});
        box.y += box.height + stack_gap;
    }
}

void eb_layout_add_figure(EbLayout *layout, EbFigure *figure, EbBox box)
{
    EbPanel *const *panels = (EbPanel *const *)figure->panels->pdata;
    const guint n = figure->panels->len;
    g_ptr_array_add(layout->figures, figure);
    if (figure->notice != NULL) {
        g_auto(GStrv) lines = eb_text_wrap(figure->notice, EB_FONT_BODY, box.width * 0.8, 5);
        eb_layout_place_lines(layout, lines, EB_FONT_BODY, layout->theme->muted, EB_ALIGN_CENTRE,
                              box.x + box.width / 2, box.y + box.height * 0.35);
        return;
    }
    if (figure->cards->len > 0) {
        eb_layout_add_cards(layout, figure, box);
        return;
    }
    g_return_if_fail(n > 0 && n <= MOST_PANELS);

    eb_layout_add_key(layout, figure, &box);
    if (figure->is_grid || (figure->may_stand_abreast && box.width > 1.25 * box.height))
        add_grid(layout, figure, box);
    else
        add_stack(&(Stack){layout, panels, n, box, 0});
}
