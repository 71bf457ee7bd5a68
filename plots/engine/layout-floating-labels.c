/* Places the labels that look for empty room. The marks are first inked onto a coarse grid, so the
 * cost of trying a place does not grow with their number. */
#include "plots/engine/layout.h"
#include "plots/engine/mark-position.h"
#include "plots/engine/math/typeset.h"

#include <math.h>

enum {
    N_DIRECTIONS = 8,
    N_NEAR_RINGS = 5,
    N_DISPLAY_RINGS = 16
};

static const double cell = 4;
static const double least_gap = 7;
static const double near_ring = 7;

/* A label would move this many pixels to uncover one cell of a point or a line. */
static const double price_of_ink = 6;

/* Pale fills are in the way less than lines are. */
enum {
    FILL = 1,
    STROKE = 8
};

typedef struct {
    EbBox frame;
    int n_across;
    int n_down;
    guint8 *cells;
} Ink;

static int column_at(const Ink *ink, double x)
{
    return (int)CLAMP((x - ink->frame.x) / cell, 0, ink->n_across - 1);
}

static int row_at(const Ink *ink, double y)
{
    return (int)CLAMP((y - ink->frame.y) / cell, 0, ink->n_down - 1);
}

static void ink_box(Ink *ink, double x, double y, double x2, double y2, guint8 amount)
{
    for (int row = row_at(ink, fmin(y, y2)); row <= row_at(ink, fmax(y, y2)); row++)
        for (int i = column_at(ink, fmin(x, x2)); i <= column_at(ink, fmax(x, x2)); i++)
            ink->cells[row * ink->n_across + i] |= amount;
}

static void ink_segment(Ink *ink, double x, double y, double x2, double y2)
{
    const int n = (int)fmin(hypot(x2 - x, y2 - y) / cell, ink->n_across + ink->n_down) + 1;
    for (int i = 0; i <= n; i++)
        ink->cells[row_at(ink, y + (y2 - y) * i / n) * ink->n_across +
                   column_at(ink, x + (x2 - x) * i / n)] |= STROKE;
}

static void ink_mark(Ink *ink, const EbLayer *layer, const EbMark *last, const EbMark *at)
{
    const double radius = layer->style.width * (at->size > 0 ? at->size : 1);
    switch (layer->kind) {
    case EB_LAYER_LINE:
        ink_segment(ink, last->x, last->y, at->x, at->y);
        break;
    case EB_LAYER_BAND:
        ink_box(ink, last->x, at->y, at->x, at->y2, FILL);
        break;
    case EB_LAYER_BARS:
        ink_box(ink, at->x, at->y, at->x2, at->y2, FILL);
        break;
    case EB_LAYER_RULE:
        ink_segment(ink, at->x, at->y, at->x, at->y2);
        break;
    case EB_LAYER_SPAN:
        ink_segment(ink, at->x, at->y, at->x2, at->y);
        break;
    case EB_LAYER_SEGMENTS:
    case EB_LAYER_ARROWS:
        ink_segment(ink, at->x, at->y, at->x2, at->y2);
        break;
    case EB_LAYER_AREA:
    case EB_LAYER_CELLS:
        break;
    default:
        ink_box(ink, at->x - radius, at->y - radius, at->x + radius, at->y + radius, STROKE);
    }
}

static Ink ink_panel(const EbPlacedPanel *placed)
{
    const EbBox frame = placed->frame;
    Ink ink = {frame, (int)(frame.width / cell) + 1, (int)(frame.height / cell) + 1};
    ink.cells = g_new0(guint8, (gsize)ink.n_across * (gsize)ink.n_down);
    for (guint i = 0; i < placed->panel->layers->len; i++) {
        const EbLayer *layer = placed->panel->layers->pdata[i];
        EbMark last = {0};
        for (guint j = 0; j < layer->marks->len; j++) {
            const EbMark at =
                eb_mark_locate(placed, layer, &g_array_index(layer->marks, EbMark, j));
            ink_mark(&ink, layer, j == 0 || at.is_break ? &at : &last, &at);
            last = at;
        }
    }
    return ink;
}

/* In cells of line. */
static double ink_under(const Ink *ink, EbBox box)
{
    guint sum = 0;
    for (int row = row_at(ink, box.y); row <= row_at(ink, eb_box_bottom(box)); row++)
        for (int i = column_at(ink, box.x); i <= column_at(ink, eb_box_right(box)); i++)
            sum += ink->cells[row * ink->n_across + i];
    return (double)sum / STROKE;
}

