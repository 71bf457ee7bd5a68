/* The figure builders, each in a file of its own, and the pieces that several of them share.
 * A builder takes a moment of its own analysis; the caller frees the figure. */
#pragma once

#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/describe/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/analyses/test/analysis.h"
#include "plots/engine/figure.h"

EbFigure *eb_figure_column(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_scatter(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_ecdf(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_resampled_ecdfs(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_qq(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_growth(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_influence(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_null(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_tested(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sampling_distribution(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_coverage(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_consistency(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_distance(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_running(const EbMoment *moment, const EbTheme *theme);

/* A resample, and all else of the bootstrap's world, has one colour; the truth has one style. */
EbColour eb_resample_colour(const EbTheme *theme);
EbStyle eb_truth_style(const EbTheme *theme);
void eb_add_truth_line(EbFigure *figure, EbPanel *panel, double truth, const char *name);

/* Intervals as the lanes show them. It borrows everything. */
typedef struct {
    const char *subject;
    const EbInterval *intervals; /* by kind */
    guint shown;                 /* a bit for each kind */
    double level;
    double estimate;
    double sd;  /* which sets the digits */
    double low; /* of the axis */
    double high;
    gboolean is_draggable;
} EbIntervalBars;

EbIntervalBars eb_interval_bars_of(const EbIntervalMoment *moment);

/* Adds a panel with a lane for each interval on show, and the estimate through them; NULL if none
 * is. */
EbPanel *eb_add_interval_bars(const EbIntervalBars *bars, EbFigure *figure, const char *title);

/* Marks the estimate on the histogram `panel`, and adds the lanes under it. */
void eb_add_interval_bars_under(const EbIntervalBars *bars, EbFigure *figure, EbPanel *panel);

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
