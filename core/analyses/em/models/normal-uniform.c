/* The descriptor of a normal among outliers. */
#include "core/em/models/normal-uniform.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>

enum {
    HALF_WIDTH
};

static const EbOption own[] = {
    [HALF_WIDTH] =
        {
            .name = "half-width",
            .label = N_("Half-width"),
            .help =
                N_("The uniform has the density 1/(2 × this); 0 is half the range of the data."),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Half the range"),
            .high = EB_MAX_MAGNITUDE,
        },
};

static void design(const EbOptions *options, EbEmDesign *design)
{
    design->constant = eb_options_number(options, eb_options_index(options, &own[HALF_WIDTH]));
}

static char *title_component(char *const *names, guint component)
{
    return g_strdup(component == 0 ? _("Normal") : _("Outliers"));
}

static void warn_of_narrow_uniform(const EbEmProblem *problem, const EbEmColumns *columns,
                                   EbReport *report)
{
    const double least = problem->summary->highs[0] / 2 - problem->summary->lows[0] / 2;
    if (problem->design.constant > 0 && problem->design.constant < least)
        eb_report_warn(report, EB_WARNING_DOUBTFUL_FIT,
                       _("A uniform of half-width %s cannot cover the data, so its density is too "
                         "high and the likelihood means little. Use at least %s."),
                       eb_format_brief(problem->design.constant).text, eb_format_brief(least).text);
}

static char *write_answer(const EbEmProblem *problem, const double *theta, char *const *names)
{
    const guint mean = eb_em_parameter_at(problem, EB_KIND_LOCATION, 0, 0, 0);
    return g_strdup_printf(_("Apart from %s of outliers, %s has the mean %s and the sd %s."),
                           eb_format_percent(theta[1], 0).text, names[0],
                           eb_em_format_estimate(problem, theta, mean).text,
                           eb_em_format_estimate(problem, theta, mean + 1).text);
}

const EbModelDescriptor eb_descriptor_normal_uniform = {
    .choice = {"normal-uniform", N_("Normal + uniform")},
    .explanation =
        {N_("A normal with outliers"),
         N_("Each row comes either from a normal or from a wide uniform. Rows that the normal "
            "cannot "
            "explain are given to the uniform, and so stop pulling on the mean and the sd.")},
    .on_one_column = {&eb_model_normal_uniform, EB_PICTURES_DENSITY},
    .extra_figures = EB_EXTRA_OUTLIER_MARKS,
    .options = {own, G_N_ELEMENTS(own)},
    .n_components = 2,
    .prior = EB_PRIOR_NORMAL,
    .design = design,
    .title_component = title_component,
    .warn = warn_of_narrow_uniform,
    .write_answer = write_answer,
};
