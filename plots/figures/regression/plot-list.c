/* The plots and views of `regression`. */
#include "core/analyses/regression/moment.h"
#include "core/analyses/regression/options.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/tuning-choices.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_regression, "curves", N_("Resampled curves"), eb_figure_curves,
     .acts_out_draw = TRUE},
    {&eb_analysis_regression, "histogram", N_("Bootstrap distribution"), eb_figure_histogram},
    {&eb_analysis_regression, "draw", N_("Draw"), eb_figure_refit, .acts_out_draw = TRUE},
    {&eb_analysis_regression, "bands", N_("Bands"), eb_figure_bands, .needs = EB_NEEDS_BANDS},
    {&eb_analysis_regression, "sample", N_("One resample"), eb_figure_one_curve,
     .acts_out_draw = TRUE},
    {&eb_analysis_regression, "residuals", N_("Residuals"), eb_figure_residuals, .is_still = TRUE},
    {&eb_analysis_regression, "joint", N_("Joint cloud"), eb_figure_joint},
    {&eb_analysis_regression, "choices", N_("Choices"), eb_figure_choices, eb_regression_is_tuned},
    {&eb_analysis_regression, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_regression, "construction", N_("Construction"), eb_figure_construction},
    {&eb_analysis_regression, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_regression, "growth", N_("As replicates grow"), eb_figure_growth},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_regression,
        .name = "resample",
        .title = N_("Result"),
        .hint = N_(
            "Rewind, and press +1 to watch a single draw. Click on the curve for the fit there."),
        .plots = {"curves", "histogram"},
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "draw",
        .title = N_("Draw"),
        .hint = N_("Rewind, and press +1 to watch a resample being made and fitted. Each scheme "
                   "has its own way."),
        .plots = {"draw"},
        .n_plots = 1,
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "bands",
        .title = N_("Bands"),
        .hint = N_(
            "A pointwise band holds at each place, and a simultaneous one at all places at once."),
        .group = N_("Around the curve"),
        .setting = {"bands", "percentile,simultaneous,fixed"},
        .plots = {"bands", "choices", "residuals"},
        .first_share = 0.66,
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "joint",
        .title = N_("Joint"),
        .hint = N_("Click a point of the cloud to see the resample behind it."),
        .group = N_("For one quantity"),
        .plots = {"joint", "sample"},
    },
};

const EbPlotList eb_plots_of_regression = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 2, .first_share = 0.6},
};
