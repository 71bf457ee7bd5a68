/* The figures of `regression`. The caller frees each. */
#pragma once

#include "core/analyses/regression/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_regression;

EbFigure *eb_figure_bands(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_joint(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_curves(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_one_curve(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_refit(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_residuals(const EbMoment *moment, const EbTheme *theme);
