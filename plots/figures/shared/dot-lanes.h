/* Lanes of piled dots, one above another on one x axis, and the motion of dots between them: how a
 * sample, a resample and a growing distribution are drawn.
 *
 * The lanes of a panel share a hidden y axis from 0 to 1. A dot can fly between two lanes that have
 * the same `piles`. A lane is a plain value, which borrows its panel. */
#pragma once

#include "core/numeric/distribution.h"
#include "core/numeric/histogram.h"
#include "plots/engine/figure.h"

/* The parts of one draw, as shares of its time: rows fly, the statistic is marked, and it drops. */
#define EB_PICKING_ENDS 0.62
#define EB_DROP_BEGINS 0.76

/* More rows than this are drawn as bars. */
#define EB_MOST_PILED 300

typedef struct {
    EbPanel *panel;
    const EbTheme *theme;
    double base;
    EbPiles piles; /* whose `height` is the lane's */
} EbLane;

/* Its x axis runs from `low` to `high`, with a little to spare. */
EbPanel *eb_add_lane_panel(EbFigure *figure, const char *x_title, double low, double high);

/* With a line to stand on. Its piles are as wide as suits `n_dots`; the caller sets the tallest. */
EbLane eb_lane_new(EbPanel *panel, const EbTheme *theme, double base, double height, gsize n_dots);

/* In the margin, at the height `y`. `note` may be NULL. */
void eb_lane_add_heading(const EbLane *lane, double y, const char *heading, const char *note);

/* Gives each value in turn the lowest rise at which it touches no other, and returns the height of
 * the tallest pile. There are at most EB_MOST_PILED. */
double eb_lane_pile(const EbLane *lane, const double *values, gsize n, double *rises);

/* A layer for marks with `y` at a lane's base, and a `rise`. */
EbLayer *eb_lane_add_dots(const EbLane *lane, EbColour colour, const char *name);

/* A count of `top` fills the lane. */
EbLayer *eb_lane_add_bars(const EbLane *lane, const EbHistogram *bins, double top, EbColour colour,
                          const char *name);

/* A filled density, or stems for counts, whose peak fills the lane. Returns the density there. */
double eb_lane_add_density(const EbLane *lane, const EbDistribution *distribution, EbColour colour,
                           const char *name);

double eb_lane_density_peak(const EbLane *lane, const EbDistribution *distribution);

/* Where that curve is at `x`, given the peak. */
double eb_lane_density_height(const EbLane *lane, const EbDistribution *distribution, double peak,
                              double x);

/* A triangle under the lane that points to `x`, with its label. */
void eb_lane_add_pointer(const EbLane *lane, double x, EbColour colour, const char *label);

/* From 0 before `begins` to 1 after `ends`, with a gentle start and stop. */
double eb_ease(double time, double begins, double ends);

/* The eased progress of the flight of dot `index` of `n`, at a draw's `phase`. */
double eb_flight_progress(double phase, gsize index, gsize n);

/* `to`, with its place, size and any colour on their way from those of `from`. */
EbMark eb_mark_between(EbMark from, EbMark to, double progress);
