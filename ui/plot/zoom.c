#include "ui/plot/zoom.h"

#include <math.h>

static const double most_factor = 1000;

static guint index_of(const EbLayout *layout, const EbPlacedPanel *placed)
{
    guint index = 0;
    g_ptr_array_find(((const EbFigure *)layout->figures->pdata[0])->panels, placed->panel, &index);
    return index;
}

static double distance_to(EbBox box, double x, double y)
{
    return hypot(x - CLAMP(x, box.x, eb_box_right(box)), y - CLAMP(y, box.y, eb_box_bottom(box)));
}

/* Once zoomed, it keeps to its panel. NULL if the layout has none. */
static const EbPlacedPanel *find_panel(const EbZoom *zoom, const EbLayout *layout, double x,
                                       double y)
{
    const EbPlacedPanel *found = NULL;
    double nearest = INFINITY;
    for (guint i = 0; i < layout->panels->len; i++) {
        const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, i);
        const double distance = distance_to(placed->frame, x, y);
        if (eb_zoom_is_in(zoom) ? index_of(layout, placed) == zoom->overrides.panel
                                : distance < nearest) {
            found = placed;
            nearest = distance;
        }
    }
    return found;
}

/* The scale as it will be once the painter has caught up. */
static EbScale rescale(EbScale scale, EbRange range)
{
    scale.low = range.has_low ? range.low : scale.low;
    scale.high = range.has_high ? range.high : scale.high;
    return scale;
}

/* The range that lies between two pixels of the scale. */
static EbRange range_between(const EbScale *scale, double from, double to)
{
    if (scale->kind == EB_SCALE_CATEGORIES)
        return (EbRange){0};
    return (EbRange){TRUE, TRUE, eb_scale_to_value(scale, from), eb_scale_to_value(scale, to)};
}

static EbRange magnify(EbScale scale, double factor, double pixel)
{
    pixel = CLAMP(pixel, fmin(scale.from, scale.to), fmax(scale.from, scale.to));
    return range_between(&scale, pixel + (scale.from - pixel) / factor,
                         pixel + (scale.to - pixel) / factor);
}

static EbRange shift(EbScale scale, double pixels)
{
    return range_between(&scale, scale.from - pixels, scale.to - pixels);
}

void eb_zoom_by(EbZoom *zoom, const EbLayout *layout, double factor, double x, double y)
{
    const EbPlacedPanel *placed = find_panel(zoom, layout, x, y);
    const double total = fmax(zoom->factor, 1) * factor;
    if (placed == NULL || total < 1.01) {
        *zoom = (EbZoom){0};
        return;
    }
    if (total <= most_factor)
        *zoom = (EbZoom){{.panel = index_of(layout, placed),
                          magnify(rescale(placed->x, zoom->overrides.x), factor, x),
                          magnify(rescale(placed->y, zoom->overrides.y), factor, y)},
                         total};
}

void eb_zoom_pan(EbZoom *zoom, const EbLayout *layout, double across, double down)
{
    const EbPlacedPanel *placed = eb_zoom_is_in(zoom) ? find_panel(zoom, layout, 0, 0) : NULL;
    if (placed == NULL)
        return;
    zoom->overrides.x = shift(rescale(placed->x, zoom->overrides.x), across);
    zoom->overrides.y = shift(rescale(placed->y, zoom->overrides.y), down);
}
