/* How many components: information criteria, and the bootstrap likelihood-ratio test. */
#pragma once

#include "core/em/start-search.h"
#include "core/resample/replicate-loop.h"

typedef enum {
    EB_CRITERION_BIC,
    EB_CRITERION_AIC,
    EB_CRITERION_ICL,
    EB_N_CRITERIA
} EbCriterion;

/* Lower is better. All is NaN for a model whose maxima all collapse or are spurious, or that has
 * too many components for the rows.
 */
typedef struct {
    double loglik;
    double n_free;
    double criteria[EB_N_CRITERIA];
} EbScores;

/* Without the ICL, which takes a pass over the rows. */
EbScores eb_scores_of(const EbEmProblem *problem, double loglik);

/* Finds the highest maximum quickly, and scores it. `estimate` may be NULL; otherwise it gets θ,
 * which the caller frees, or NULL. */
EbScores eb_score_model(const EbEmProblem *problem, guint n_starts, guint64 seed, EbPool *pool,
                        double **estimate);

/* A test of `null` against one more component. It borrows everything. */
typedef struct {
    const EbEmProblem *null;
    const double *theta;
    guint n_starts; /* as the data got, or the test would reject too often */
    guint64 seed;
} EbRatioTest;

/* It makes one series: 2(ℓ₁ − ℓ₀) on data simulated from the null, or NaN where its own refit
 * fails. */
EbReplicator eb_ratio_test_replicator(const EbRatioTest *test);
