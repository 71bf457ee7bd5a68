/* The figures of `bootstrap`. The caller frees each. Those that take any EbIntervalMoment serve
 * `regression` too. */
#pragma once

#include "core/analyses/bootstrap/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_bootstrap;

EbFigure *eb_figure_bootstrap_formulas(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_construction(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_draw(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_growth(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_influence(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_jackknife(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_jackknife_after(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_left_out(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_qq(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_resampled_ecdfs(const EbMoment *moment, const EbTheme *theme);
