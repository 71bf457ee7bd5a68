#include "core/em/solver.h"

#include <math.h>
#include <string.h>

void eb_em_solver_set(EbEmSolver *solver, const EbEmProblem *problem, const double *theta,
                      EbPool *pool)
{
    *solver = (EbEmSolver){.problem = problem, .pool = pool, .now = {.q = NAN, .step = NAN}};
    memcpy(solver->now.theta, theta, eb_em_count_parameters(problem) * sizeof *theta);
    solver->now.loglik = problem->model->e_step(problem, theta, solver->statistics, pool);
}

static double scaled_step(const EbEmProblem *problem, const double *from, const double *to)
{
    double squares = 0;
    for (guint j = 0; j < eb_em_count_parameters(problem); j++) {
        const double change = to[j] - from[j];
        /* A parameter that flickers in its last bits has arrived. */
        if (problem->model->is_free(problem, j) && fabs(change) > 8 * DBL_EPSILON * fabs(to[j])) {
            const double scaled = change / problem->model->scale(problem, to, j);
            squares += scaled * scaled;
        }
    }
    return sqrt(squares);
}

EbEmFault eb_em_solver_iterate(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    const EbEmModel *model = problem->model;
    double theta[EB_EM_MAX_PARAMETERS];

    const EbEmFault fault = model->m_step(problem, solver->statistics, theta);
    if (fault.kind != EB_FAULT_NONE)
        return fault;

    solver->before = solver->now;
    memcpy(solver->now.theta, theta, eb_em_count_parameters(problem) * sizeof *theta);
    solver->now.q = model->q(problem, solver->statistics, theta);
    solver->now.step = scaled_step(problem, solver->before.theta, theta);
    /* One pass gives both this iteration's log-likelihood and the next one's E step. */
    solver->now.loglik = model->e_step(problem, theta, solver->statistics, solver->pool);
    solver->n_iterations++;
    return fault;
}

static double add_to_norm(EbNorm norm, double so_far, double value)
{
    if (norm == EB_NORM_EUCLIDEAN)
        return hypot(so_far, value);
    return norm == EB_NORM_ONE ? so_far + fabs(value) : fmax(so_far, fabs(value));
}

static gboolean test_parameters(const EbEmSolver *solver, const EbStopRule *rule)
{
    const EbEmProblem *problem = solver->problem;
    double change = 0;
    double size = 0;

    for (guint j = 0; j < eb_em_count_parameters(problem); j++) {
        if (!problem->model->is_free(problem, j))
            continue;
        change = add_to_norm(rule->norm, change, solver->now.theta[j] - solver->before.theta[j]);
        size = add_to_norm(rule->norm, size, solver->now.theta[j] + eb_em_offset(problem, j));
    }
    if (rule->stop == EB_STOP_ABSOLUTE)
        return change < rule->tolerance;
    return change / (rule->stop == EB_STOP_RELATIVE ? size : size + rule->tolerance) <
           rule->tolerance;
}

/* Steps that shrink at a steady rate add up to step/(1 − rate) (Aitken). A step as small as the
 * rounding in a long sum has no rate, and nothing is left after it. */
static gboolean test_distance_left(const EbEmSolver *solver, double tolerance)
{
    const double step = solver->now.step;
    const double rate = step / solver->before.step;
    return step < 1e-14 || (rate < 1 && step / (1 - rate) < tolerance);
}

gboolean eb_em_solver_test(const EbEmSolver *solver, const EbStopRule *rule)
{
    if (solver->n_iterations == 0 || rule->tolerance == 0)
        return FALSE;

    switch (rule->stop) {
    case EB_STOP_AUTO:
        return test_distance_left(solver, rule->tolerance);
    case EB_STOP_Q:
        return fabs(solver->now.q - solver->before.q) < rule->tolerance;
    case EB_STOP_LOGLIK:
        return solver->now.loglik - solver->before.loglik < rule->tolerance;
    default:
        return test_parameters(solver, rule);
    }
}
