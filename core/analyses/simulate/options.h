/* The options of `simulate`. */
#pragma once

#include "core/resample/intervals.h"
#include "core/run/options.h"

typedef enum {
    EB_SIMULATE_SOURCE,
    EB_SIMULATE_POPULATION,
    EB_SIMULATE_COLUMN,
    EB_SIMULATE_SIZE,
    EB_SIMULATE_STATISTIC,
    EB_SIMULATE_SAMPLES,
    EB_SIMULATE_INTERVALS,
    EB_SIMULATE_LEVEL,
    EB_SIMULATE_REPLICATES,
    EB_SIMULATE_SAMPLE,
    EB_SIMULATE_DRAWN,
    EB_SIMULATE_STACKED,
    EB_SIMULATE_BINS,
    EB_SIMULATE_SEED,
    EB_SIMULATE_THREADS,
    EB_SIMULATE_N_OPTIONS
} EbSimulateOption;

gboolean eb_simulate_draws_from_column(const EbOptions *options);

static inline gboolean eb_simulate_counts(const EbOptions *options, EbIntervalKind kind)
{
    return eb_options_includes(options, EB_SIMULATE_INTERVALS, kind);
}

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_simulate_options(void);
gboolean eb_simulate_complete(EbOptions *options, const EbTable *table, GError **error);
gboolean eb_simulate_needs_no_data(const EbOptions *options);
