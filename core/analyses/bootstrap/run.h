/* A run of `bootstrap`, and its records. */
#pragma once

#include "core/resample/intervals.h"
#include "core/run/replicate-run.h"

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

/* Parts of the EbAnalysis. */
gboolean eb_bootstrap_run(EbRun *run, GError **error);
void eb_bootstrap_clear_record(EbRecord *record);
gboolean eb_bootstrap_outgrows(const EbRecord *record, const EbOptions *options);
