/* The EM options that say when a run has converged. */
#include "core/analyses/em/options/topics.h"

#include <glib/gi18n.h>
#include <math.h>

static const EbChoice stops[] = {
    [EB_STOP_AUTO] = {"auto", N_("Automatic")},
    [EB_STOP_ABSOLUTE] = {"absolute", N_("Absolute")},
    [EB_STOP_RELATIVE] = {"relative", N_("Relative")},
    [EB_STOP_MODIFIED_RELATIVE] = {"modified-relative", N_("Modified relative")},
    [EB_STOP_Q] = {"q", N_("Change in Q")},
    [EB_STOP_LOGLIK] = {"loglik", N_("Log-likelihood")},
    {NULL},
};

static const EbChoice norms[] = {
    [EB_NORM_EUCLIDEAN] = {"euclidean", N_("Euclidean")},
    [EB_NORM_ONE] = {"1", N_("1-norm")},
    [EB_NORM_MAX] = {"max", N_("Max-norm")},
    {NULL},
};

static gboolean stops_by_norm(const EbOptions *options)
{
    const EbStop stop = eb_options_choice(options, EB_EM_STOP);
    return stop == EB_STOP_ABSOLUTE || stop == EB_STOP_RELATIVE ||
           stop == EB_STOP_MODIFIED_RELATIVE;
}

const EbOption eb_em_stopping_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_STOP] =
        {
            .name = "stop",
            .label = N_("Rule"),
            .help =
                N_("What must fall below the tolerance: the estimated distance left, or the last "
                   "change in the parameters, in Q or in the log-likelihood."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = stops,
        },
    [EB_EM_NORM] =
        {
            .name = "norm",
            .label = N_("Norm"),
            .help = N_("How the change in the parameters is measured."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "euclidean",
            .choices = norms,
            .applies = stops_by_norm,
        },
    [EB_EM_TOLERANCE] =
        {
            .name = "tolerance",
            .label = N_("Tolerance"),
            .help = N_("EM stops below this; with 0 it runs on to the iteration limit."),
            .group = N_("Stopping"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1e-7",
            .high = INFINITY,
        },
    [EB_EM_MAX_ITERATIONS] =
        {
            .name = "max-iterations",
            .label = N_("Iteration limit"),
            .help = N_("EM stops after this many iterations, converged or not."),
            .group = N_("Stopping"),
            .type = EB_OPTION_INTEGER,
            .fallback = "10000",
            .high = EB_MAX_ITERATIONS,
        },
};
