#include "core/em/solver.h"

#include "core/em/parameters.h"

#include <math.h>
#include <string.h>

enum {
    MOST_CLIMBING_ITERATIONS = 3000,
    /* Monte Carlo EM may meet a rule by chance, and turns back by chance on its way. */
    MCEM_QUIET_ITERATIONS = 3,
    MCEM_REVERSALS = 5
};

/* A step as small as the rounding in a long sum has no rate, and nothing is left after it. */
static const double least_step = 1e-14;

static void evaluate(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    solver->now.loglik =
        problem->model->e_step(problem, solver->theta, solver->statistics, solver->pool);
    solver->now.objective = solver->now.loglik + eb_em_log_prior(problem, solver->theta);
}

EbEmSolver *eb_em_solver_new(const EbEmProblem *problem, const EbEmMethod *method,
                             const double *start, EbPool *pool)
{
    EbEmSolver *solver = g_new(EbEmSolver, 1);
    *solver = (EbEmSolver){
        .problem = problem,
        .method = *method,
        .pool = pool,
        .now = {.q = NAN, .step = NAN},
        .theta = eb_em_copy_theta(problem, start),
        .theta_before = eb_em_copy_theta(problem, start),
        .statistics = eb_em_new_statistics(problem),
        .next = eb_em_new_theta(problem),
        .spare_statistics = eb_em_new_statistics(problem),
        .longest_leap = 1,
        .slowness = 1,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(solver->spare_thetas); i++)
        solver->spare_thetas[i] = eb_em_new_theta(problem);
    evaluate(solver);
    return solver;
}

void eb_em_solver_free(EbEmSolver *solver)
{
    for (gsize i = 0; i < G_N_ELEMENTS(solver->spare_thetas); i++)
        g_free(solver->spare_thetas[i]);
    g_free(solver->spare_statistics);
    g_free(solver->next);
    g_free(solver->statistics);
    g_free(solver->theta_before);
    g_free(solver->theta);
    g_free(solver);
}

EbEmFault eb_em_solver_iterate(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    memcpy(solver->next, solver->theta, problem->n_parameters * sizeof *solver->next);
    solver->n_extra_evaluations = 0;

    const EbEmFault fault = eb_em_algorithm_step(solver);
    if (fault.kind != EB_FAULT_NONE)
        return fault;

    double *oldest = solver->theta_before;
    solver->theta_before = solver->theta;
    solver->theta = solver->next;
    solver->next = oldest;
    solver->before = solver->now;
    solver->now.q = problem->model->q(problem, solver->statistics, solver->theta);
    solver->now.step = eb_em_distance(problem, solver->theta_before, solver->theta);
    solver->now.n_evaluations += 1 + solver->n_extra_evaluations;
    /* One pass gives both this iteration's log-likelihood and the next one's E step. */
    evaluate(solver);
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

    for (guint i = 0; i < problem->n_free; i++) {
        const guint j = problem->free[i];
        change = add_to_norm(rule->norm, change, solver->theta[j] - solver->theta_before[j]);
        size = add_to_norm(rule->norm, size, solver->theta[j] + eb_em_offset(problem, j));
    }
    if (rule->stop == EB_STOP_ABSOLUTE)
        return change < rule->tolerance;
    return change / (rule->stop == EB_STOP_RELATIVE ? size : size + rule->tolerance) <
           rule->tolerance;
}

/* Steps that shrink at a steady rate add up to step/(1 − rate) (Aitken). SQUAREM's leaps have no
 * steady rate, but it measures that of the plain steps. Monte Carlo EM has arrived when its noise
 * outweighs its drift, so that its steps keep turning back. */
static gboolean test_distance_left(const EbEmSolver *solver, double tolerance)
{
    const double step = solver->now.step;
    const double rate = step / solver->before.step;
    if (step < least_step || solver->problem->model->is_clustering)
        return step < least_step;
    if (solver->method.algorithm == EB_ALGORITHM_MCEM)
        return solver->n_reversals >= MCEM_REVERSALS;
    if (solver->method.algorithm == EB_ALGORITHM_SQUAREM)
        return solver->plain_step < least_step ||
               fmax(solver->plain_step * solver->slowness, step) < tolerance;
    return rate < 1 && step / (1 - rate) < tolerance;
}

static gboolean meets(const EbEmSolver *solver, const EbStopRule *rule)
{
    switch (rule->stop) {
    case EB_STOP_AUTO:
        return test_distance_left(solver, rule->tolerance);
    case EB_STOP_Q:
        return fabs(solver->now.q - solver->before.q) < rule->tolerance;
    case EB_STOP_LOGLIK:
        return fabs(solver->now.objective - solver->before.objective) < rule->tolerance;
    default:
        return test_parameters(solver, rule);
    }
}

gboolean eb_em_solver_test(EbEmSolver *solver, const EbStopRule *rule)
{
    const gboolean is_noisy =
        solver->method.algorithm == EB_ALGORITHM_MCEM && rule->stop != EB_STOP_AUTO;
    const gboolean is_quiet =
        solver->n_iterations > 0 && rule->tolerance > 0 && meets(solver, rule);
    solver->n_quiet = is_quiet ? solver->n_quiet + 1 : 0;
    return solver->n_quiet >= (is_noisy ? MCEM_QUIET_ITERATIONS : 1);
}

gboolean eb_em_climb(const EbEmProblem *problem, double tolerance, double *theta, EbPool *pool)
{
    const EbEmMethod method = {problem->model->is_clustering ? EB_ALGORITHM_EM
                                                             : EB_ALGORITHM_SQUAREM};
    const EbStopRule rule = {EB_STOP_AUTO, .tolerance = tolerance};
    g_autoptr(EbEmSolver) solver = eb_em_solver_new(problem, &method, theta, pool);
    gboolean has_converged = FALSE;

    while (!has_converged && solver->n_iterations < MOST_CLIMBING_ITERATIONS &&
           isfinite(solver->now.objective) && !eb_pool_is_cancelled(pool) &&
           eb_em_solver_iterate(solver).kind == EB_FAULT_NONE)
        has_converged = eb_em_solver_test(solver, &rule);
    memcpy(theta, solver->theta, problem->n_parameters * sizeof *theta);
    return has_converged && !eb_pool_is_cancelled(pool);
}
