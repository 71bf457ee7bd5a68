/* The plots and views of `simulate`. */
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_simulate, "worlds", N_("Two worlds"), eb_figure_sampling_distribution},
    {&eb_analysis_simulate, "coverage", N_("Coverage"), eb_figure_coverage},
    {&eb_analysis_simulate, "consistency", N_("Consistency"), eb_figure_consistency},
    {&eb_analysis_simulate, "distance", N_("As n grows"), eb_figure_distance},
    {&eb_analysis_simulate, "running", N_("Running mean"), eb_figure_running},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_simulate,
        .name = "simulation",
        .title = N_("Simulation"),
        .hint = N_("Try the median of a normal, and then the maximum of a uniform."),
        .plots = {"worlds", "consistency", "coverage", "distance"},
    },
};

const EbPlotList eb_plots_of_simulate = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 4, .first_share = 0.6},
};
