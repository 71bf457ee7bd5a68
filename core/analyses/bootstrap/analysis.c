#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/bootstrap/long-tables.h"
#include "core/analyses/bootstrap/options.h"
#include "core/analyses/bootstrap/report.h"

#include <glib/gi18n.h>

static gboolean is_bayesian(const EbOptions *options)
{
    return eb_options_choice(options, EB_BOOTSTRAP_SCHEME) == EB_SCHEME_BAYESIAN;
}

static const EbExplanation explanations[] = {
    {N_("The bootstrap"),
     N_("An estimate would differ from sample to sample, but there is only one sample. The "
        "bootstrap lets it stand in for the population: it draws many resamples of the same size, "
        "and computes the statistic of each. The spread of those replicates estimates the standard "
        "error, and their shift from the estimate the bias.")},
    {N_("Strata"),
     N_("Rows are drawn within each group, so the groups keep their sizes, as they did when the "
        "data were collected."),
     eb_bootstrap_is_stratified},
    {N_("The Bayesian bootstrap"),
     N_("Every row stays in, with a random weight. The replicates are then a posterior "
        "distribution."),
     is_bayesian},
    {N_("The parametric bootstrap"),
     N_("Resamples are new values from a fitted distribution. They can go beyond the sample, which "
        "helps when it is small, but they are only as good as that distribution."),
     eb_bootstrap_is_parametric},
    {N_("Blocks"),
     N_("Neighbours in a series are alike. Drawing whole stretches keeps that, where drawing "
        "single rows would make the estimate look too sure."),
     eb_bootstrap_has_blocks},
    {N_("The intervals"),
     N_("The normal interval is the estimate plus or minus about two standard errors. The "
        "percentile interval takes the middle of the replicates, and the basic one mirrors that "
        "about the estimate. BCa corrects the percentile interval for bias and skewness, and is "
        "the one to quote. The studentized interval divides each replicate’s error by its own "
        "standard error, and often covers best for a mean.")},
    {NULL},
};

const EbAnalysis eb_analysis_bootstrap = {
    .name = "bootstrap",
    .summary = N_("Resample a statistic for its standard error, bias and intervals"),
    .explanations = explanations,
    .options = eb_bootstrap_options,
    .complete = eb_bootstrap_complete,
    .run = eb_bootstrap_run,
    .record_size = sizeof(EbBootstrapRecord),
    .clear_record = eb_bootstrap_clear_record,
    .look = eb_bootstrap_look,
    .report = eb_bootstrap_report,
    .moment_size = sizeof(EbIntervalMoment),
    .pace = eb_replicate_pace,
    .acting_pace = eb_interval_moment_pace,
    .adapt = eb_bootstrap_adapt,
    .steer = eb_interval_moment_steer,
    .outgrows = eb_bootstrap_outgrows,
    .tabulations = eb_bootstrap_tabulations,
    .clear_moment = eb_interval_moment_clear_moment,
};
