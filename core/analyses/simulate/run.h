/* A run of `simulate`, and its records. Their timeline counts samples. */
#pragma once

#include "core/resample/population.h"
#include "core/run/replicate-run.h"

#define EB_N_DISTANCE_SIZES 8

/* The sample sizes at which the Kolmogorov distance is measured. */
extern const guint eb_distance_sizes[EB_N_DISTANCE_SIZES];

/* Its series are the estimate, and then the two ends of each kind of interval. */
typedef struct {
    EbReplicateRecord replicated;
    EbPopulation *population;
    EbTrialDesign design;
    EbWorlds *ladder; /* one for each of those sizes; NULL until the run is done */
} EbSimulateRecord;

static inline const double *eb_simulated_ends(const EbSimulateRecord *record, EbIntervalKind kind,
                                              gboolean is_upper)
{
    return eb_replicates_series(record->replicated.replicates, 1 + 2 * kind + (is_upper ? 1 : 0));
}

/* −1 if the interval lies below the truth, 1 if above, and 0 if it covers it to within rounding. */
int eb_simulated_miss(const EbSimulateRecord *record, EbIntervalKind kind, gsize sample);

/* Parts of the EbAnalysis. */
gboolean eb_simulate_run(EbRun *run, GError **error);
void eb_simulate_clear_record(EbRecord *record);
