/* The `em` analysis. On its timeline, step 0 is the start, step 2t − 1 is the E step of iteration
 * t, and step 2t is its M step. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/em/starts.h"
#include "core/numeric/law.h"

typedef enum {
    EB_EM_COLUMNS,
    EB_EM_COMPONENTS,
    EB_EM_START,
    EB_EM_INIT,
    EB_EM_MODEL,
    EB_EM_COVARIANCE,
    EB_EM_STOP,
    EB_EM_NORM,
    EB_EM_TOLERANCE,
    EB_EM_MAX_ITERATIONS,
    EB_EM_BINS,
    EB_EM_SEED,
    EB_EM_THREADS,
    EB_EM_N_OPTIONS
} EbEmOption;

typedef struct {
    EbRecord base;
    EbEmFit fit;
    EbStartTally tally;
} EbEmRecord;

typedef struct {
    EbMoment base;
    const EbEmFit *fit;
    EbHistogram histogram;
    guint step;
    double iteration; /* how far the parameters have come, blending in an M step */
    double theta[EB_EM_MAX_PARAMETERS]; /* there */

    /* The responsibilities on show are those under `expected`, reached from those under
     * `expected_before` as far as `e_blend` says. */
    EbEmState expected;
    EbEmState expected_before;
    double e_blend;
    double assigned; /* 0 before the first E step, and 1 after it */
} EbEmMoment;

extern const EbAnalysis eb_analysis_em;

/* The responsibilities on show, a row for each value. The caller frees them. */
double *eb_em_moment_shares(const EbEmMoment *moment, const double *values, gsize n);

/* Refuses a sample with too few distinct values. */
gboolean eb_em_check_components(const EbSample *sample, guint n_components, GError **error);

/* The mixture at the end of a fit. */
EbLaw eb_em_law(const EbEmFit *fit);

/* The analysis's `look`, `steer` and report, which have files of their own. */
gboolean eb_em_steer(const EbMoment *moment, guint parameter, double value, EbOptions *options);
gboolean eb_em_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_em_report(EbEmMoment *moment);
