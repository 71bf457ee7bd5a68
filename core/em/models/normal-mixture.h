/* A mixture of normal distributions on one column.
 *
 * θ holds the weights, then the means, then the standard deviations. The sufficient statistics
 * have the same layout: each component's Σr, and its mean and sd weighted by r. */
#pragma once

#include "core/em/model.h"

typedef enum {
    EB_NORMAL_WEIGHT,
    EB_NORMAL_MEAN,
    EB_NORMAL_SD,
    EB_NORMAL_N_KINDS
} EbNormalKind;

typedef struct {
    double weight;
    double mean; /* from the problem's origin */
    double sd;
} EbNormal;

extern const EbEmModel eb_model_normal_mixture;

static inline EbNormal eb_normal_get(const EbEmProblem *problem, const double *theta, guint k)
{
    const gsize n = problem->n_components;
    return (EbNormal){theta[k], theta[n + k], theta[2 * n + k]};
}

static inline void eb_normal_set(const EbEmProblem *problem, double *theta, guint k,
                                 EbNormal normal)
{
    const gsize n = problem->n_components;
    theta[k] = normal.weight;
    theta[n + k] = normal.mean;
    theta[2 * n + k] = normal.sd;
}

/* The weighted density of one component at `value`. */
double eb_normal_density(const EbEmProblem *problem, EbNormal normal, double value);

/* The model's `start`, which has a file of its own. */
void eb_normal_mixture_start(const EbEmProblem *problem, EbStart start, EbRandom *random,
                             double *theta);
