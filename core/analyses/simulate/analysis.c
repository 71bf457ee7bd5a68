#include "core/analyses/simulate/analysis.h"
#include "core/analyses/simulate/long-tables.h"
#include "core/analyses/simulate/options.h"
#include "core/analyses/simulate/report.h"
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>

static const EbExplanation explanations[] = {
    {N_("Does the bootstrap work?"),
     /* xgettext:no-c-format */
     N_("Here the population is known, so the truth is too. Many samples are drawn from it, and "
        "each is bootstrapped. A good 95% interval should hold the true value in 95% of the "
        "samples, and miss equally often on each side.")},
    {NULL},
};

const EbAnalysis eb_analysis_simulate = {
    .name = "simulate",
    .summary = N_("See how often the bootstrap’s intervals cover a known truth"),
    .explanations = explanations,
    .options = eb_simulate_options,
    .complete = eb_simulate_complete,
    .run = eb_simulate_run,
    .record_size = sizeof(EbSimulateRecord),
    .clear_record = eb_simulate_clear_record,
    .look = eb_simulate_look,
    .report = eb_simulate_report,
    .moment_size = sizeof(EbSimulateMoment),
    .pace = eb_replicate_pace,
    .acting_pace = eb_interval_moment_pace,
    .steer = eb_simulate_steer,
    .tabulations = eb_simulate_tabulations,
    .clear_moment = eb_simulate_clear_moment,
    .needs_no_data = eb_simulate_needs_no_data,
};
