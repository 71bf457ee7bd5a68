#include "plots/catalogue.h"

#include "core/base/error.h"
#include "core/base/names.h"
#include "plots/figures/figures.h"

#include <glib/gi18n.h>

static const EbPlot plots[] = {
    {&eb_analysis_describe, "histogram", N_("Histogram"), eb_figure_column},
    {&eb_analysis_describe, "scatter", N_("Scatter"), eb_figure_scatter},
    {&eb_analysis_describe, "ecdf", N_("Distribution function"), eb_figure_ecdf},
    {&eb_analysis_em, "fit", N_("Fit"), eb_figure_fit},
    {&eb_analysis_em, "responsibilities", N_("Responsibilities"), eb_figure_responsibilities},
    {&eb_analysis_em, "parameters", N_("Parameters"), eb_figure_parameters},
    {&eb_analysis_em, "q", N_("Q and log-likelihood"), eb_figure_q},
    {&eb_analysis_bootstrap, "histogram", N_("Bootstrap distribution"), eb_figure_histogram},
    {&eb_analysis_bootstrap, "sample", N_("Resample"), eb_figure_sample},
    {&eb_analysis_bootstrap, "intervals", N_("Intervals compared"), eb_figure_intervals},
    {&eb_analysis_bootstrap, "ecdf", N_("Distribution functions"), eb_figure_resampled_ecdfs},
    {&eb_analysis_bootstrap, "qq", N_("Normal Q–Q"), eb_figure_qq},
    {&eb_analysis_bootstrap, "growth", N_("As replicates grow"), eb_figure_growth},
    {&eb_analysis_bootstrap, "influence", N_("Influence"), eb_figure_influence},
    {&eb_analysis_test, "null", N_("Null distribution"), eb_figure_null},
    {&eb_analysis_test, "sample", N_("Sample"), eb_figure_tested},
    {&eb_analysis_simulate, "worlds", N_("Two worlds"), eb_figure_worlds},
    {&eb_analysis_simulate, "coverage", N_("Coverage"), eb_figure_coverage},
    {&eb_analysis_simulate, "consistency", N_("Consistency"), eb_figure_consistency},
    {&eb_analysis_simulate, "distance", N_("As n grows"), eb_figure_distance},
    {&eb_analysis_simulate, "running", N_("Running mean"), eb_figure_running},
};

/* A page shows the first of its plots: four in a square, unless it is listed here. */
static const struct {
    const EbAnalysis *analysis;
    EbSheet sheet;
} arrangements[] = {
    {&eb_analysis_describe, {.n_plots = 2, .first_share = 0.5, .is_upright = TRUE}},
    {&eb_analysis_bootstrap, {.n_plots = 2, .first_share = 0.6}},
    {&eb_analysis_test, {.n_plots = 2, .first_share = 0.6}},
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

EbSheet eb_sheet_usual(const EbAnalysis *analysis)
{
    EbSheet sheet = {.n_plots = EB_MAX_SHEET_PLOTS, .first_share = 0.5};
    for (gsize i = 0; i < G_N_ELEMENTS(arrangements); i++)
        if (arrangements[i].analysis == analysis)
            sheet = arrangements[i].sheet;
    for (guint i = 0; i < sheet.n_plots; i++)
        sheet.plots[i] = eb_plot_nth(analysis, i);
    return sheet;
}
