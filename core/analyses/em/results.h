/* All that a run of EM has found so far: the fit, and what the options or the plots asked for
 * beside it. A value that owns references, so a copy is a snapshot. A part that is not there is
 * zeroed. */
#pragma once

#include "core/analyses/em/input.h"
#include "core/em/basins.h"
#include "core/em/information.h"
#include "core/em/likelihood-surface.h"
#include "core/em/model-selection.h"

/* Work that only some plots ask for. */
typedef enum {
    EB_NEED_SURFACE = 1 << 0,
    EB_NEED_SURVEY = 1 << 1,
    EB_NEED_RACE = 1 << 2,
    EB_NEED_KMEANS = 1 << 3,
    EB_NEED_INFORMATION = 1 << 4,
    EB_NEED_SEM = 1 << 5,
    EB_NEED_BOOTSTRAP = 1 << 6,
    EB_NEED_SELECTION = 1 << 7,
    EB_NEED_RATIO_TEST = 1 << 8,
    EB_NEED_BASINS = 1 << 9,
} EbEmNeed;

typedef struct {
    EbReplicates *replicates;
    gsize n_done;
} EbRefits;

typedef struct {
    double statistic;
    EbRefits ratios;
} EbRatioResult;

typedef struct {
    guint structures; /* a bit for each that is compared */
    guint unfit;      /* likewise, for those that the columns do not allow */
    guint most;
    gboolean is_complete;
    EbScores scores[EB_N_COVARIANCES]
                   [EB_MAX_COMPONENTS]; /* by K − 1; no `n_free` until it is tried */

    EbCovariance tested;
    gboolean are_tests_complete;
    EbRatioResult tests[EB_MAX_COMPONENTS]; /* of K against K + 1, by K − 1 */
} EbSelection;

typedef struct {
    EbEmInput *input;
    EbEmFit fit;
    gboolean is_fit_final; /* no other start will replace it */
    EbEmProblem sketch;
    GArray *survey; /* of EbEmFit, on the sketch */

    guint methods; /* a bit for each EbSeMethod that is asked for; more may be there */
    EbInformation *information[EB_N_INFORMATION_METHODS];
    EbRefits refits[EB_N_SE_METHODS]; /* past those of the information */

    EbSurface *surface;
    EbBasins *basins; /* which no start of the fit bears on */
    GArray *race;     /* of EbEmFit, on the sketch; the last is a run to the maximum itself */
    EbEmFit kmeans;
    EbTable *crosstab; /* the labels, and then the count of each in every class */
    EbSelection selection;
} EbEmResults;

/* Step 0 of its timeline is the start, step 2t − 1 the E step of iteration t, and 2t its M step. */
typedef struct {
    EbRecord base;
    EbOptions *settings; /* its options as those of `em` */
    EbEmResults *results;
} EbEmRecord;

/* On the heap, since it is large. */
EbEmResults *eb_em_results_copy(const EbEmResults *results);
void eb_em_results_free(EbEmResults *results);

/* Each of these lets go of some parts. */
void eb_em_results_drop_fit(EbEmResults *results);
void eb_refits_clear(EbRefits *refits);
void eb_selection_clear_tests(EbSelection *selection);

static inline gboolean eb_refits_are_complete(const EbRefits *refits)
{
    return refits->replicates != NULL && refits->n_done == refits->replicates->capacity;
}

static inline gboolean eb_em_results_asks(const EbEmResults *results, EbSeMethod method)
{
    return (results->methods >> method & 1) != 0;
}

/* The bootstrap that gives the intervals: the nonparametric one, if it is asked for. */
static inline EbSeMethod eb_em_results_bootstrap(const EbEmResults *results)
{
    return eb_em_results_asks(results, EB_SE_PARAMETRIC) &&
                   !eb_em_results_asks(results, EB_SE_BOOTSTRAP)
               ? EB_SE_PARAMETRIC
               : EB_SE_BOOTSTRAP;
}

/* The first that is asked for, or else any that is there; NULL if there is none. */
const EbInformation *eb_em_results_information(const EbEmResults *results, EbSeMethod *method);

/* The model that a criterion prefers; FALSE if none has a score. */
gboolean eb_selection_best(const EbSelection *selection, EbCriterion criterion,
                           EbCovariance *structure, guint *n_components);

/* NaN without replicates. `n_failed` may be NULL. */
double eb_ratio_result_p(const EbRatioResult *result, gsize *n_failed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbEmResults, eb_em_results_free)
