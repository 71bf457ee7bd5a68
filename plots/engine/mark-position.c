#include "plots/engine/mark-position.h"

#include <math.h>

/* The points of a low pile rather overlap than turn into specks. */
static const double least_radius = 1.2;
static const double least_radius_in_low_pile = 2.6;
static const double tallest_low_pile = 16;

/* The largest point that an arrow's head expects in a pile. */
static const double usual_radius = 7;

static double length_of(const EbScale *scale, double span)
{
    return fabs(span * (scale->to - scale->from) / (scale->high - scale->low));
}

static void pile_up(const EbPlacedPanel *placed, const EbLayer *layer, EbMark *at)
{
    const EbPiles piles = layer->piles;
    const gboolean is_arrow = layer->kind == EB_LAYER_ARROWS;
    const double width = piles.width > 0 ? length_of(&placed->x, piles.width) : INFINITY;
    const double largest = fmin(2 * (is_arrow ? usual_radius : layer->style.width) + 1, width);
    const double step = fmin(largest, length_of(&placed->y, piles.height) / piles.tallest);
    /* Points may overlap a little before they shrink. */
    const double radius =
        fmax(fmin(largest - 1, 1.3 * step) / 2,
             piles.tallest <= tallest_low_pile ? least_radius_in_low_pile : least_radius);
    if (is_arrow) {
        at->y2 -= at->rise * step + 2 * radius + 3;
        return;
    }
    at->y -= at->rise * step + radius + 1;
    at->size = (at->size > 0 ? at->size : 1) * radius / layer->style.width;
}

EbMark eb_mark_locate(const EbPlacedPanel *placed, const EbLayer *layer, const EbMark *mark)
{
    const EbBox frame = placed->frame;
    EbMark at = *mark;
    at.x = eb_scale_to_pixel(&placed->x, mark->x);
    at.y = eb_scale_to_pixel(&placed->y, mark->y);
    at.x2 = eb_scale_to_pixel(&placed->x, mark->x2);
    at.y2 = eb_scale_to_pixel(&placed->y, mark->y2);

    if (layer->piles.tallest > 0)
        pile_up(placed, layer, &at);

    if (layer->kind == EB_LAYER_RUG)
        at.y = (placed->y.from + eb_box_bottom(frame)) / 2;
    if (layer->kind == EB_LAYER_RULE)
        at.y2 = eb_box_bottom(frame);
    /* One count among thousands is still a bar that can be seen. */
    if (layer->kind == EB_LAYER_BARS && mark->y2 == 0 && mark->y > 0 &&
        placed->y.kind != EB_SCALE_CATEGORIES)
        at.y = fmin(at.y, at.y2 - 1);
    if (layer->kind == EB_LAYER_HANDLES) {
        at.x = CLAMP(at.x, frame.x, eb_box_right(frame));
        at.y = CLAMP(at.y, frame.y, eb_box_bottom(frame));
    }
    return at;
}
