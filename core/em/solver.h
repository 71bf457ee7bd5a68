/* EM and its variants, one iteration at a time. As with GSL's solvers, the caller owns the loop:
 * make one with a start, then iterate and test in turn. A solver borrows its problem and its pool.
 */
#pragma once

#include "core/em/model.h"

typedef enum {
    EB_ALGORITHM_EM,
    EB_ALGORITHM_GEM,
    EB_ALGORITHM_GRADIENT,
    EB_ALGORITHM_ECM,
    EB_ALGORITHM_ECM_COMPLEMENT,
    EB_ALGORITHM_MULTICYCLE_ECM,
    EB_ALGORITHM_MCEM,
    EB_ALGORITHM_SQUAREM,
    EB_N_ALGORITHMS
} EbAlgorithm;

#define EB_MOST_MCEM_DRAWS 1e6

typedef struct {
    EbAlgorithm algorithm;
    double fraction;  /* of the way to the maximiser that generalised EM goes */
    double inflation; /* of the Newton step */
    double n_draws;   /* of Monte Carlo EM at first */
    double growth;    /* of that number, from one iteration to the next */
    guint64 seed;
} EbEmMethod;

typedef enum {
    EB_STOP_AUTO,
    EB_STOP_ABSOLUTE,
    EB_STOP_RELATIVE,
    EB_STOP_MODIFIED_RELATIVE,
    EB_STOP_Q,
    EB_STOP_LOGLIK,
} EbStop;

typedef enum {
    EB_NORM_EUCLIDEAN,
    EB_NORM_ONE,
    EB_NORM_MAX,
} EbNorm;

typedef struct {
    EbStop stop;
    EbNorm norm;
    double tolerance;
    guint max_iterations;
} EbStopRule;

/* After iteration t. A start has no Q, and no step. */
typedef struct {
    double q; /* Q(θₜ | θₜ₋₁) */
    double loglik;
    double objective;     /* the log-likelihood plus any log prior */
    double step;          /* ‖θₜ − θₜ₋₁‖ with each parameter on its own scale */
    double n_evaluations; /* E steps so far */
} EbEmState;

typedef struct {
    const EbEmProblem *problem;
    EbEmMethod method;
    EbPool *pool;
    guint n_iterations;
    EbEmState now;
    EbEmState before;
    double *theta;
    double *theta_before;
    double *statistics; /* expected under `theta` */

    /* For the algorithms. */
    double *next;
    double *spare_thetas[3];
    double *spare_statistics;
    double n_extra_evaluations; /* in the iteration under way */
    double longest_leap;        /* that SQUAREM may take */
    double slowness;            /* the most that it has seen of 1/(1 − rate) */
    double plain_step;          /* the first of its last iteration */
    guint n_reversals;          /* of Monte Carlo EM's steps, since its draws stopped growing */
    guint n_quiet;              /* iterations in a row that have met the rule */
} EbEmSolver;

EbEmSolver *eb_em_solver_new(const EbEmProblem *problem, const EbEmMethod *method,
                             const double *start, EbPool *pool);
void eb_em_solver_free(EbEmSolver *solver);

/* After a fault, the solver still stands at the last sound iteration. If the pool was cancelled
 * meanwhile, its state means nothing. */
EbEmFault eb_em_solver_iterate(EbEmSolver *solver);

/* Call it once an iteration. The limit on iterations is the caller's to keep. */
gboolean eb_em_solver_test(EbEmSolver *solver, const EbStopRule *rule);

/* Climbs from `theta` by the quickest algorithm, and leaves the last sound iteration there. Returns
 * whether it came within `tolerance` of a maximum. */
gboolean eb_em_climb(const EbEmProblem *problem, double tolerance, double *theta, EbPool *pool);

/* The algorithm's own part of an iteration: from `theta` and `statistics` it fills in `next`, which
 * starts out as a copy of `theta`. */
EbEmFault eb_em_algorithm_step(EbEmSolver *solver);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbEmSolver, eb_em_solver_free)
