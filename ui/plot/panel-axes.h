/* A panel's frame, scales and columns, which outlast its picture: from pixels to the values of
 * rows. */
#pragma once

#include "core/table/row-set.h"
#include "plots/engine/layout.h"
#include "ui/state/point-editor.h"

/* The columns' names are interned, and NULL for an axis of anything else. */
typedef struct {
    EbBox frame;
    EbScale x;
    EbScale y;
    const char *x_column;
    const char *y_column;
} EbPanelAxes;

/* `placed` may be NULL. */
EbPanelAxes eb_panel_axes_of(const EbPlacedPanel *placed);

static inline gboolean eb_panel_axes_have_columns(const EbPanelAxes *axes)
{
    return axes->x_column != NULL || axes->y_column != NULL;
}

/* Moves to where the panel of the same columns now lies, as after a warning has taken room. The
 * ranges stay, or a point that is dragged past the frame would run away. */
void eb_panel_axes_follow(EbPanelAxes *axes, const EbLayout *layout);

EbDataPoint eb_panel_axes_point(const EbPanelAxes *axes, double x, double y);

/* The values of `table` that lie in `box`. */
void eb_panel_axes_ranges(const EbPanelAxes *axes, const EbTable *table, EbBox box,
                          EbColumnRange ranges[2]);
