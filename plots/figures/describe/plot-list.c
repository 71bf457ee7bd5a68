/* The plots and views of `describe`. */
#include "plots/figures/describe/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_describe, "histogram", N_("Histogram"), eb_figure_column, .is_still = TRUE},
    {&eb_analysis_describe, "scatter", N_("Scatter"), eb_figure_scatter, .is_still = TRUE},
    {&eb_analysis_describe, "ecdf", N_("Distribution function"), eb_figure_ecdf, .is_still = TRUE},
};

const EbPlotList eb_plots_of_describe = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .usual = {.n_plots = 2, .first_share = 0.5, .is_upright = TRUE},
};
