/* The EM options that compare numbers of components. */
#include "core/analyses/em/options/topics.h"
#include "core/em/model-selection.h"

#include <glib/gi18n.h>

const EbChoice eb_criterion_choices[] = {
    [EB_CRITERION_BIC] = {"bic", N_("BIC")},
    [EB_CRITERION_AIC] = {"aic", N_("AIC")},
    [EB_CRITERION_ICL] = {"icl", N_("ICL")},
    {NULL},
};

const EbOption eb_em_selection_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_MAX_COMPONENTS] =
        {
            .name = "max-components",
            .label = N_("Up to"),
            .help = N_("The most components that are compared."),
            .group = N_("How many components"),
            .type = EB_OPTION_INTEGER,
            .fallback = "5",
            .low = 1,
            .high = EB_MAX_COMPONENTS,
            .applies = eb_em_can_choose_components,
        },
    [EB_EM_COVARIANCES] =
        {
            .name = "covariances",
            .label = N_("Structures"),
            .help = N_("The covariance structures that are compared."),
            .group = N_("How many components"),
            .type = EB_OPTION_SET,
            .fallback = "full,tied,diagonal,tied-diagonal,spherical,tied-spherical",
            .choices = eb_covariance_choices,
            .applies = eb_em_has_structures,
            .objection = eb_em_object_to_covariance,
        },
    [EB_EM_CRITERION] =
        {
            .name = "criterion",
            .label = N_("Criterion"),
            .help = N_("What the models are compared by; lower is better."),
            .group = N_("How many components"),
            .type = EB_OPTION_CHOICE,
            .fallback = "bic",
            .choices = eb_criterion_choices,
            .applies = eb_em_can_choose_components,
            .is_display = TRUE,
        },
    [EB_EM_LIKELIHOOD_RATIO] =
        {
            .name = "likelihood-ratio",
            .label = N_("Likelihood-ratio test"),
            .help =
                N_("Tests each number of components against one more, by simulating from its fit."),
            .group = N_("How many components"),
            .type = EB_OPTION_FLAG,
            .fallback = "no",
            .applies = eb_em_can_choose_components,
        },
};