typedef struct {
    EbBox box; /* whose corner is the point to be near */
    guint n_rings;
    double ring;
    double gap; /* of the first ring; less than 0 for a box that may lie on the point */
    double most_ink;
} Search;

static EbBox candidate(const Search *search, guint ring, guint direction, EbBox frame)
{
    /* In the order of preference. */
    static const double directions[N_DIRECTIONS][2] = {{1, -1}, {0, -1}, {1, 0}, {-1, -1},
                                                       {-1, 0}, {1, 1},  {0, 1}, {-1, 1}};
    const double *toward = directions[direction];
    const double reach = (fmax(search->gap, 0) + ring * search->ring) / hypot(toward[0], toward[1]);
    const double clear = search->gap < 0 ? 0 : 0.5;
    EbBox box = search->box;
    box.x += toward[0] * (reach + clear * box.width) - box.width / 2;
    box.y += toward[1] * (reach + clear * box.height) - box.height / 2;
    box.x = CLAMP(box.x, frame.x + 2, eb_box_right(frame) - box.width - 2);
    box.y = CLAMP(box.y, frame.y, eb_box_bottom(frame) - box.height - 1);
    return box;
}

/* Without a width if there is no room. */
static EbBox find_room(const EbLayout *layout, const Ink *ink, const Search *search)
{
    EbBox best = {0};
    double least = INFINITY;
    if (search->box.width + 4 > ink->frame.width || search->box.height + 1 > ink->frame.height)
        return best;

    for (guint ring = 0; ring < search->n_rings && ring * search->ring < least; ring++) {
        for (guint direction = 0; direction < N_DIRECTIONS; direction++) {
            const EbBox box = candidate(search, ring, direction, ink->frame);
            const double covered = ink_under(ink, box);
            const double cost = price_of_ink * covered + ring * search->ring + direction / 2.0;
            if (cost < least && covered <= search->most_ink &&
                eb_layout_is_free(layout, box, TRUE)) {
                least = cost;
                best = box;
            }
        }
    }
    return best;
}

static void add_near(EbLayout *layout, const Ink *ink, const EbLabel *label, double x, double y)
{
    EbText text = (label->is_formula ? eb_formula_at : eb_text_at)(
        label->text, EB_FONT_LABEL, label->colour, EB_ALIGN_LEFT, x, y);
    text.box =
        find_room(layout, ink, &(Search){text.box, N_NEAR_RINGS, near_ring, least_gap, INFINITY});
    text.has_halo = text.box.width > 0 && ink_under(ink, text.box) > 0;
    if (text.box.width > 0)
        eb_layout_place(layout, &text);
}

static void add_display(EbLayout *layout, const Ink *ink, const EbLabel *label, double x, double y)
{
    static const double sizes[] = {20, 16, 13};
    g_autoptr(EbMath) math = eb_math_typeset(label->text, EB_MATH_DISPLAY);
    const double ring = fmax(ink->frame.width, ink->frame.height) / N_DISPLAY_RINGS;
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        EbPlacedMath formula = eb_math_at(math, sizes[i], label->colour, x, y);
        formula.box = find_room(layout, ink, &(Search){formula.box, N_DISPLAY_RINGS, ring, -1, 0});
        if (formula.box.width > 0 && eb_layout_place_math(layout, &formula))
            return;
    }
}

void eb_layout_add_floating_labels(EbLayout *layout, const EbPlacedPanel *placed)
{
    const EbBox reach = eb_box_inset(placed->frame, -least_gap, -least_gap);
    Ink ink = {0};
    for (guint i = 0; i < placed->panel->labels->len; i++) {
        const EbLabel *label = &g_array_index(placed->panel->labels, EbLabel, i);
        const double x = eb_scale_to_pixel(&placed->x, label->x);
        const double y = eb_scale_to_pixel(&placed->y, label->y);
        const gboolean is_in_view =
            x >= reach.x && x <= eb_box_right(reach) && y >= reach.y && y <= eb_box_bottom(reach);
        if (!is_in_view || (label->place != EB_LABEL_NEAR && label->place != EB_LABEL_DISPLAY))
            continue;
        if (ink.cells == NULL)
            ink = ink_panel(placed);
        (label->place == EB_LABEL_NEAR ? add_near : add_display)(layout, &ink, label, x, y);
    }
    g_free(ink.cells);
}
