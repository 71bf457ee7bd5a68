/* What the mixtures share. Their sufficient statistics hold each component's Σr, then each one's
 * means weighted by r, and then likewise its sd on one column, or its packed covariance on several.
 */
#pragma once

#include "core/em/model.h"

/* The kinds of a mixture, and so its blocks. */
typedef enum {
    EB_MIXTURE_WEIGHT,
    EB_MIXTURE_MEAN,
    EB_MIXTURE_SPREAD,
} EbMixtureKind;

/* Where a component's means and its spread lie, in the statistics and in a θ of the same layout. */
static inline gsize eb_mixture_means(const EbEmProblem *problem, gsize k)
{
    return problem->design.n_components + k * problem->design.n_columns;
}

static inline gsize eb_mixture_spread(const EbEmProblem *problem, gsize k)
{
    return eb_mixture_means(problem, problem->design.n_components) +
           k * eb_packed_size(problem->design.n_columns);
}

/* The M step of the weights, unless they are held. It finds an empty component. */
EbEmFault eb_mixture_weigh(const EbEmProblem *problem, const double *statistics, guint64 held,
                           double *theta);

/* A model's `complete`: it draws the component of every row. */
void eb_mixture_complete(const EbEmProblem *problem, const double *theta, double n_draws,
                         EbRandom *random, double *statistics);

/* The statistics when every row belongs wholly to the component in `classes`. */
void eb_mixture_summarise(const EbEmProblem *problem, const guint8 *classes, double *statistics);

/* A model's `simulate`, given how to draw a row of a component, from the origins. */
typedef void (*EbDrawRowFunc)(const EbEmProblem *problem, const double *parameters, guint component,
                              const gsl_rng *generator, double *row);
EbEmCells eb_mixture_simulate(const EbEmProblem *problem, const double *parameters,
                              EbRandom *random, EbDrawRowFunc draw);

/* Shares out `total` among n classes, as the mean of `n_draws` draws for each unit of it. */
void eb_draw_shares(EbRandom *random, double total, double n_draws, double *shares, gsize n);

/* The normal-inverse-Wishart prior of one normal component. It acts as `count` more rows, whose
 * scatter about μ is `share`·cov(X) + `shrinkage`·(μ − x̄)(μ − x̄)ᵀ. All are 0 without a prior. */
typedef struct {
    double count;
    double share;
    double shrinkage;
} EbNormalPrior;

EbNormalPrior eb_normal_prior(const EbEmDesign *design, guint n_normals);
