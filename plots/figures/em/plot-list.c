/* The plots and views of `em`, `kmeans`, `select`. */
#include "core/analyses/em/options/design.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/select/analysis.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>

static gboolean has_three_columns(const EbOptions *options)
{
    return eb_em_design_of(options).n_columns > 2;
}

static gboolean has_kmeans_beside(const EbOptions *options)
{
    return (eb_em_descriptor(options)->extra_figures & EB_EXTRA_KMEANS_BESIDE) != 0;
}

static gboolean has_simplex(const EbOptions *options)
{
    return (eb_em_descriptor(options)->extra_figures & EB_EXTRA_SIMPLEX) != 0 &&
           eb_em_design_of(options).n_components == 3;
}

static const char *retitle_e_step(const EbOptions *options)
{
    if (!eb_em_has_likelihood(options))
        return N_("Assignment");
    return eb_em_has_classes(options) ? NULL : N_("E step");
}

static const char *retitle_q(const EbOptions *options)
{
    return eb_em_has_likelihood(options) ? NULL : N_("Sum of squares");
}

static const EbPlot em_plots[] = {
    {&eb_analysis_em, "fit", N_("Fit"), eb_figure_fit},
    {&eb_analysis_em, "responsibilities", N_("Responsibilities"), eb_figure_e_step,
     .retitle = retitle_e_step},
    {&eb_analysis_em, "parameters", N_("Parameters"), eb_figure_parameters},
    {&eb_analysis_em, "q", N_("Q and log-likelihood"), eb_figure_q, .retitle = retitle_q},
    {&eb_analysis_em, "formulas", N_("Formulas"), eb_figure_formulas},
    {&eb_analysis_em, "steps", N_("Steps"), eb_figure_steps},
    {&eb_analysis_em, "worked", N_("Worked out"), eb_figure_worked},
    {&eb_analysis_em, "sharing", N_("Sharing"), eb_figure_sharing, eb_em_shares_rows},
    {&eb_analysis_em, "distance", N_("Distance left"), eb_figure_distance_left},
    {&eb_analysis_em, "pairs", N_("All pairs"), eb_figure_pairs, has_three_columns},
    {&eb_analysis_em, "kmeans", N_("k-means beside"), eb_figure_kmeans, has_kmeans_beside,
     EB_NEED_KMEANS},
    {&eb_analysis_em, "simplex", N_("Simplex"), eb_figure_simplex, has_simplex},
    {&eb_analysis_em, "minorant", N_("Lower bound"), eb_figure_minorant, eb_em_has_likelihood},
    {&eb_analysis_em, "contours", N_("Contours"), eb_figure_contours, eb_em_has_plane,
     EB_NEED_SURFACE},
    {&eb_analysis_em, "starts", N_("All starts"), eb_figure_starts, eb_em_has_plane, EB_NEED_SURVEY,
     .is_still = TRUE},
    {&eb_analysis_em, "basins", N_("Map of starts"), eb_figure_basins, eb_em_has_plane,
     EB_NEED_BASINS},
    {&eb_analysis_em, "race", N_("Race"), eb_figure_race, eb_em_has_likelihood, EB_NEED_RACE,
     .is_still = TRUE},
    {&eb_analysis_em, "histogram", N_("Bootstrap distribution"), eb_figure_refits,
     eb_em_has_likelihood, EB_NEED_BOOTSTRAP, .is_still = TRUE},
    {&eb_analysis_em, "information", N_("Information"), eb_figure_information, eb_em_has_likelihood,
     EB_NEED_INFORMATION, .is_still = TRUE},
    {&eb_analysis_em, "information-sum", N_("Complete − missing"), eb_figure_information_sum,
     eb_em_has_likelihood, EB_NEED_INFORMATION, .is_still = TRUE},
    {&eb_analysis_em, "curvatures", N_("Curvatures"), eb_figure_curvatures, eb_em_has_likelihood,
     EB_NEED_INFORMATION, .is_still = TRUE},
    {&eb_analysis_em, "sem", N_("SEM ratios"), eb_figure_sem, eb_em_has_likelihood, EB_NEED_SEM,
     .is_still = TRUE},
    {&eb_analysis_em, "criteria", N_("Criteria"), eb_figure_criteria, eb_em_can_choose_components,
     EB_NEED_SELECTION, .is_still = TRUE},
    {&eb_analysis_em, "ratio-test", N_("Likelihood-ratio test"), eb_figure_ratio_test,
     eb_em_can_choose_components, EB_NEED_RATIO_TEST, .is_still = TRUE},
};

