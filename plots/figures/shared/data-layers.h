/* Pieces of figures that show data. */
#pragma once

#include "core/table/sample.h"
#include "plots/engine/figure.h"

/* A resample, and all else of the bootstrap's world, has one colour; the truth has one style. */
EbColour eb_resample_colour(const EbTheme *theme);
EbColour eb_replicate_colour(const EbTheme *theme); /* of the dots and bars of their statistics */
EbStyle eb_truth_style(const EbTheme *theme);

/* A panel with `histogram`'s range across, and room for a rug under a y axis from 0. */
EbPanel *eb_add_histogram_panel(EbFigure *figure, const EbHistogram *histogram, const char *x_title,
                                const char *y_title);

/* A bar for each bin that is not empty, `per_count` high for each count. */
void eb_add_bars(EbLayer *layer, const EbHistogram *histogram, double per_count);

/* Dots for a few values, and ticks for many. */
EbStyle eb_rug_style(gsize n_values, EbColour colour);

void eb_add_sample_rug(EbPanel *panel, const EbSample *sample, EbColour colour);

/* Points of EbThinnedPoint, which the axes then include. */
void eb_add_thinned_points(EbPanel *panel, const GArray *points, EbColour colour, const char *name);

/* The steps of a sample's distribution function, or with `weights` those of a resample. */
EbPanel *eb_add_ecdf_panel(EbFigure *figure, const EbSample *sample);
void eb_add_ecdf(EbPanel *panel, EbLayer *line, const EbSample *sample, const double *weights);

/* Points to the values that lie beyond each end of the x axis. */
void eb_point_beyond(EbPanel *panel, gsize n_below, gsize n_above, EbMark at);
