/* A run of `bootstrap`, and its records. */
#pragma once

#include "core/resample/intervals.h"
#include "core/resample/omissions.h"
#include "core/run/replicate-run.h"

/* What a plot may ask of a run. */
enum {
    EB_BOOTSTRAP_NEEDS_OMISSIONS = 1 << 0
};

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
    EbOmissions *omissions; /* in the last record, if they were asked for; otherwise NULL */
} EbBootstrapRecord;

/* Parts of the EbAnalysis. */
gboolean eb_bootstrap_run(EbRun *run, GError **error);
void eb_bootstrap_clear_record(EbRecord *record);
gboolean eb_bootstrap_outgrows(const EbRecord *record, const EbOptions *options);
