#include "plots/engine/brush.h"

#include <math.h>

static void stroke(cairo_t *cr, EbStyle style)
{
    const double unit = fmax(style.width, 1.5);
    const double dashes[EB_N_DASHES][2] = {{0, 0}, {3.2 * unit, 2.2 * unit}, {unit, 1.6 * unit}};
    eb_set_colour(cr, style.colour);
    cairo_set_line_width(cr, style.width);
    cairo_set_dash(cr, dashes[style.dash], style.dash == EB_DASH_SOLID ? 0 : 2, 0);
    cairo_stroke(cr);
}

static void add_segment(cairo_t *cr, double x, double y, double x2, double y2)
{
    cairo_move_to(cr, x, y);
    cairo_line_to(cr, x2, y2);
}

static void add_marker(cairo_t *cr, EbMarker marker, double x, double y, double radius)
{
    static const struct {
        guint n_corners;
        double size; /* so that all look as heavy as the circle */
        double turn;
    } polygons[] = {
        [EB_MARKER_SQUARE] = {4, 1.25, G_PI_4},
        [EB_MARKER_TRIANGLE] = {3, 1.4, 0},
        [EB_MARKER_DIAMOND] = {4, 1.3, 0},
    };

    cairo_new_sub_path(cr);
    if (marker == EB_MARKER_CIRCLE)
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    for (guint i = 0; i < polygons[marker].n_corners; i++) {
        const double angle = polygons[marker].turn + 2 * G_PI * i / polygons[marker].n_corners;
        const double reach = radius * polygons[marker].size;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

static void fill_marker(const EbBrush *brush, const EbMark *mark, double radius, EbColour colour)
{
    add_marker(brush->cr, brush->style.marker, mark->x, mark->y, radius);
    eb_set_colour(brush->cr, colour);
    cairo_fill(brush->cr);
}

static EbColour colour_of(const EbBrush *brush, const EbMark *mark)
{
    return mark->colour.alpha > 0 ? mark->colour : brush->style.colour;
}

/* To within what no eye or printer can tell. */
static gboolean lies_between(const EbMark *mark, const EbMark *from, const EbMark *to)
{
    static const double tolerance = 0.02;
    const double across = to->x - from->x;
    const double down = to->y - from->y;
    const double along = (mark->x - from->x) * across + (mark->y - from->y) * down;
    const double aside = (mark->x - from->x) * down - (mark->y - from->y) * across;
    const double square = across * across + down * down;
    return along > 0 && along < square && aside * aside <= tolerance * tolerance * square;
}

/* Cairo's time goes by the corners, so a straight stretch is drawn as one piece. */
static void trace(const EbBrush *brush)
{
    const EbMark *marks = brush->marks;
    for (guint i = 0, last = 0; i < brush->n_marks; i++) {
        if (marks[i].is_break)
            cairo_new_sub_path(brush->cr);
        else if (i > 0 && i + 1 < brush->n_marks && !marks[i + 1].is_break &&
                 lies_between(&marks[i], &marks[last], &marks[i + 1]) &&
                 lies_between(&marks[(last + i + 1) / 2], &marks[last], &marks[i + 1]))
            continue;
        cairo_line_to(brush->cr, marks[i].x, marks[i].y);
        last = i;
    }
}

static void draw_line(const EbBrush *brush)
{
    trace(brush);
    stroke(brush->cr, brush->style);
}

static void draw_area(const EbBrush *brush)
{
    trace(brush);
    eb_set_colour(brush->cr, brush->style.colour);
    cairo_fill(brush->cr);
}

static void draw_band(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++)
        cairo_line_to(brush->cr, brush->marks[i].x, brush->marks[i].y);
    for (guint i = brush->n_marks; i-- > 0;)
        cairo_line_to(brush->cr, brush->marks[i].x, brush->marks[i].y2);
    eb_set_colour(brush->cr, brush->style.colour);
    cairo_fill(brush->cr);
}

static void draw_points(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *mark = &brush->marks[i];
        const EbColour colour = colour_of(brush, mark);
        if (brush->style.marker == EB_MARKER_TICK) {
            cairo_rectangle(brush->cr, mark->x - brush->style.width / 2, mark->y - 4,
                            brush->style.width, 8);
            eb_set_colour(brush->cr, colour);
            cairo_fill(brush->cr);
            continue;
        }
        /* A rim of paper keeps large markers apart where they overlap. */
        const double radius = brush->style.width * (mark->size > 0 ? mark->size : 1);
        if (radius >= 3.5)
            fill_marker(brush, mark, radius + 0.9,
                        eb_colour_fade(brush->theme->paper, colour.alpha));
        fill_marker(brush, mark, radius, colour);
        if (brush->style.is_hollow)
            fill_marker(brush, mark, radius - fmin(1.3, radius / 2), brush->theme->paper);
    }
}

