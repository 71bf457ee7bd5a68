/* EM, one iteration at a time. As with GSL's solvers, the caller owns the loop: set a start, then
 * iterate and test in turn. A solver is a plain value that borrows its problem and its pool. */
#pragma once

#include "core/em/model.h"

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

/* After iteration t: θₜ, Q(θₜ | θₜ₋₁) and ℓ(θₜ). A start has no Q, and no step. */
typedef struct {
    double q;
    double loglik;
    double step; /* ‖θₜ − θₜ₋₁‖ with each parameter on its own scale */
    double theta[EB_EM_MAX_PARAMETERS];
} EbEmState;

typedef struct {
    const EbEmProblem *problem;
    EbPool *pool;
    guint n_iterations;
    EbEmState now;
    EbEmState before;
    double statistics[EB_EM_MAX_PARAMETERS]; /* expected under now.theta */
} EbEmSolver;

void eb_em_solver_set(EbEmSolver *solver, const EbEmProblem *problem, const double *theta,
                      EbPool *pool);

/* After a fault, `now` is still the last sound iteration. If the pool was cancelled meanwhile, the
 * solver's state means nothing. */
EbEmFault eb_em_solver_iterate(EbEmSolver *solver);

/* Whether the last iteration meets the rule. The limit on iterations is the caller's to keep. */
gboolean eb_em_solver_test(const EbEmSolver *solver, const EbStopRule *rule);
