/* The plots and views of `test`. */
#include "plots/figures/test/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_test, "null", N_("Null distribution"), eb_figure_null},
    {&eb_analysis_test, "sample", N_("Sample"), eb_figure_tested, .is_still = TRUE},
};

static const EbView views[] = {
    {
        .analysis = &eb_analysis_test,
        .name = "test",
        .title = N_("Test"),
        .hint = N_("The histogram shows what chance alone gives if the null hypothesis is true."),
        .plots = {"null", "sample"},
    },
};

const EbPlotList eb_plots_of_test = {
    .plots = plots,
    .n_plots = G_N_ELEMENTS(plots),
    .views = views,
    .n_views = G_N_ELEMENTS(views),
    .usual = {.n_plots = 2, .first_share = 0.6},
};
