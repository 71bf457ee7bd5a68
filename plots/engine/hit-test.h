/* What lies under the pointer. The work grows with the marks drawn, never with the rows. */
#pragma once

#include "core/run/analysis.h"
#include "plots/engine/layout.h"

/* Borrows from the layout. `layer` is NULL if nothing is near. */
typedef struct {
    const EbPlacedPanel *placed;
    const EbLayer *layer;
    EbMark mark;
    double x; /* where the mark is drawn */
    double y;
} EbHit;

/* A handle comes before any other mark. */
EbHit eb_hit_find(const EbLayout *layout, double x, double y);

/* The hit's name and values, on a few lines. The caller frees it. */
char *eb_hit_describe(const EbHit *hit);

/* The panel that a click at (x, y) picks a point of; or NULL. */
const EbPlacedPanel *eb_hit_find_plane(const EbLayout *layout, double x, double y);

/* The panel whose frame has (x, y); or NULL. */
const EbPlacedPanel *eb_hit_find_panel(const EbLayout *layout, double x, double y);

/* The row, from 1, of the nearest mark of one within reach; or 0. */
guint eb_hit_find_row(const EbLayout *layout, double x, double y);

/* The rows, from 0, of a panel's marks within `box`. The caller unrefs the array of guint. */
GArray *eb_hit_list_rows(const EbPlacedPanel *placed, EbBox box);

/* What dragging a handle to pixel (x, y) asks for. */
EbSteering eb_grip_steering(EbGrip grip, const EbScale *across, const EbScale *up, double x,
                            double y);
