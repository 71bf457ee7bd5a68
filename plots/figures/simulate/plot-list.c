/* The plots and views of `simulate`. */
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_simulate, "coverage", N_("Coverage"), eb_figure_coverage},
    {&eb_analysis_simulate, "sample", N_("One sample"), eb_figure_chosen_sample, .is_still = TRUE},
    {&eb_analysis_simulate, "worlds", N_("Two worlds"), eb_figure_sampling_distribution,
     .shows_statistic = TRUE},
    {&eb_analysis_simulate, "draw", N_("Sampling"), eb_figure_sampling, .acts_out_draw = TRUE},
    {&eb_analysis_simulate, "ladder", N_("Ladder of sizes"), eb_figure_ladder, .is_still = TRUE},
    {&eb_analysis_simulate, "consistency", N_("Consistency"), eb_figure_consistency},
    {&eb_analysis_simulate, "distance", N_("As n grows"), eb_figure_distance, .is_still = TRUE},
    {&eb_analysis_simulate, "running", N_("Running mean"), eb_figure_running},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_simulate,
        .name = "simulation",
        .title = N_("Simulation"),
        .hint = N_("Click an interval that misses, to see its sample. Try the median of a normal, "
                   "and then the maximum of a uniform."),
        .plots = {"coverage", "sample", "worlds"},
    },
    {
        .analysis = &eb_analysis_simulate,
        .name = "sampling",
        .title = N_("Sampling"),
        .hint = N_("Rewind, and press +1 to watch a sample being drawn from the population."),
        .plots = {"draw"},
        .n_plots = 1,
    },
    {
        .analysis = &eb_analysis_simulate,
        .name = "sizes",
        .title = N_("As n Grows"),
        .hint = N_(
            "More data bring the bootstrap nearer to the truth for a mean, but not for a maximum."),
        .plots = {"ladder", "distance"},
        .n_plots = 2,
        .first_share = 0.72,
    },
};

const EbPlotList eb_plots_of_simulate = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 3, .first_share = 0.56},
};
