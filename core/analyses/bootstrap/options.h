/* The options of `bootstrap`, and what they mean. */
#pragma once

#include "core/run/options.h"

typedef enum {
    EB_BOOTSTRAP_STATISTIC,
    EB_BOOTSTRAP_SCHEME,
    EB_BOOTSTRAP_STRATA,
    EB_BOOTSTRAP_DISTRIBUTION,
    EB_BOOTSTRAP_BLOCK_LENGTH,
    EB_BOOTSTRAP_REPLICATES,
    EB_BOOTSTRAP_LEVEL,
    EB_BOOTSTRAP_CONSTRUCTION,
    EB_BOOTSTRAP_STAGE,
    EB_BOOTSTRAP_INTERVALS,
    EB_BOOTSTRAP_INNER,
    EB_BOOTSTRAP_RESAMPLE,
    EB_BOOTSTRAP_BINS,
    EB_BOOTSTRAP_SEED,
    EB_BOOTSTRAP_THREADS,
    EB_BOOTSTRAP_N_OPTIONS
} EbBootstrapOption;

gboolean eb_bootstrap_is_stratified(const EbOptions *options);
gboolean eb_bootstrap_is_parametric(const EbOptions *options);
gboolean eb_bootstrap_has_blocks(const EbOptions *options);
gboolean eb_bootstrap_draws_single_rows(const EbOptions *options);
gboolean eb_bootstrap_is_studentized(const EbOptions *options);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_bootstrap_options(void);
gboolean eb_bootstrap_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_bootstrap_adapt(EbOptions *options, guint changed);
