/* A simulation after its first so many samples. */
#pragma once

#include "core/analyses/simulate/run.h"

/* What a click sets. */
typedef enum {
    EB_STEER_SAMPLE,
    EB_STEER_DRAWN,
    EB_STEER_STACKED,
} EbSimulateSteering;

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
    EbOutline frame; /* of all the estimates but the wildest, and of the truth */
    EbCoverage coverages[EB_N_INTERVALS];
    EbIntervalKind stacked; /* EB_N_INTERVALS if none is chosen */

    gsize sample; /* from 1: the one whose bootstrap is on show */
    EbTrial trial;
    double distance;

    /* The sample that is acted out, from 1, or 0 for none. While it is being drawn it is not yet
     * among those shown, and `phase` goes from 0 to 1. */
    gsize drawn;
    double phase;
} EbSimulateMoment;

/* A value of the statistic, to the two digits of its standard error that a plot needs. */
static inline EbNumberText eb_simulate_format(const EbSimulateMoment *moment, double value)
{
    return eb_format_end(value, 10 * moment->tally.final_sd);
}

/* The outline of sorted values, without those that lie many interquartile ranges out. */
EbOutline eb_outline_of_bulk(EbRows sorted);

/* Parts of the EbAnalysis. */
gboolean eb_simulate_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_simulate_clear_moment(EbMoment *moment);
gboolean eb_simulate_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