static void draw_bars(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *bar = &brush->marks[i];
        const double left = round(bar->x);
        const double width = fmax(round(bar->x2) - left - (bar->x2 - bar->x >= 6 ? 1 : 0), 1);
        cairo_rectangle(brush->cr, left, bar->y, width, bar->y2 - bar->y);
        eb_set_colour(brush->cr, colour_of(brush, bar));
        cairo_fill(brush->cr);
    }
}

static void draw_rules(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *rule = &brush->marks[i];
        add_segment(brush->cr, eb_sharpen(rule->x), rule->y2, eb_sharpen(rule->x), rule->y);
    }
    stroke(brush->cr, brush->style);
}

static void draw_spans(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *span = &brush->marks[i];
        const double y = eb_sharpen(span->y);
        add_segment(brush->cr, span->x, y, span->x2, y);
        add_segment(brush->cr, eb_sharpen(span->x), y - 5.5, eb_sharpen(span->x), y + 5.5);
        add_segment(brush->cr, eb_sharpen(span->x2), y - 5.5, eb_sharpen(span->x2), y + 5.5);
    }
    stroke(brush->cr, brush->style);
}

static void draw_segments(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *mark = &brush->marks[i];
        add_segment(brush->cr, mark->x, mark->y, mark->x2, mark->y2);
    }
    stroke(brush->cr, brush->style);
}

static void draw_cells(const EbBrush *brush)
{
    /* Smoothed edges would let the paper show through the seams. */
    cairo_set_antialias(brush->cr, CAIRO_ANTIALIAS_NONE);
    for (guint i = 0; i < brush->n_marks; i++) {
        const EbMark *cell = &brush->marks[i];
        cairo_rectangle(brush->cr, cell->x, cell->y, cell->x2 - cell->x, cell->y2 - cell->y);
        eb_set_colour(brush->cr, colour_of(brush, cell));
        cairo_fill(brush->cr);
    }
    cairo_set_antialias(brush->cr, CAIRO_ANTIALIAS_DEFAULT);
}

static void draw_arrow(const EbBrush *brush, const EbMark *arrow)
{
    cairo_t *cr = brush->cr;
    const double across = arrow->x2 - arrow->x;
    const double down = arrow->y2 - arrow->y;
    const double bow_x = arrow->x + across / 2 - brush->style.bend * down;
    const double bow_y = arrow->y + down / 2 + brush->style.bend * across;
    const double heading = atan2(arrow->y2 - bow_y, arrow->x2 - bow_x);
    const double head = fmin(4 + 2.5 * brush->style.width, hypot(across, down));
    EbStyle style = brush->style;
    style.colour = colour_of(brush, arrow);

    cairo_move_to(cr, arrow->x, arrow->y);
    cairo_curve_to(cr, bow_x, bow_y, bow_x, bow_y, arrow->x2 - 0.8 * head * cos(heading),
                   arrow->y2 - 0.8 * head * sin(heading));
    stroke(cr, style);
    cairo_move_to(cr, arrow->x2, arrow->y2);
    for (int side = -1; side <= 1; side += 2)
        cairo_line_to(cr, arrow->x2 - head * cos(heading + 0.42 * side),
                      arrow->y2 - head * sin(heading + 0.42 * side));
    cairo_fill(cr);
}

static void draw_arrows(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++)
        draw_arrow(brush, &brush->marks[i]);
}

static void draw_handles(const EbBrush *brush)
{
    for (guint i = 0; i < brush->n_marks; i++) {
        fill_marker(brush, &brush->marks[i], brush->style.width, brush->style.colour);
        fill_marker(brush, &brush->marks[i], brush->style.width - 2.2, brush->theme->paper);
    }
}

void eb_brush_draw(const EbBrush *brush, EbLayerKind kind)
{
    static void (*const routines[])(const EbBrush *brush) = {
        [EB_LAYER_LINE] = draw_line,         [EB_LAYER_BAND] = draw_band,
        [EB_LAYER_POINTS] = draw_points,     [EB_LAYER_BARS] = draw_bars,
        [EB_LAYER_RUG] = draw_points,        [EB_LAYER_RULE] = draw_rules,
        [EB_LAYER_SPAN] = draw_spans,        [EB_LAYER_HANDLES] = draw_handles,
        [EB_LAYER_SEGMENTS] = draw_segments, [EB_LAYER_ARROWS] = draw_arrows,
        [EB_LAYER_AREA] = draw_area,         [EB_LAYER_CELLS] = draw_cells,
    };
    routines[kind](brush);
}
