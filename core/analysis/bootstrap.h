/* The `bootstrap` analysis. */
#pragma once

#include "core/analysis/counting.h"
#include "core/resample/intervals.h"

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
    EbPlan *plan;
    EbJackknife jackknife;
    EbBasis basis;
    gboolean is_law_typed;
} EbBootstrap;

/* Its sample is the statistic's first column of numbers, or NULL. Its second series, if it has one,
 * holds the standard error of each resample. */
typedef struct {
    EbCountingRecord counting;
    EbBootstrap bootstrap;
} EbBootstrapRecord;

/* Steering parameters: an end of an interval is 2·kind, or one more for the upper. */
#define EB_STEER_RESAMPLE (2 * EB_N_INTERVALS)

/* The levels that dragging can choose: 50% to 99%, 99.5% and 99.9%. */
#define EB_N_DRAG_LEVELS 52

typedef struct {
    EbMoment base;
    const EbBootstrap *bootstrap;
    const double *values; /* of the replicates, NaN where undefined */
    char *subject;        /* such as "mean of income" */
    EbTally tally;

    double *sorted; /* the arrays of `distribution` */
    double *pivots;
    EbDistribution distribution;
    EbInterval intervals[EB_N_INTERVALS];
    double ends_by_level[2 * EB_N_INTERVALS][EB_N_DRAG_LEVELS];
    double final_low; /* of the bars and of any interval, once all replicates are in */
    double final_high;

    /* The resample on show, from 1, or 0 for none. While it is being drawn it is not yet among
     * those shown, and `phase` goes from 0 to 1. */
    gsize resample;
    double phase;
} EbBootstrapMoment;

extern const EbAnalysis eb_analysis_bootstrap;
extern const EbChoice eb_interval_choices[];

static inline const char *eb_interval_label(EbIntervalKind kind)
{
    return g_dgettext(NULL, eb_interval_choices[kind].label);
}

/* Whether it is asked for. One that is only the default is left out where it does not apply. */
gboolean eb_bootstrap_shows(const EbBootstrapMoment *moment, EbIntervalKind kind);

/* The most refined interval on show that exists; FALSE if there is none. */
gboolean eb_bootstrap_leading_interval(const EbBootstrapMoment *moment, EbIntervalKind *kind);

/* The standard error and the intervals from only the first so many replicates. */
double eb_bootstrap_recount(const EbBootstrapMoment *moment, gsize n_replicates,
                            EbInterval *intervals);

/* Parts of the analysis that have files of their own. */
EbPlan *eb_bootstrap_plan(EbRun *run, gboolean *is_law_typed, GError **error);
gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_bootstrap_clear_moment(EbMoment *moment);
gboolean eb_bootstrap_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
void eb_bootstrap_report(EbBootstrapMoment *moment);
void eb_bootstrap_warn(const EbBootstrapMoment *moment);
