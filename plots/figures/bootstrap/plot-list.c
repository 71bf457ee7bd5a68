/* The plots and views of `bootstrap`. */
#include "core/analyses/bootstrap/options.h"
#include "plots/figures/bootstrap/figures.h"

#include <glib/gi18n.h>

/* Within strata it keeps only how the rows differ, and it has no meaning for a series. */
static gboolean has_plain_jackknife(const EbOptions *options)
{
    return !eb_bootstrap_has_blocks(options) && !eb_bootstrap_is_stratified(options);
}

static const EbPlot plots[] = {
    {&eb_analysis_bootstrap, "histogram", N_("Bootstrap distribution"), eb_figure_histogram,
     .shows_statistic = TRUE},
    {&eb_analysis_bootstrap, "sample", N_("Resample"), eb_figure_sample, .acts_out_draw = TRUE},
    {&eb_analysis_bootstrap, "draw", N_("Draw"), eb_figure_draw, .acts_out_draw = TRUE},
    {&eb_analysis_bootstrap, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_bootstrap, "ecdf", N_("Distribution functions"), eb_figure_resampled_ecdfs},
    {&eb_analysis_bootstrap, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_bootstrap, "growth", N_("As replicates grow"), eb_figure_growth},
    {&eb_analysis_bootstrap, "influence", N_("Influence"), eb_figure_influence, .is_still = TRUE},
    {&eb_analysis_bootstrap, "construction", N_("Construction"), eb_figure_construction},
    {&eb_analysis_bootstrap, "formulas", N_("Formulas"), eb_figure_bootstrap_formulas},
    {&eb_analysis_bootstrap, "jackknife", N_("Jackknife"), eb_figure_jackknife, has_plain_jackknife,
     .acts_out_draw = TRUE},
    {&eb_analysis_bootstrap, "left-out", N_("Rows left out"), eb_figure_left_out,
     eb_bootstrap_draws_single_rows, EB_BOOTSTRAP_NEEDS_OMISSIONS},
    {&eb_analysis_bootstrap, "jackknife-after", N_("Jackknife-after-bootstrap"),
     eb_figure_jackknife_after, eb_bootstrap_draws_single_rows, EB_BOOTSTRAP_NEEDS_OMISSIONS,
     .is_still = TRUE},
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
        .hint =
            N_("Click the stages, or drag along them. Click an interval to see how it is built."),
        .group = N_("Kinds of interval"),
        .setting = {"intervals", "normal,basic,percentile,bca"},
        .plots = {"construction", "intervals", "formulas"},
        .n_plots = 3,
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "checks",
        .title = N_("Checks"),
        .hint = N_("Are the replicates near to normal, and does one row decide the result?"),
        .plots = {"qq", "influence", "growth"},
        .n_plots = 3,
        .first_share = 0.52,
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "jackknife",
        .title = N_("Jackknife"),
        .hint = N_("Press Play to leave out one row after another, or click a dot to see its row."),
        .plots = {"jackknife", "jackknife-after"},
    },
};

const EbPlotList eb_plots_of_bootstrap = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 2, .first_share = 0.6},
};
