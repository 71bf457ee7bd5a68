/* The `bootstrap` analysis. The steps of its timeline are 0, 1, 2, … 10, 20, … 100, 200, …
 * replicates, and the last is all that there are. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/resample/intervals.h"
#include "core/resample/jackknife.h"
#include "core/resample/replicates.h"

typedef enum {
    EB_BOOTSTRAP_STATISTIC,
    EB_BOOTSTRAP_REPLICATES,
    EB_BOOTSTRAP_LEVEL,
    EB_BOOTSTRAP_INTERVALS,
    EB_BOOTSTRAP_BINS,
    EB_BOOTSTRAP_SEED,
    EB_BOOTSTRAP_THREADS,
    EB_BOOTSTRAP_N_OPTIONS
} EbBootstrapOption;

/* What a run has found so far. */
typedef struct {
    const EbStatistic *statistic;
    double estimate;
    EbJackknife jackknife;
    EbReplicates *replicates;
    gsize n_done;
    EbOutline outline; /* of the replicates done, and the estimate */
} EbBootstrap;

typedef struct {
    EbRecord base;
    EbBootstrap bootstrap;
} EbBootstrapRecord;

typedef struct {
    EbMoment base;
    const EbBootstrap *bootstrap;
    gsize n_shown;
    EbDistribution distribution; /* of those shown, without its array */
    EbInterval intervals[EB_N_INTERVALS];
    EbHistogram histogram;

    /* How things stand once all replicates are in, or a forecast of it. Axes and digits follow
     * these, so they hold still in playback. */
    double final_tallest;
    double final_se;
    double final_low; /* of the bars and of any interval */
    double final_high;
} EbBootstrapMoment;

extern const EbAnalysis eb_analysis_bootstrap;

/* The first step that shows at least so many replicates. */
guint eb_bootstrap_step_of(gsize n_replicates);

/* The translated name of an interval. */
const char *eb_bootstrap_interval_label(EbIntervalKind kind);

/* The most refined interval on show that exists; FALSE if there is none. */
gboolean eb_bootstrap_leading_interval(const EbBootstrapMoment *moment, EbIntervalKind *kind);

/* Such as "mean of income". The caller frees it. */
char *eb_bootstrap_subject(const EbBootstrapMoment *moment);

/* Such as "95%". */
EbNumberText eb_bootstrap_level_text(const EbBootstrapMoment *moment);

/* The last resample on show, in the same bins as `histogram` of the sample. */
EbHistogram eb_bootstrap_latest_resample(const EbBootstrapMoment *moment, EbHistogram histogram);

/* The analysis's `look` and its report, which have files of their own. */
gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_bootstrap_report(EbBootstrapMoment *moment);
