/* A lane in which the values of a statistic pile up: as dots, and past EB_MOST_DOTS as bars, with
 * the latest dropping in. */
#pragma once

#include "core/run/replicate-run.h"
#include "plots/figures/shared/dot-lanes.h"

/* It borrows everything. */
typedef struct {
    const double *values; /* those that are not finite are skipped */
    gsize n_shown;
    gsize n_final;     /* that there will be, so that the bars' scale can hold still */
    EbOutline outline; /* of them all */
    double reach;      /* how many the bars leave room for; 0 for all */
    gsize current;     /* the one to point out, from 1; or 0. Past `n_shown`, it is on its way. */
    double phase;      /* of its draw */
    double drops_from; /* along y */
    guint n_piles;     /* of dots, that would fill the lane; 0 suits a wide one */
    EbColour colour;
    EbColour current_colour;
    const char *name; /* of the dots and bars, or NULL; a click on one sets `parameter` */
    guint parameter;
} EbGrowingPile;

/* Returns the layer of dots or bars. Each has as its key the number of a value in it, from 1. */
EbLayer *eb_lane_add_growing_pile(const EbLane *lane, const EbGrowingPile *pile);
