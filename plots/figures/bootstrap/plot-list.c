/* The plots and views of `bootstrap`. */
#include "plots/figures/bootstrap/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_bootstrap, "histogram", N_("Bootstrap distribution"), eb_figure_histogram,
     .shows_statistic = TRUE},
    {&eb_analysis_bootstrap, "sample", N_("Resample"), eb_figure_sample},
    {&eb_analysis_bootstrap, "draw", N_("Draw"), eb_figure_draw},
    {&eb_analysis_bootstrap, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_bootstrap, "ecdf", N_("Distribution functions"), eb_figure_resampled_ecdfs},
    {&eb_analysis_bootstrap, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_bootstrap, "growth", N_("As replicates grow"), eb_figure_growth},
    {&eb_analysis_bootstrap, "influence", N_("Influence"), eb_figure_influence, .is_still = TRUE},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "result",
        .title = N_("Result"),
        .hint = N_("Click a dot or a bar to see its resample, or drag the end of an interval."),
        .plots = {"histogram", "sample"},
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "draw",
        .title = N_("Draw"),
        .hint = N_("Press Play to watch from the first resample, or +1 for one more."),
        .plots = {"draw"},
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "intervals",
        .title = N_("Intervals"),
        .hint = N_("Where the kinds of interval agree, it does not matter which you quote."),
        .group = N_("Kinds of interval"),
        .setting = {"intervals", "normal,basic,percentile,bca"},
        .plots = {"intervals", "growth"},
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "checks",
        .title = N_("Checks"),
        .hint = N_("Are the replicates near to normal, and does one row decide the result?"),
        .plots = {"qq", "influence"},
    },
};

const EbPlotList eb_plots_of_bootstrap = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 2, .first_share = 0.6},
};
