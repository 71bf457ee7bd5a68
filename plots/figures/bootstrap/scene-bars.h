/* A sample and its resample as bars: for many rows, many ties, or categories. */
#pragma once

#include "plots/figures/bootstrap/scene.h"

/* Of one group. */
typedef struct {
    EbHistogram all;
    EbHistogram taken; /* the rows that were drawn at all */
    EbHistogram drawn; /* the resample */
} EbBarCounts;

/* For each group, and then for the rows that are in none. The caller frees them. */
EbBarCounts *eb_scene_count_bars(const EbScene *scene);

/* Of the sample, in any group. */
double eb_scene_tallest_bar(const EbScene *scene, const EbBarCounts *counts);

/* A count of `top` fills a lane. */
void eb_lanes_add_bars(const EbGroupLanes *lanes, EbBarCounts counts, double top,
                       gboolean has_resample);

/* The same, with the distribution that is drawn from. */
void eb_lanes_add_bars_under_curve(const EbGroupLanes *lanes, EbBarCounts counts, double top);
