/* Normal components on one column, for the normal mixture and for normal + uniform. The rows are
 * sorted. In the second model θ has two weights but one normal, so these take a component apart
 * from its layout. */
#pragma once

#include "core/em/mixture-steps.h"

/* As a parameter, or as the statistics of a component, where the weight is Σr. */
typedef struct {
    double weight;
    double mean; /* from the origin */
    double sd;
} EbNormal;

static inline EbNormal eb_normal_get(const EbEmProblem *problem, const double *array, gsize k)
{
    const gsize n = problem->design.n_components;
    return (EbNormal){array[k], array[n + k], array[2 * n + k]};
}

static inline void eb_normal_set(const EbEmProblem *problem, double *array, gsize k,
                                 EbNormal normal)
{
    const gsize n = problem->design.n_components;
    array[k] = normal.weight;
    array[n + k] = normal.mean;
    array[2 * n + k] = normal.sd;
}

EbNormalTerm eb_normal_term(EbNormal normal);

/* The weighted density at `value`. */
double eb_normal_density(const EbEmProblem *problem, EbNormal normal, double value);

/* A model's `e_step` and `impute`, once it has made its terms. */
double eb_normal_e_step(const EbEmProblem *problem, EbNormalTerms *mixture, double *statistics,
                        EbPool *pool);
void eb_normal_impute(const EbNormalTerms *mixture, EbBlock rows, double *shares);

/* The M step of one mean and sd. The weight that it returns is the number of rows behind that sd.
 */
EbNormal eb_normal_maximise(const EbEmProblem *problem, EbNormalPrior prior, EbNormal seen,
                            guint64 held, EbNormal before);

/* `fitted` comes from eb_normal_maximise(). */
EbEmFault eb_normal_find_collapse(const EbEmProblem *problem, EbNormal fitted, guint component);

/* One component's terms of Q and of the log prior, and the derivatives of their sum. */
double eb_normal_q(EbNormal seen, EbNormal normal);
double eb_normal_log_prior(const EbEmProblem *problem, EbNormalPrior prior, EbNormal normal);
EbNormal eb_normal_score(const EbEmProblem *problem, EbNormalPrior prior, EbNormal seen,
                         EbNormal normal);
