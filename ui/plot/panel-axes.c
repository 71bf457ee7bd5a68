#include "ui/plot/panel-axes.h"
#include "plots/engine/hit-test.h"

#include <math.h>

static const char *column_of(const EbAxis *axis)
{
    return axis->kind != EB_SCALE_CATEGORIES ? g_intern_string(axis->column) : NULL;
}

EbPanelAxes eb_panel_axes_of(const EbPlacedPanel *placed)
{
    if (placed == NULL)
        return (EbPanelAxes){0};
    return (EbPanelAxes){placed->frame, placed->x, placed->y, column_of(&placed->panel->x),
                         column_of(&placed->panel->y)};
}

void eb_panel_axes_follow(EbPanelAxes *axes, const EbLayout *layout)
{
    const EbPlacedPanel *placed = eb_hit_find_panel(layout, axes->frame.x + axes->frame.width / 2,
                                                    axes->frame.y + axes->frame.height / 2);
    const EbPanelAxes now = eb_panel_axes_of(placed);
    if (!eb_panel_axes_have_columns(&now) || now.x_column != axes->x_column ||
        now.y_column != axes->y_column)
        return;
    axes->frame = now.frame;
    axes->x = (EbScale){axes->x.kind, axes->x.low, axes->x.high, now.x.from, now.x.to};
    axes->y = (EbScale){axes->y.kind, axes->y.low, axes->y.high, now.y.from, now.y.to};
}

static EbCoordinate coordinate_at(const EbScale *scale, const char *column, double pixel)
{
    const double value = eb_scale_to_value(scale, pixel);
    return (EbCoordinate){column, value, fabs(eb_scale_to_value(scale, pixel + 1) - value)};
}

EbDataPoint eb_panel_axes_point(const EbPanelAxes *axes, double x, double y)
{
    return (EbDataPoint){coordinate_at(&axes->x, axes->x_column, x),
                         coordinate_at(&axes->y, axes->y_column, y)};
}

static EbColumnRange range_of(const EbTable *table, EbCoordinate from, EbCoordinate to)
{
    return (EbColumnRange){from.column != NULL ? eb_table_find(table, from.column, NULL) : NULL,
                           fmin(from.value, to.value), fmax(from.value, to.value)};
}

void eb_panel_axes_ranges(const EbPanelAxes *axes, const EbTable *table, EbBox box,
                          EbColumnRange ranges[2])
{
    const EbDataPoint from = eb_panel_axes_point(axes, box.x, box.y);
    const EbDataPoint to = eb_panel_axes_point(axes, eb_box_right(box), eb_box_bottom(box));
    ranges[0] = range_of(table, from.x, to.x);
    ranges[1] = range_of(table, from.y, to.y);
}
