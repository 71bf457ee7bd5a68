#include "plots/figures/catalogue.h"
#include "core/analyses/em/options/design.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/prediction/options.h"
#include "core/analyses/regression/options.h"
#include "core/analyses/select/analysis.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/prediction/figures.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/tuning-choices.h"
#include "plots/figures/simulate/figures.h"
#include "plots/figures/test/figures.h"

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

static const EbPlot plots[] = {
    {&eb_analysis_describe, "histogram", N_("Histogram"), eb_figure_column},
    {&eb_analysis_describe, "scatter", N_("Scatter"), eb_figure_scatter},
    {&eb_analysis_describe, "ecdf", N_("Distribution function"), eb_figure_ecdf},
    {&eb_analysis_em, "fit", N_("Fit"), eb_figure_fit},
    {&eb_analysis_em, "responsibilities", N_("Responsibilities"), eb_figure_e_step,
     .retitle = retitle_e_step},
    {&eb_analysis_em, "parameters", N_("Parameters"), eb_figure_parameters},
    {&eb_analysis_em, "q", N_("Q and log-likelihood"), eb_figure_q, .retitle = retitle_q},
    {&eb_analysis_em, "formulas", N_("Formulas"), eb_figure_formulas},
    {&eb_analysis_em, "pairs", N_("All pairs"), eb_figure_pairs, has_three_columns},
    {&eb_analysis_em, "kmeans", N_("k-means beside"), eb_figure_kmeans, has_kmeans_beside,
     EB_NEED_KMEANS},
    {&eb_analysis_em, "simplex", N_("Simplex"), eb_figure_simplex, has_simplex},
    {&eb_analysis_em, "minorant", N_("Minorant"), eb_figure_minorant, eb_em_has_likelihood},
    {&eb_analysis_em, "contours", N_("Contours"), eb_figure_contours, eb_em_has_plane,
     EB_NEED_SURFACE},
    {&eb_analysis_em, "starts", N_("All starts"), eb_figure_starts, eb_em_has_plane,
     EB_NEED_SURVEY},
    {&eb_analysis_em, "race", N_("Race"), eb_figure_race, eb_em_has_likelihood, EB_NEED_RACE},
    {&eb_analysis_em, "histogram", N_("Bootstrap distribution"), eb_figure_refits,
     eb_em_has_likelihood, EB_NEED_BOOTSTRAP},
    {&eb_analysis_em, "information", N_("Information"), eb_figure_information, eb_em_has_likelihood,
     EB_NEED_INFORMATION},
    {&eb_analysis_em, "sem", N_("SEM ratios"), eb_figure_sem, eb_em_has_likelihood, EB_NEED_SEM},
    {&eb_analysis_em, "criteria", N_("Criteria"), eb_figure_criteria, eb_em_can_choose_components,
     EB_NEED_SELECTION},
    {&eb_analysis_em, "ratio-test", N_("Likelihood-ratio test"), eb_figure_ratio_test,
     eb_em_can_choose_components, EB_NEED_RATIO_TEST},
    {&eb_analysis_kmeans, "fit", N_("Fit"), eb_figure_fit},
    {&eb_analysis_kmeans, "responsibilities", N_("Assignment"), eb_figure_e_step},
    {&eb_analysis_kmeans, "parameters", N_("Parameters"), eb_figure_parameters},
    {&eb_analysis_kmeans, "q", N_("Sum of squares"), eb_figure_q},
    {&eb_analysis_kmeans, "pairs", N_("All pairs"), eb_figure_pairs},
    {&eb_analysis_select, "criteria", N_("Criteria"), eb_figure_criteria},
    {&eb_analysis_select, "ratio-test", N_("Likelihood-ratio test"), eb_figure_ratio_test, NULL,
     EB_NEED_RATIO_TEST},
    {&eb_analysis_bootstrap, "histogram", N_("Bootstrap distribution"), eb_figure_histogram},
    {&eb_analysis_bootstrap, "sample", N_("Resample"), eb_figure_sample},
    {&eb_analysis_bootstrap, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_bootstrap, "ecdf", N_("Distribution functions"), eb_figure_resampled_ecdfs},
    {&eb_analysis_bootstrap, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_bootstrap, "growth", N_("As replicates grow"), eb_figure_growth},
    {&eb_analysis_bootstrap, "influence", N_("Influence"), eb_figure_influence},
    {&eb_analysis_test, "null", N_("Null distribution"), eb_figure_null},
    {&eb_analysis_test, "sample", N_("Sample"), eb_figure_tested},
    {&eb_analysis_regression, "curves", N_("Resampled curves"), eb_figure_curves},
    {&eb_analysis_regression, "histogram", N_("Bootstrap distribution"), eb_figure_histogram},
    {&eb_analysis_regression, "bands", N_("Bands"), eb_figure_bands},
    {&eb_analysis_regression, "sample", N_("One resample"), eb_figure_one_curve},
    {&eb_analysis_regression, "residuals", N_("Residuals"), eb_figure_residuals},
    {&eb_analysis_regression, "joint", N_("Joint cloud"), eb_figure_joint},
    {&eb_analysis_regression, "choices", N_("Choices"), eb_figure_choices, eb_regression_is_tuned},
    {&eb_analysis_regression, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_regression, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_regression, "growth", N_("As replicates grow"), eb_figure_growth},
    {&eb_analysis_prediction, "complexity", N_("Complexity"), eb_figure_complexity},
    {&eb_analysis_prediction, "errors", N_("Estimates compared"), eb_figure_risks},
    {&eb_analysis_prediction, "bagging", N_("Bagging"), eb_figure_bagging},
    {&eb_analysis_prediction, "bagged-error", N_("Out-of-bag error"), eb_figure_bagged_error},
    {&eb_analysis_prediction, "freedom", N_("Degrees of freedom"), eb_figure_freedom},
    {&eb_analysis_prediction, "choices", N_("Choices"), eb_figure_choices, eb_prediction_is_tuned},
    {&eb_analysis_simulate, "worlds", N_("Two worlds"), eb_figure_sampling_distribution},
    {&eb_analysis_simulate, "coverage", N_("Coverage"), eb_figure_coverage},
    {&eb_analysis_simulate, "consistency", N_("Consistency"), eb_figure_consistency},
    {&eb_analysis_simulate, "distance", N_("As n grows"), eb_figure_distance},
    {&eb_analysis_simulate, "running", N_("Running mean"), eb_figure_running},
};

