#include "core/analyses/select/options.h"
#include "core/analyses/em/options.h"
#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/options/shared.h"

#include <glib/gi18n.h>

static const EbChoice mixtures[] = {{"normal-mixture"}, {"poisson-mixture"}, {NULL}};

static const EbOption declarations[] = {
    EB_OPTION_EM_COLUMNS,
    {
        .name = "model",
        .help = N_("The kind of mixture."),
        .type = EB_OPTION_CHOICE,
        .fallback = "normal-mixture",
        .choices = mixtures,
    },
    {
        .name = "max-components",
        .help = N_("The most components that are compared."),
        .type = EB_OPTION_INTEGER,
        .fallback = "5",
        .low = 1,
        .high = EB_MAX_COMPONENTS,
    },
    {
        .name = "covariances",
        .help = N_("The covariance structures that are compared."),
        .type = EB_OPTION_SET,
        .fallback = "full,tied,diagonal,tied-diagonal,spherical,tied-spherical",
        .choices = eb_covariance_choices,
    },
    {
        .name = "criterion",
        .help = N_("What the models are compared by; lower is better."),
        .type = EB_OPTION_CHOICE,
        .fallback = "bic",
        .choices = eb_criterion_choices,
    },
    {
        .name = "prior",
        .help = N_("With a prior EM finds the posterior mode, and no component can collapse."),
        .type = EB_OPTION_CHOICE,
        .fallback = "none",
        .choices = eb_prior_choices,
    },
    EB_OPTION_EM_STARTS(NULL),
    {
        .name = "likelihood-ratio",
        .help = N_("Tests each number of components against one more, by simulating from its fit."),
        .type = EB_OPTION_FLAG,
        .fallback = "no",
    },
    {
        .name = "replicates",
        .help = N_("How many data sets each test simulates."),
        .type = EB_OPTION_INTEGER,
        .fallback = "1000",
        .low = 1,
        .high = EB_MAX_REPLICATES,
    },
    EB_OPTION_EM_FREQUENCY(NULL),
    EB_OPTION_SEED,
    EB_OPTION_THREADS,
};

const EbOptionTable *eb_select_options(void)
{
    static const EbOptionTable table = {declarations, G_N_ELEMENTS(declarations)};
    return &table;
}

EbOptions *eb_select_settings(const EbOptions *options)
{
    EbOptions *settings = eb_options_new(eb_em_options());
    eb_options_set(settings, EB_EM_COMPONENTS, "1", NULL);
    eb_options_take_over(settings, options);
    /* The data are checked against the structure that asks least of them. */
    for (guint structure = 0; structure < EB_N_COVARIANCES; structure++)
        if (eb_options_includes(settings, EB_EM_COVARIANCES, structure))
            eb_options_set(settings, EB_EM_COVARIANCE, eb_covariance_choices[structure].name, NULL);
    return settings;
}

gboolean eb_select_complete(EbOptions *options, const EbTable *table, GError **error)
{
    g_autoptr(EbOptions) settings = eb_select_settings(options);
    return eb_em_complete_for(options, settings, table, error);
}
