/* The EM options of the standard errors and the intervals. */
#include "core/analyses/em/options/topics.h"
#include "core/em/information.h"

#include <glib/gi18n.h>

const EbChoice eb_se_choices[] = {
    [EB_SE_LOUIS] = {"louis", N_("Louis")},
    [EB_SE_LOUIS_MC] = {"louis-mc", N_("Louis MC")},
    [EB_SE_SEM] = {"sem", N_("SEM")},
    [EB_SE_HESSIAN] = {"hessian", N_("Hessian")},
    [EB_SE_BOOTSTRAP] = {"bootstrap", N_("Bootstrap")},
    [EB_SE_PARAMETRIC] = {"parametric-bootstrap", N_("Parametric")},
    [EB_SE_JACKKNIFE] = {"jackknife", N_("Jackknife")},
    {NULL},
};

static const EbChoice intervals[] = {
    {"normal", N_("Normal")},
    {"basic", N_("Basic")},
    {"percentile", N_("Percentile")},
    {"bca", N_("BCa")},
    {NULL},
};

static const char *object_to_method(const EbOptions *options, guint choice)
{
    if ((choice == EB_SE_BOOTSTRAP || choice == EB_SE_JACKKNIFE) &&
        eb_em_design_of(options).model->has_dependent_rows)
        return _("The rows depend on one another, so they cannot be drawn or left out one by one. "
                 "Use the parametric bootstrap.");
    return choice == EB_SE_LOUIS_MC ? eb_em_object_to_simulation(options)
                                    : eb_em_object_without_likelihood(options);
}

const EbOption eb_em_uncertainty_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_SE] =
        {
            .name = "se",
            .label = N_("Standard errors"),
            .help = N_("The methods that give standard errors: from the information, or by fitting "
                       "resamples again."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_SET,
            .choices = eb_se_choices,
            .applies = eb_em_has_likelihood,
            .objection = object_to_method,
        },
    [EB_EM_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many refits a bootstrap, or a likelihood-ratio test, makes."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_INTEGER,
            .fallback = "1000",
            .low = 1,
            .high = EB_MAX_REPLICATES,
            .step = 500,
            .applies = eb_em_has_likelihood,
        },
    [EB_EM_LEVEL] =
        {
            .name = "level",
            .label = N_("Level"),
            .help = N_("The confidence level of the intervals, between 0 and 1."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.95",
            .slider = {0.5, 0.99},
            .high = 1,
            .excludes_ends = TRUE,
            .step = 0.01,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
        },
    [EB_EM_INTERVALS] =
        {
            .name = "intervals",
            .label = N_("Intervals"),
            .help = N_("Which bootstrap intervals are shown."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_SET,
            .fallback = "normal,basic,percentile,bca",
            .choices = intervals,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
        },
};
