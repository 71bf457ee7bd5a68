/* The plots and views of `prediction`. */
#include "core/analyses/prediction/options.h"
#include "plots/figures/prediction/figures.h"
#include "plots/figures/shared/tuning-choices.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_prediction, "complexity", N_("Complexity"), eb_figure_complexity},
    {&eb_analysis_prediction, "errors", N_("Estimates compared"), eb_figure_risks},
    {&eb_analysis_prediction, "blend", N_("The .632 rules"), eb_figure_blend},
    {&eb_analysis_prediction, "bagging", N_("Bagging"), eb_figure_bagging},
    {&eb_analysis_prediction, "bagged-error", N_("Out-of-bag error"), eb_figure_bagged_error},
    {&eb_analysis_prediction, "freedom", N_("Degrees of freedom"), eb_figure_freedom},
    {&eb_analysis_prediction, "choices", N_("Choices"), eb_figure_choices, eb_prediction_is_tuned},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_prediction,
        .name = "errors",
        .title = N_("Prediction"),
        .hint = N_("The training error only falls as a learner grows more flexible; the others "
                   "need not. Click a point to take its complexity."),
        .plots = {"complexity", "errors"},
    },
    {
        .analysis = &eb_analysis_prediction,
        .name = "blend",
        .title = N_(".632"),
        .hint = N_("The training error is too low, and the error on rows left out too high. Try "
                   "one neighbour, and watch .632+ shift its weight."),
        .plots = {"blend"},
        .n_plots = 1,
    },
    {
        .analysis = &eb_analysis_prediction,
        .name = "bagging",
        .title = N_("Bagging"),
        .hint = N_("The mean of many unsteady fits predicts better than any one. Try a tree."),
        .plots = {"bagging", "bagged-error"},
    },
    {
        .analysis = &eb_analysis_prediction,
        .name = "freedom",
        .title = N_("Freedom"),
        .hint = N_("The degrees of freedom say how closely a fit follows its own noise. Tuning "
                   "adds to them."),
        .plots = {"freedom", "choices", "bagging"},
    },
};

const EbPlotList eb_plots_of_prediction = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 2, .first_share = 0.62},
};