/* A page shows the first of its plots: four, unless it is listed here. */
static const struct {
    const EbAnalysis *analysis;
    EbArrangement arrangement;
} arrangements[] = {
    {&eb_analysis_describe, {.n_plots = 2, .first_share = 0.5, .is_upright = TRUE}},
    {&eb_analysis_bootstrap, {.n_plots = 2, .first_share = 0.6}},
    {&eb_analysis_test, {.n_plots = 2, .first_share = 0.6}},
    {&eb_analysis_regression, {.n_plots = 2, .first_share = 0.55}},
    {&eb_analysis_prediction, {.n_plots = 2, .first_share = 0.58}},
    {&eb_analysis_select, {.n_plots = 1}},
};

static const EbView views[] = {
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
        .name = "climb",
        .title = N_("Climb"),
        .hint = N_("See why EM climbs, and how fast."),
        .tip = N_("Click on the contours to start from there."),
        .has_tip = eb_em_has_plane,
        .group = N_("Plots"),
        .plots = {"minorant", "formulas", "contours", "race", "q"},
    },
    {
        .analysis = &eb_analysis_em,
        .name = "errors",
        .title = N_("Errors"),
        .hint = N_("Tick methods under Uncertainty to set their standard errors side by side."),
        .group = N_("Uncertainty"),
        .setting = {"se", "louis,sem,bootstrap"},
        .plots = {"histogram", "sem", "fit", "information"},
    },
    {
        .analysis = &eb_analysis_em,
        .name = "select",
        .title = N_("How Many"),
        .hint = N_(
            "Compare numbers of components. Click a point among the criteria to take that model."),
        .group = N_("How many components"),
        .setting = {"likelihood-ratio", "yes"},
        .plots = {"criteria", "ratio-test", "fit", "starts", "q"},
    },
    {
        .analysis = &eb_analysis_bootstrap,
        .name = "result",
        .title = N_("Result"),
        .hint = N_("Rewind, and press +1 to watch a single draw. Click a dot or a bar to see its "
                   "resample, or drag the end of an interval."),
        .plots = {"histogram", "sample"},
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
    {
        .analysis = &eb_analysis_simulate,
        .name = "simulation",
        .title = N_("Simulation"),
        .hint = N_("Try the median of a normal, and then the maximum of a uniform."),
        .plots = {"worlds", "consistency", "coverage", "distance"},
    },
    {
        .analysis = &eb_analysis_test,
        .name = "test",
        .title = N_("Test"),
        .hint = N_("The histogram shows what chance alone gives if the null hypothesis is true."),
        .plots = {"null", "sample"},
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "resample",
        .title = N_("Resample"),
        .hint = N_(
            "Rewind, and press +1 to watch a single draw. Click on the curve for the fit there."),
        .plots = {"curves", "histogram"},
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "bands",
        .title = N_("Bands"),
        .hint = N_(
            "A pointwise band holds at each place, and a simultaneous one at all places at once."),
        .group = N_("Around the curve"),
        .plots = {"bands", "choices", "residuals"},
    },
    {
        .analysis = &eb_analysis_regression,
        .name = "joint",
        .title = N_("Joint"),
        .hint = N_("Click a point of the cloud to see the resample behind it."),
        .group = N_("For one quantity"),
        .plots = {"sample", "joint"},
    },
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

const EbPlot *eb_plot_nth(const EbAnalysis *analysis, guint index)
{
    for (gsize i = 0; i < G_N_ELEMENTS(plots); i++)
        if (plots[i].analysis == analysis && index-- == 0)
            return &plots[i];
    return NULL;
}

const EbPlot *eb_plot_find(const EbAnalysis *analysis, const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(plots) + 1] = {NULL};
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(analysis, i)) != NULL; i++) {
        if (g_str_equal(plot->name, name))
            return plot;
        names[i] = plot->name;
    }
    g_autofree char *suggestion = eb_suggest_name(name, names);
    eb_fail(error, EB_ERROR_USAGE, _("“%s” has no plot “%s”. %s"), analysis->name, name,
            suggestion);
    return NULL;
}

