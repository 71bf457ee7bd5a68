/* The figures of `prediction`. The caller frees each. */
#pragma once

#include "core/analyses/prediction/analysis.h"
#include "plots/figures/plot.h"

extern const EbPlotList eb_plots_of_prediction;

EbFigure *eb_figure_bagging(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_bagged_error(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_blend(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_freedom(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_complexity(const EbMoment *moment, const EbTheme *theme);
EbFigure *eb_figure_risks(const EbMoment *moment, const EbTheme *theme);

/* A panel with the count of replicates across, on a log scale. */
EbPanel *eb_add_count_panel(EbFigure *figure, const EbRecord *record, const char *x_title,
                            const char *y_title);

EbStyle eb_risk_style(const EbTheme *theme, EbRiskKind kind, double width);
