#include "core/analyses/em/analysis.h"
#include "core/analyses/em/long-tables.h"
#include "core/analyses/em/options.h"
#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/report.h"
#include "core/analyses/em/run.h"
#include "core/analyses/em/steering.h"

#include <glib/gi18n.h>

static const EbExplanation *explain_model(const EbOptions *options)
{
    return &eb_em_descriptor(options)->explanation;
}

static EbAlgorithm algorithm_of(const EbOptions *options)
{
    return eb_em_has_likelihood(options) ? eb_options_choice(options, EB_EM_ALGORITHM)
                                         : EB_ALGORITHM_EM;
}

static gboolean has_simpler_step(const EbOptions *options)
{
    return algorithm_of(options) >= EB_ALGORITHM_GEM &&
           algorithm_of(options) <= EB_ALGORITHM_MULTICYCLE_ECM;
}

static gboolean is_monte_carlo(const EbOptions *options)
{
    return algorithm_of(options) == EB_ALGORITHM_MCEM;
}

static gboolean leaps(const EbOptions *options)
{
    return algorithm_of(options) == EB_ALGORITHM_SQUAREM;
}

static gboolean has_prior(const EbOptions *options)
{
    return eb_em_design_of(options).prior.is_on;
}

static const EbExplanation explanations[] = {
    {N_("The EM algorithm"),
     N_("The fit would be easy if some hidden part of the data were known. EM therefore takes "
        "turns. The E step works out what to expect of the hidden part, given the present "
        "estimates. The M step fits the model as if those expectations were data. No such round "
        "can lower the likelihood, but EM stops at the first maximum that it meets, so the start "
        "matters."),
     eb_em_has_likelihood},
    {.choose = explain_model},
    {N_("A simpler M step"),
     N_("The M step need not reach the top. Any step that raises the expected log-likelihood also "
        "raises the likelihood, so a partial step, a Newton step or one block of parameters at a "
        "time will do."),
     has_simpler_step},
    {N_("Monte Carlo EM"),
     N_("The E step averages over simulated versions of the hidden data. The likelihood can then "
        "fall a little by chance, so the number of draws grows as the run goes on."),
     is_monte_carlo},
    {N_("SQUAREM"),
     N_("Two EM steps show in which direction, and how fast, the run is heading. SQUAREM leaps "
        "ahead along that path, and falls back on the plain steps if the likelihood would drop."),
     leaps},
    {N_("A prior"),
     N_("EM then climbs the likelihood times the prior, to the posterior mode. The prior acts like "
        "a few extra observations, which keeps a component from shrinking onto one point."),
     has_prior},
    {N_("Standard errors"),
     N_("EM gives none by itself. Louis’s method subtracts the information that is missing from "
        "what complete data would have. SEM reads the same loss from how slowly EM converges. The "
        "bootstrap refits the model to resamples."),
     eb_em_has_likelihood},
    {N_("How many components"),
     N_("More components always fit better, so BIC, AIC and ICL charge for each parameter; lower "
        "is better. The likelihood-ratio test simulates how much one more component would gain if "
        "it were not needed."),
     eb_em_can_choose_components},
    {NULL},
};

const EbAnalysis eb_analysis_em = {
    .name = "em",
    .summary = N_("Fit a mixture, or another model with missing data, by the EM algorithm"),
    .explanations = explanations,
    .options = eb_em_options,
    .complete = eb_em_complete,
    .run = eb_em_run,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_em_look,
    .report = eb_em_report,
    .moment_size = sizeof(EbEmMoment),
    .pace = eb_em_pace,
    .adapt = eb_em_adapt,
    .steer = eb_em_steer,
    .outgrows = eb_em_outgrows,
    .tabulations = eb_em_tabulations,
    .clear_moment = eb_em_clear_moment,
    .needs_no_data = eb_em_needs_no_data,
};
