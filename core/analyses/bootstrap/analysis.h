/* The `bootstrap` analysis. Its moments are EbIntervalMoment. */
#pragma once

#include "core/run/interval-moment.h"

typedef enum {
    EB_BOOTSTRAP_STATISTIC,
    EB_BOOTSTRAP_SCHEME,
    EB_BOOTSTRAP_STRATA,
    EB_BOOTSTRAP_DISTRIBUTION,
    EB_BOOTSTRAP_BLOCK_LENGTH,
    EB_BOOTSTRAP_REPLICATES,
    EB_BOOTSTRAP_LEVEL,
    EB_BOOTSTRAP_INTERVALS,
    EB_BOOTSTRAP_INNER,
    EB_BOOTSTRAP_RESAMPLE,
    EB_BOOTSTRAP_BINS,
    EB_BOOTSTRAP_SEED,
    EB_BOOTSTRAP_THREADS,
    EB_BOOTSTRAP_N_OPTIONS
} EbBootstrapOption;

/* What a run works out before it resamples. It holds references. */
typedef struct {
    EbResampler *resampler;
    EbJackknife jackknife;
    EbBasis basis;
    gboolean is_distribution_typed;
} EbBootstrap;

/* Its sample is the statistic's first column of numbers, or NULL. Its second series, if it has one,
 * holds the standard error of each resample. */
typedef struct {
    EbReplicateRecord replicated;
    EbBootstrap bootstrap;
} EbBootstrapRecord;

extern const EbAnalysis eb_analysis_bootstrap;

static inline const EbBootstrap *eb_bootstrap_of(const EbIntervalMoment *moment)
{
    return &((const EbBootstrapRecord *)moment->base.record)->bootstrap;
}

/* Parts of the analysis that have files of their own. */
EbResampler *eb_bootstrap_set_up(EbRun *run, gboolean *is_distribution_typed, GError **error);
void eb_bootstrap_report(EbIntervalMoment *moment);
void eb_bootstrap_warn(const EbIntervalMoment *moment);
