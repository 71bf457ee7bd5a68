/* The EM options of the conjugate prior. */
#include "core/analyses/em/options/topics.h"

#include <glib/gi18n.h>

const EbChoice eb_prior_choices[] = {
    {"none", N_("None")},
    {"conjugate", N_("Conjugate")},
    {NULL},
};

static gboolean takes_prior(const EbOptions *options)
{
    return eb_em_descriptor(options)->prior != EB_PRIOR_NONE;
}

static const char *object_to_prior(const EbOptions *options, guint choice)
{
    if (choice == 0 || takes_prior(options))
        return NULL;
    return eb_em_has_likelihood(options) ? _("This model takes no prior.")
                                         : eb_em_object_without_likelihood(options);
}

static gboolean has_prior(const EbOptions *options, EbPriorFamily family)
{
    return eb_em_design_of(options).prior.is_on && eb_em_descriptor(options)->prior == family;
}

static gboolean has_dirichlet_prior(const EbOptions *options)
{
    return has_prior(options, EB_PRIOR_DIRICHLET);
}

static gboolean has_gamma_prior(const EbOptions *options)
{
    return has_prior(options, EB_PRIOR_GAMMA);
}

static gboolean has_normal_prior(const EbOptions *options)
{
    return has_prior(options, EB_PRIOR_NORMAL);
}

const EbOption eb_em_prior_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_PRIOR] =
        {
            .name = "prior",
            .label = N_("Prior"),
            .help = N_("With a prior EM finds the posterior mode, and no component can collapse."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_CHOICE,
            .fallback = "none",
            .choices = eb_prior_choices,
            .applies = takes_prior,
            .objection = object_to_prior,
        },
    [EB_EM_PRIOR_SHRINKAGE] =
        {
            .name = "prior-shrinkage",
            .label = N_("Shrinkage κ"),
            .help = N_("The prior pulls each mean toward that of the data, as so many rows would."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.01",
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_DF] =
        {
            .name = "prior-df",
            .label = N_("Degrees of freedom ν"),
            .help = N_(
                "The degrees of freedom of the inverse Wishart; 0 is two more than the columns."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_SCALE] =
        {
            .name = "prior-scale",
            .label = N_("Scale of Λ"),
            .help = N_("The scale of the inverse Wishart, as a multiple of cov(X)/K^(2/d)."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1",
            .low = 1e-6,
            .slider = {0.01, 100},
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_COUNT] =
        {
            .name = "prior-count",
            .label = N_("Dirichlet α"),
            .help =
                N_("The parameter of the Dirichlet prior, the same for each allele; 1 is flat."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "2",
            .low = 1,
            .high = 1e9,
            .applies = has_dirichlet_prior,
        },
    [EB_EM_PRIOR_SHAPE] =
        {
            .name = "prior-shape",
            .label = N_("Gamma shape"),
            .help = N_("The shape of the gamma prior."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "2",
            .low = 1,
            .high = 1e9,
            .applies = has_gamma_prior,
        },
    [EB_EM_PRIOR_RATE] =
        {
            .name = "prior-rate",
            .label = N_("Gamma rate"),
            .help =
                N_("The rate of the gamma prior; 0 puts its mode where the mean of the data says."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = EB_MAX_MAGNITUDE,
            .applies = has_gamma_prior,
        },
};
