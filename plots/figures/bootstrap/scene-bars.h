/* A sample and its resample as bars: for many rows, many ties, or categories. */
#pragma once

#include "plots/figures/bootstrap/scene.h"

/* Of the sample, in any group. */
double eb_scene_tallest_bar(const EbScene *scene);

/* A count of `top` fills a lane. */
void eb_lanes_add_bars(const EbGroupLanes *lanes, double top, gboolean has_resample);

/* The same, with the distribution that is drawn from. */
void eb_lanes_add_bars_under_curve(const EbGroupLanes *lanes, double top);
