/* The `simulate` analysis: the real world beside the bootstrap's. Its timeline counts samples. */
#pragma once

#include "core/resample/population.h"
#include "core/run/replicate-run.h"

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
    EB_SIMULATE_STACKED,
    EB_SIMULATE_BINS,
    EB_SIMULATE_SEED,
    EB_SIMULATE_THREADS,
    EB_SIMULATE_N_OPTIONS
} EbSimulateOption;

#define EB_N_DISTANCE_SIZES 8

/* The sample sizes at which the Kolmogorov distance is measured. */
extern const guint eb_distance_sizes[EB_N_DISTANCE_SIZES];

/* Its series are the estimate, and then the two ends of each kind of interval. */
typedef struct {
    EbReplicateRecord replicated;
    EbPopulation *population;
    EbTrialDesign design;
    double distances[EB_N_DISTANCE_SIZES]; /* NaN until the samples are done */
} EbSimulateRecord;

/* Over the samples that have that interval. */
typedef struct {
    gsize n;
    double coverage;
    double error; /* Monte Carlo */
    double below; /* the share of intervals that lie wholly below the truth */
    double above;
    double width;
} EbCoverage;

typedef struct {
    EbMoment base;
    const EbSimulateRecord *record;
    char *subject; /* such as "mean" */
    EbReplicateHistogram tally;
    double *sorted; /* the estimates on show */
    EbRows estimates;
    EbCoverage coverages[EB_N_INTERVALS];
    EbIntervalKind stacked; /* EB_N_INTERVALS if none is chosen */

    gsize sample; /* from 1: the one whose bootstrap is on show */
    EbTrial trial;
    double distance;
} EbSimulateMoment;

extern const EbAnalysis eb_analysis_simulate;

static inline const double *eb_simulated_ends(const EbSimulateRecord *record, EbIntervalKind kind,
                                              gboolean is_upper)
{
    return eb_replicates_series(record->replicated.replicates, 1 + 2 * kind + (is_upper ? 1 : 0));
}

/* −1 if the interval lies below the truth, 1 if above, and 0 if it covers it to within rounding. */
int eb_simulated_miss(const EbSimulateRecord *record, EbIntervalKind kind, gsize sample);

/* Parts of the analysis that have a file of their own. */
gboolean eb_simulate_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_simulate_clear_moment(EbMoment *moment);
