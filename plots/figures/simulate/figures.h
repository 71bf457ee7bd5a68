/* The figures of `simulate`. The caller frees each. */
#pragma once

#include "core/analyses/simulate/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_simulate;

EbFigure *eb_figure_chosen_sample(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_consistency(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_coverage(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_distance(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_ladder(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_running(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sampling(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_sampling_distribution(const EbMoment *moment, const EbTheme *theme);