EbArrangement eb_arrangement_usual(const EbAnalysis *analysis)
{
    EbArrangement arrangement = {.n_plots = EB_MAX_PAGE_PLOTS, .first_share = 0.6};
    for (gsize i = 0; i < G_N_ELEMENTS(arrangements); i++)
        if (arrangements[i].analysis == analysis)
            arrangement = arrangements[i].arrangement;
    for (guint i = 0; i < arrangement.n_plots; i++)
        arrangement.plots[i] = eb_plot_nth(analysis, i);
    return arrangement;
}

EbBox eb_arrangement_cell(const EbArrangement *arrangement, guint index)
{
    const guint n = arrangement->n_plots;
    const guint n_left = arrangement->is_upright ? n : MAX(n / 2, 1);
    const gboolean is_left = index < n_left;
    const double split = n_left < n ? arrangement->first_share : 1;
    const double upper = (is_left ? n_left : n - n_left) == 1 ? 1 : n == 4 ? 0.6 : 0.5;
    const gboolean is_upper = index == 0 || index == n_left;
    return (EbBox){is_left ? 0 : split, is_upper ? 0 : upper, is_left ? split : 1 - split,
                   is_upper ? upper : 1 - upper};
}

const char *eb_plot_title(const EbPlot *plot, const EbOptions *options)
{
    const char *better = plot->retitle != NULL ? plot->retitle(options) : NULL;
    return _(better != NULL ? better : plot->title);
}

EbFigure *eb_plot_build(const EbPlot *plot, const EbMoment *moment, const EbTheme *theme)
{
    if (eb_plot_applies(plot, moment->options))
        return plot->build(moment, theme);

    EbFigure *figure = eb_figure_new(theme, "%s", _(plot->title));
    figure->notice = g_strdup(_("There is no result for these settings yet."));
    return figure;
}

gboolean eb_plot_applies(const EbPlot *plot, const EbOptions *options)
{
    return plot->applies == NULL || plot->applies(options);
}

const EbView *eb_view_nth(const EbAnalysis *analysis, guint index)
{
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++)
        if (views[i].analysis == analysis && index-- == 0)
            return &views[i];
    return NULL;
}

gboolean eb_view_applies(const EbView *view, const EbOptions *options)
{
    return eb_plot_applies(eb_plot_find(view->analysis, view->plots[0], NULL), options);
}

EbArrangement eb_view_arrangement(const EbView *view, const EbOptions *options)
{
    EbArrangement arrangement = eb_arrangement_usual(view->analysis);
    for (guint i = 0, n = 0; view->plots[i] != NULL && n < arrangement.n_plots; i++) {
        const EbPlot *plot = eb_plot_find(view->analysis, view->plots[i], NULL);
        if (eb_plot_applies(plot, options))
            arrangement.plots[n++] = plot;
    }
    return arrangement;
}

const EbView *eb_view_find(const EbAnalysis *analysis, const char *name)
{
    for (guint i = 0; eb_view_nth(analysis, i) != NULL; i++)
        if (g_strcmp0(eb_view_nth(analysis, i)->name, name) == 0)
            return eb_view_nth(analysis, i);
    return eb_view_nth(analysis, 0);
}

EbArrangement eb_page_arrangement(const EbPageState *page, const EbOptions *options)
{
    const EbView *view = eb_view_find(page->analysis, page->view);
    const EbArrangement usual = view != NULL && eb_view_applies(view, options)
                                    ? eb_view_arrangement(view, options)
                                    : eb_arrangement_usual(page->analysis);
    EbArrangement arrangement = {.first_share = usual.first_share, usual.is_upright};
    for (guint i = 0;
         page->plots != NULL && page->plots[i] != NULL && arrangement.n_plots < usual.n_plots;
         i++) {
        const EbPlot *plot = eb_plot_find(page->analysis, page->plots[i], NULL);
        if (plot != NULL && eb_plot_applies(plot, options))
            arrangement.plots[arrangement.n_plots++] = plot;
    }
    return arrangement.n_plots > 0 ? arrangement : usual;
}

guint eb_arrangement_needs(const EbArrangement *arrangement)
{
    guint needs = 0;
    for (guint i = 0; i < arrangement->n_plots; i++)
        needs |= arrangement->plots[i]->needs;
    return needs;
}
