/* A simulation after its first so many samples. */
#pragma once

#include "core/analyses/simulate/run.h"

/* Over the samples that have that interval. */
typedef struct {
    gsize n;
    double coverage;
    double error; /* Monte Carlo */
    double below; /* the share of intervals that lie wholly below the truth */
    double above;
    double width; /* infinite if any interval is unbounded */
    gsize n_unbounded;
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

/* Parts of the EbAnalysis. */
gboolean eb_simulate_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_simulate_clear_moment(EbMoment *moment);
gboolean eb_simulate_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
