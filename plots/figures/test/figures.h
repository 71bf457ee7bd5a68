/* The figures of `test`. The caller frees each. */
#pragma once

#include "core/analyses/test/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_test;

EbFigure *eb_figure_null(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_tested(const EbMoment *moment, const EbTheme *theme);