static const EbView em_views[] = {
    {
        .analysis = &eb_analysis_em,
        .name = "fit",
        .title = N_("Fit"),
        .hint = N_("Press Play to watch each step."),
        .tip = N_("Drag a ring on the fit to start somewhere else."),
        .has_tip = eb_em_has_classes,
        .plots = {"fit", "responsibilities", "parameters", "simplex", "q"},
    },
    {
        .analysis = &eb_analysis_em,
        .name = "steps",
        .title = N_("Steps"),
        .hint = N_("See what each half step does with the numbers."),
        .tip = N_("Click on a row to follow it."),
        .has_tip = eb_em_shares_rows,
        .plots = {"steps", "worked", "sharing", "parameters"},
        .n_plots = 3,
        .first_share = 0.62,
    },
    {
        .analysis = &eb_analysis_em,
        .name = "climb",
        .title = N_("Climb"),
        .hint = N_("See why EM climbs, and how fast."),
        .tip = N_("Drag the ring to start somewhere else."),
        .has_tip = eb_em_has_likelihood,
        .group = N_("Plots"),
        .plots = {"minorant", "worked", "fit"},
        .n_plots = 3,
        .first_share = 0.62,
    },
    {
        .analysis = &eb_analysis_em,
        .name = "errors",
        .title = N_("Errors"),
        .hint = N_("Tick methods under Uncertainty to set their standard errors side by side."),
        .group = N_("Uncertainty"),
        .setting = {"se", "louis,sem,bootstrap"},
        .plots = {"histogram", "information-sum", "curvatures", "fit"},
    },
    {
        .analysis = &eb_analysis_em,
        .name = "select",
        .title = N_("How Many"),
        .hint = N_(
            "Compare numbers of components. Click a point among the criteria to take that model."),
        .group = N_("How many components"),
        .setting = {"likelihood-ratio", "yes"},
        .plots = {"criteria", "ratio-test", "fit"},
        .n_plots = 3,
        .first_share = 0.55,
    },
};

const EbPlotList eb_plots_of_em = {
    .plots = em_plots,
    .n_plots = G_N_ELEMENTS(em_plots),
    .views = em_views,
    .n_views = G_N_ELEMENTS(em_views),
    .usual = {.n_plots = 4, .first_share = 0.6},
};

static const EbPlot kmeans_plots[] = {
    {&eb_analysis_kmeans, "fit", N_("Fit"), eb_figure_fit},
    {&eb_analysis_kmeans, "responsibilities", N_("Assignment"), eb_figure_e_step},
    {&eb_analysis_kmeans, "parameters", N_("Parameters"), eb_figure_parameters},
    {&eb_analysis_kmeans, "q", N_("Sum of squares"), eb_figure_q},
    {&eb_analysis_kmeans, "pairs", N_("All pairs"), eb_figure_pairs},
    {&eb_analysis_kmeans, "steps", N_("Steps"), eb_figure_steps},
};

const EbPlotList eb_plots_of_kmeans = {
    .plots = kmeans_plots,
    .n_plots = G_N_ELEMENTS(kmeans_plots),
    .usual = {.n_plots = 4, .first_share = 0.6},
};

static const EbPlot select_plots[] = {
    {&eb_analysis_select, "criteria", N_("Criteria"), eb_figure_criteria, .is_still = TRUE},
    {&eb_analysis_select, "ratio-test", N_("Likelihood-ratio test"), eb_figure_ratio_test, NULL,
     EB_NEED_RATIO_TEST, .is_still = TRUE},
};

const EbPlotList eb_plots_of_select = {
    .plots = select_plots,
    .n_plots = G_N_ELEMENTS(select_plots),
    .usual = {.n_plots = 1},
};
