/* The figure builders, each in a file of its own, and the pieces that several of them share.
 * A builder takes a moment of its own analysis; the caller frees the figure. */
#pragma once

#include "core/analysis/bootstrap.h"
#include "core/analysis/describe.h"
#include "core/analysis/em.h"
#include "core/analysis/simulate.h"
#include "core/analysis/test.h"
#include "plots/figure.h"

EbFigure *eb_figure_column(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_scatter(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_ecdf(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_fit(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_responsibilities(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_parameters(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_q(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_resampled_ecdfs(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_qq(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_growth(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_influence(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_null(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_tested(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_worlds(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_coverage(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_consistency(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_distance(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_running(const EbMoment *moment, const EbTheme *theme);

/* A resample, and all else of the bootstrap's world, has one colour; the truth has one style. */
EbColour eb_resample_colour(const EbTheme *theme);
EbStyle eb_truth_style(const EbTheme *theme);
void eb_add_truth_line(EbFigure *figure, EbPanel *panel, double truth);

/* A panel of lanes with the estimate through them, and one lane, whose place it returns. */
EbPanel *eb_add_interval_lanes(const EbBootstrapMoment *moment, EbFigure *figure,
                               const char *title);
double eb_add_interval(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *lanes,
                       EbIntervalKind kind);

/* With room at both ends for the number beside the widest interval. */
void eb_fit_interval_axis(const EbBootstrapMoment *moment, EbAxis *x);

/* A panel with `histogram`'s range across, and room for a rug under a y axis from 0. */
EbPanel *eb_add_histogram_panel(EbFigure *figure, const EbHistogram *histogram, const char *x_title,
                                const char *y_title);

/* A bar for each bin that is not empty, `per_count` high for each count. */
void eb_add_bars(EbLayer *layer, const EbHistogram *histogram, double per_count);

/* Dots for a few values, and ticks for many. */
EbStyle eb_rug_style(gsize n_values, EbColour colour);

void eb_add_sample_rug(EbPanel *panel, const EbSample *sample, EbColour colour);

/* Points of EbCloudPoint, which the axes then include. */
void eb_add_cloud(EbPanel *panel, const GArray *cloud, EbColour colour, const char *name);

/* The steps of a sample's distribution function, or with `weights` those of a resample. */
EbPanel *eb_add_ecdf_panel(EbFigure *figure, const EbSample *sample);
void eb_add_ecdf(EbPanel *panel, EbLayer *line, const EbSample *sample, const double *weights);

/* Such as "Component 2". The caller frees it. */
char *eb_component_name(guint component);

/* The colours of the components mixed by one value's `shares`; grey before the first E step. */
EbColour eb_share_colour(const EbEmMoment *moment, const EbTheme *theme, const double *shares);

/* Sorted x values across `axis`, closer together where the components of `theta` lie. */
GArray *eb_curve_grid(const EbEmProblem *problem, const double *theta, const EbAxis *axis);

typedef struct {
    guint iteration;
    EbEmState state;
} EbTracePoint;

/* The whole trace, or for a long one a few hundred points that draw the same line. */
GArray *eb_trace_points(const EbEmFit *fit);

EbPanel *eb_add_trace_panel(EbFigure *figure, const EbEmFit *fit, const char *y_title);

/* Draws `path`, marks of (iteration, value): solid up to the moment, where a marker stands, and
 * faint beyond it. */
void eb_add_trace(EbFigure *figure, EbPanel *panel, const GArray *path, EbMark now, EbStyle style,
                  const char *name);
