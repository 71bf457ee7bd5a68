/* The EM options that choose the algorithm. */
#include "core/analyses/em/options/topics.h"
#include "core/em/derivatives.h"

#include <glib/gi18n.h>

const EbChoice eb_algorithm_choices[] = {
    [EB_ALGORITHM_EM] = {"em", N_("EM")},
    [EB_ALGORITHM_GEM] = {"gem", N_("Generalised")},
    [EB_ALGORITHM_GRADIENT] = {"gradient", N_("Gradient")},
    [EB_ALGORITHM_ECM] = {"ecm", N_("ECM")},
    [EB_ALGORITHM_ECM_COMPLEMENT] = {"ecm-complement", N_("ECM, one held")},
    [EB_ALGORITHM_MULTICYCLE_ECM] = {"multicycle-ecm", N_("Multicycle")},
    [EB_ALGORITHM_MCEM] = {"mcem", N_("Monte Carlo")},
    [EB_ALGORITHM_SQUAREM] = {"squarem", N_("SQUAREM")},
    {NULL},
};

static gboolean is_generalised(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_GEM;
}

static gboolean is_by_gradient(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_GRADIENT;
}

static gboolean is_monte_carlo(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_MCEM;
}

const char *eb_em_object_to_algorithm(const EbOptions *options, guint choice)
{
    const gboolean needs_blocks =
        choice >= EB_ALGORITHM_ECM && choice <= EB_ALGORITHM_MULTICYCLE_ECM;
    if (choice == EB_ALGORITHM_EM)
        return NULL;

    g_auto(EbEmProblem) outline = eb_em_outline_of(options);
    if (needs_blocks && eb_em_count_blocks(&outline) < 2)
        return _("This model has one free parameter, so there are no blocks to take in turn.");
    if (choice == EB_ALGORITHM_GRADIENT && outline.n_free > EB_MAX_MATRIX_PARAMETERS)
        return _("A Newton step is taken for at most 500 free parameters.");
    if (choice == EB_ALGORITHM_MCEM)
        return eb_em_object_to_simulation(options);
    return eb_em_object_without_likelihood(options);
}

const EbOption eb_em_algorithm_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_ALGORITHM] =
        {
            .name = "algorithm",
            .label = N_("Algorithm"),
            .help = N_("EM or a variant. ECM fits one block of parameters at a time, or all the "
                       "rest; multicycle ECM has an E step before each."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_CHOICE,
            .fallback = "em",
            .choices = eb_algorithm_choices,
            .applies = eb_em_has_likelihood,
            .objection = eb_em_object_to_algorithm,
        },
    [EB_EM_FRACTION] =
        {
            .name = "fraction",
            .label = N_("Fraction"),
            .help = N_("How much of the way to the maximiser of Q each step goes."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.5",
            .high = 1,
            .excludes_ends = TRUE,
            .step = 0.1,
            .applies = is_generalised,
        },
    [EB_EM_INFLATION] =
        {
            .name = "inflation",
            .label = N_("Inflation"),
            .help = N_("The Newton step is multiplied by this, and then halved until Q rises."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1",
            .low = 0.1,
            .high = 10,
            .step = 0.1,
            .applies = is_by_gradient,
        },
    [EB_EM_DRAWS] =
        {
            .name = "draws",
            .label = N_("First draws"),
            .help = N_("How many completions of the data the first E step simulates."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_INTEGER,
            .fallback = "5",
            .low = 1,
            .high = EB_MOST_MCEM_DRAWS,
            .applies = is_monte_carlo,
        },
    [EB_EM_GROWTH] =
        {
            .name = "growth",
            .label = N_("Growth"),
            .help = N_("The draws are multiplied by this in each iteration, up to a million."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1.2",
            .low = 1,
            .high = 10,
            .step = 0.1,
            .applies = is_monte_carlo,
        },
};
