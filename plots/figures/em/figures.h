/* The figures of an EM run, and the pieces that several of them share. The caller frees each
 * figure. */
#pragma once

#include "core/analyses/em/analysis.h"
#include "core/em/parameters.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_em;
extern const EbPlotList eb_plots_of_kmeans;
extern const EbPlotList eb_plots_of_select;

/* These three are each model's own. */
EbFigure *eb_figure_fit(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_e_step(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_steps(const EbMoment *moment, const EbTheme *theme);

EbFigure *eb_figure_parameters(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_q(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_formulas(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_worked(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sharing(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_distance_left(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_basins(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_information_sum(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_curvatures(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_pairs(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_kmeans(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_simplex(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_minorant(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_contours(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_starts(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_race(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_refits(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_information(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sem(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_criteria(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_ratio_test(const EbMoment *moment, const EbTheme *theme);

/* What the first three choose from. Each fills in a figure that has its title. */
void eb_draw_density(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_responsibilities(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_plane(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_spokes(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_share_bars(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_filled(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_survival(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_times(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_phenotypes(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_genotypes(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_steps_on_a_line(const EbEmMoment *moment, EbFigure *figure);
void eb_draw_steps_in_a_plane(const EbEmMoment *moment, EbFigure *figure);

/* The density without its handles, and without its bars where the curves can stand alone. Returns
 * its rug, or NULL if it has none. */
EbLayer *eb_add_density(const EbEmMoment *moment, EbFigure *figure);

/* Each adds nothing unless the moment has such a thing to show. */
void eb_add_true_density(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel);
void eb_add_collapse(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel);
EbStyle eb_em_truth_style(const EbTheme *theme);

/* Such as "Row 5". The caller frees it. */
char *eb_title_row(guint number);

/* A click on a mark of the layer then picks its row. */
void eb_let_rows_be_picked(EbLayer *layer);

/* Why there is no information to draw; `information` may be NULL. */
const char *eb_explain_no_information(const EbInformation *information);
EbStyle eb_information_style(const EbTheme *theme, EbMatrixKind kind);

/* Says that the figure's part of the work is still to come or was stopped, or else `reason`. */
EbFigure *eb_em_lacking(const EbEmMoment *moment, EbFigure *figure, const char *reason);

/* "Log-likelihood" and "ℓ", or under a prior "Log-posterior" and "ℓ + log p". */
const char *eb_objective_symbol(const EbEmProblem *problem);
const char *eb_objective_title(const EbEmProblem *problem);

/* Adds to the key that the figure is of the sketch, if that is not all the rows. */
void eb_note_sketch(const EbEmMoment *moment, EbFigure *figure);

/* A moment that stands beside the page's own has no handles. */
static inline gboolean eb_em_is_steerable(const EbEmMoment *moment)
{
    return moment->fit == &moment->results->fit;
}

static inline gboolean eb_em_is_at_end(const EbEmMoment *moment)
{
    return moment->base.position >= moment->base.record->last_step;
}

static inline gboolean eb_em_shows_collapse(const EbEmMoment *moment)
{
    return eb_em_is_at_end(moment) && eb_em_fit_collapses(moment->fit);
}

/* The colours of the components mixed by one row's `shares`; grey before the first E step. */
EbColour eb_share_colour(const EbEmMoment *moment, const EbTheme *theme, const double *shares);

/* Of the only column. */
EbHistogram eb_em_histogram(const EbEmMoment *moment);

/* Sorted x values across `axis`, closer together where the components of `theta` lie. */
GArray *eb_curve_grid(const EbEmProblem *problem, const double *theta, const EbAxis *axis);

/* The sum of the components' curves. */
double eb_curve_sum(const EbEmProblem *problem, const double *theta, double x);

/* Up to `most` of the bootstrap's refits, as θ one after another, if they are asked for. They
 * belong to the end of the run. The caller unrefs the array of doubles. */
GArray *eb_refit_thetas(const EbEmMoment *moment, guint most);

/* The bootstrap's pointwise band around the sum of the curves, at the end of a run that has
 * refits. The y axis makes room for it all along. */
void eb_add_curve_band(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                       const GArray *grid);

/* The next iteration to draw, so that a long trace takes a few hundred points; past the last after
 * it. */
guint eb_trace_next(const EbEmFit *fit, guint iteration);

EbPanel *eb_add_trace_panel(EbFigure *figure, const EbEmFit *fit, const char *y_title);

/* Draws `path`, whose marks have their iterations as keys: solid up to `now`, where a marker
 * stands, and faint beyond it. */
void eb_add_trace(EbFigure *figure, EbPanel *panel, const GArray *path, EbMark now, EbStyle style,
                  const char *name);

/* Such a path of two parameters, as people see them. The caller unrefs it. */
GArray *eb_path_of(const EbEmFit *fit, const guint parameters[2]);

/* A panel over two parameters, on which a click starts a run; and the path of the run on show,
 * which leaves its axes as they are. */
EbPanel *eb_add_parameter_plane(const EbEmMoment *moment, EbFigure *figure,
                                const guint parameters[2]);
void eb_add_run_path(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                     const guint parameters[2]);

/* An affine map of the unit square onto a panel. */
typedef struct {
    double corner[2];
    double across[2];
    double up[2];
} EbPlacement;

/* The fill from the lowest contour, at 0, to the highest, at 1. */
EbStyle eb_contour_style(const EbTheme *theme, double height);

/* Fills in a surface's contours, labelled by how far they lie below its highest point. */
void eb_add_contours(EbFigure *figure, EbPanel *panel, const EbSurface *surface,
                     const EbPlacement *placement);
