/* The figures of `regression` and `prediction`, and the pieces that they share. */
#pragma once

#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "plots/figures/figures.h"

EbFigure *eb_figure_curves(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_one_curve(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_bands(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_residuals(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_joint(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_choices(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_bagging(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_complexity(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_risks(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_bagged_error(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_freedom(const EbMoment *moment, const EbTheme *theme);

/* A panel of the response against the first predictor, whose levels get lanes if it is text. It
 * borrows the observations, and owns its arrays, which are in the units of the plot. */
typedef struct {
    const EbObservations *observations;
    EbFigure *figure;
    EbPanel *panel;
    double *x;
    double *y;
} EbScatter;

/* With a `model`, the rows are moved to where its other predictors are at their means. */
EbScatter eb_scatter_new(EbFigure *figure, const EbObservations *observations,
                         const EbLinearModel *model);
void eb_scatter_clear(EbScatter *scatter);

void eb_scatter_add_rows(const EbScatter *scatter, EbColour colour);

/* These take values on the grid, on the scale of the observations' `y`. */
void eb_scatter_add_curve(const EbScatter *scatter, const double *curve, EbStyle style,
                          const char *name);
void eb_scatter_add_band(const EbScatter *scatter, const EbBand *band, EbStyle style,
                         const char *name);

/* The fit, with a mark at any place on show. A click then asks for the fit there. */
void eb_add_fitted_curve(const EbRegressionMoment *moment, const EbScatter *scatter);

/* A panel with the count of replicates across, on a log scale. */
EbPanel *eb_add_count_panel(EbFigure *figure, const EbRecord *record, const char *x_title,
                            const char *y_title);

EbStyle eb_risk_style(const EbTheme *theme, EbRiskKind kind, double width);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbScatter, eb_scatter_clear)
