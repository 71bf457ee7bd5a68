/* The figures of `describe`. The caller frees each. */
#pragma once

#include "core/analyses/describe/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_describe;

EbFigure *eb_figure_column(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_ecdf(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_scatter(const EbMoment *moment, const EbTheme *theme);
