/* The figures of `regression`. The caller frees each. */
#pragma once

#include "core/analyses/regression/analysis.h"
#include "plots/figures/plot.h"
#include "plots/figures/shared/fit-scatter.h"

extern const EbPlotList eb_plots_of_regression;

EbFigure *eb_figure_bands(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_joint(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_curves(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_one_curve(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_residuals(const EbMoment *moment, const EbTheme *theme);

/* The fit, with a mark at any place on show. A click then asks for the fit there. */
void eb_add_fitted_curve(const EbRegressionMoment *moment, const EbScatter *scatter);
