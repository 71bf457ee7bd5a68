/* How each algorithm gets from one θ to the next. */
#include "core/em/derivatives.h"
#include "core/em/parameters.h"
#include "core/em/solver.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

enum {
    MOST_HALVINGS = 40,
    LEAP_GROWTH = 4
};

static EbEmFault maximise(const EbEmSolver *solver, const double *statistics, guint64 held)
{
    return solver->problem->model->m_step(solver->problem, statistics, held, solver->next);
}

static void copy_theta(const EbEmSolver *solver, double *to, const double *from)
{
    memcpy(to, from, solver->problem->n_parameters * sizeof *to);
}

/* Q plus the log prior; NaN where θ is impossible. */
static double height(const EbEmSolver *solver, const double *theta)
{
    const EbEmProblem *problem = solver->problem;
    return eb_em_is_possible(problem, theta)
               ? problem->model->q(problem, solver->statistics, theta) +
                     eb_em_log_prior(problem, theta)
               : NAN;
}

/* Close to a maximum, a true gain is lost in the rounding of a sum over the rows. */
static gboolean is_no_lower(const EbEmSolver *solver, double value, double before)
{
    return value >= before - 1e-14 * (fabs(before) + solver->problem->total);
}

static EbEmFault step_em(EbEmSolver *solver)
{
    return maximise(solver, solver->statistics, 0);
}

/* Q need not be concave on the way, so the full step stands in for a part that would not raise it.
 */
static EbEmFault step_gem(EbEmSolver *solver)
{
    const EbEmFault fault = step_em(solver);
    double *part = solver->spare_thetas[0];
    for (guint j = 0; j < solver->problem->n_parameters; j++)
        part[j] = solver->theta[j] + solver->method.fraction * (solver->next[j] - solver->theta[j]);
    if (is_no_lower(solver, height(solver, part), height(solver, solver->theta)))
        copy_theta(solver, solver->next, part);
    return fault;
}

/* Turns the gradient into the Newton step. Where Q is not concave, its diagonal is raised until it
 * is (Levenberg). */
static gboolean solve_newton(const gsl_matrix *curvature, double total, gsl_vector *step)
{
    g_autoptr(gsl_matrix) factored = gsl_matrix_alloc(curvature->size1, curvature->size2);
    for (guint i = 0; i < MOST_HALVINGS; i++) {
        gsl_matrix_memcpy(factored, curvature);
        gsl_matrix_add_diagonal(factored, i > 0 ? ldexp(total, (int)i - 8) : 0);
        if (gsl_linalg_cholesky_decomp1(factored) == GSL_SUCCESS)
            return gsl_linalg_cholesky_svx(factored, step) == GSL_SUCCESS;
    }
    return FALSE;
}

/* The M step only finds faults, and stands in where θ lies on a boundary and has no derivatives. */
static EbEmFault step_gradient(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    const EbEmFault fault = step_em(solver);
    g_auto(EbEmPoint) point = eb_em_point(problem, solver->theta);
    if (fault.kind != EB_FAULT_NONE || point.units == NULL)
        return fault;

    g_autofree double *step = g_new(double, problem->n_free);
    g_autoptr(gsl_matrix) curvature = eb_em_curvature(&point, solver->statistics, solver->pool);
    gsl_vector_view view = gsl_vector_view_array(step, problem->n_free);
    eb_em_gradient(&point, solver->statistics, solver->theta, step);
    if (!solve_newton(curvature, problem->total, &view.vector))
        return fault;

    /* A step that is too small to test must be one that is sure to gain. */
    const gboolean is_tiny = eb_em_distance(problem, solver->theta, solver->next) < 1e-5;
    const double before = height(solver, solver->theta);
    double *trial = solver->spare_thetas[0];
    for (int i = 0; i < MOST_HALVINGS; i++) {
        const double length = ldexp(solver->method.inflation, -i);
        copy_theta(solver, trial, solver->theta);
        for (guint m = 0; m < problem->n_free; m++)
            trial[problem->free[m]] += length * step[m] * point.units[m];
        eb_em_constrain(problem, trial);
        if (!(is_tiny && length > 1.9) && is_no_lower(solver, height(solver, trial), before)) {
            copy_theta(solver, solver->next, trial);
            break;
        }
    }
    return fault;
}

/* The blocks go from last to first. In the other order a normal's spread would be fitted about its
 * new mean, which is plain EM again. */
static EbEmFault step_by_blocks(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    const EbAlgorithm algorithm = solver->method.algorithm;
    const guint n_blocks = eb_em_count_blocks(problem);
    const double *statistics = solver->statistics;
    EbEmFault fault = {EB_FAULT_NONE};

    for (guint block = n_blocks; block-- > 0 && fault.kind == EB_FAULT_NONE;) {
        const guint64 bit = (guint64)1 << block;
        if (algorithm == EB_ALGORITHM_MULTICYCLE_ECM && block + 1 < n_blocks) {
            problem->model->e_step(problem, solver->next, solver->spare_statistics, solver->pool);
            statistics = solver->spare_statistics;
            solver->n_extra_evaluations++;
        }
        fault = maximise(solver, statistics, algorithm == EB_ALGORITHM_ECM_COMPLEMENT ? bit : ~bit);
    }
    return fault;
}

static gboolean turns_back(const EbEmSolver *solver)
{
    double product = 0;
    for (guint i = 0; i < solver->problem->n_free; i++) {
        const guint j = solver->problem->free[i];
        const double scale = eb_em_scale(solver->problem, solver->theta, j);
        product += (solver->next[j] - solver->theta[j]) / scale *
                   ((solver->theta[j] - solver->theta_before[j]) / scale);
    }
    return product < 0;
}

static EbEmFault step_mcem(EbEmSolver *solver)
{
    const EbEmMethod *method = &solver->method;
    const double n_wanted = round(method->n_draws * pow(method->growth, solver->n_iterations));
    EbRandom random = eb_random_stream(method->seed, EB_STREAM_COMPLETION, solver->n_iterations);
    solver->problem->model->complete(solver->problem, solver->theta,
                                     fmin(n_wanted, EB_MOST_MCEM_DRAWS), &random,
                                     solver->spare_statistics);

    const EbEmFault fault = maximise(solver, solver->spare_statistics, 0);
    if ((n_wanted >= EB_MOST_MCEM_DRAWS || method->growth == 1) && turns_back(solver))
        solver->n_reversals++;
    return fault;
}

/* With r = θ₁ − θ₀ and v = θ₂ − 2θ₁ + θ₀, the leap is α = ‖r‖/‖v‖, which is 1/(1 − rate). */
static double measure_leap(EbEmSolver *solver, const double *first, const double *second)
{
    const EbEmProblem *problem = solver->problem;
    double bend = 0;
    for (guint i = 0; i < problem->n_free; i++) {
        const guint j = problem->free[i];
        const double v = ((second[j] - first[j]) - (first[j] - solver->theta[j])) /
                         eb_em_scale(problem, first, j);
        bend += v * v;
    }
    solver->plain_step = eb_em_distance(problem, solver->theta, first);

    const double leap = bend > 0 ? solver->plain_step / sqrt(bend) : 1;
    if (solver->plain_step > 1e-10)
        solver->slowness = CLAMP(leap, solver->slowness, 1e5);
    return CLAMP(leap, 1, solver->longest_leap);
}

/* θ₀ + 2αr + α²v, drawn in toward θ₂ until it is possible. Returns the α taken. */
static double extrapolate(const EbEmSolver *solver, const double *first, const double *second,
                          double leap, double *landing)
{
    while (leap > 1.01) {
        for (guint j = 0; j < solver->problem->n_parameters; j++) {
            const double r = first[j] - solver->theta[j];
            landing[j] = solver->theta[j] + 2 * leap * r + leap * leap * (second[j] - first[j] - r);
        }
        eb_em_constrain(solver->problem, landing);
        if (eb_em_is_possible(solver->problem, landing))
            return leap;
        leap = (leap + 1) / 2;
    }
    return 1;
}

/* Varadhan and Roland (2008). A plain step from the landing steadies it. */
static EbEmFault step_squarem(EbEmSolver *solver)
{
    const EbEmProblem *problem = solver->problem;
    double *first = solver->spare_thetas[0];
    double *second = solver->spare_thetas[1];
    double *landing = solver->spare_thetas[2];
    double *statistics = solver->spare_statistics;
    const EbEmFault fault = step_em(solver);
    if (fault.kind != EB_FAULT_NONE)
        return fault;

    copy_theta(solver, first, solver->next);
    solver->n_extra_evaluations++;
    solver->plain_step = INFINITY;
    if (eb_em_map(problem, first, second, statistics, solver->pool).kind != EB_FAULT_NONE)
        return fault;

    const double wanted = measure_leap(solver, first, second);
    const gboolean leaps = extrapolate(solver, first, second, wanted, landing) > 1;
    const gboolean has_landed =
        leaps &&
        is_no_lower(solver, eb_em_objective(problem, landing, statistics, solver->pool),
                    solver->now.objective) &&
        problem->model->m_step(problem, statistics, 0, landing).kind == EB_FAULT_NONE;

    copy_theta(solver, solver->next, has_landed ? landing : second);
    solver->n_extra_evaluations += leaps ? 1 : 0;
    if (leaps && !has_landed)
        solver->longest_leap = fmax(wanted / LEAP_GROWTH, 1);
    else if (wanted == solver->longest_leap)
        solver->longest_leap *= LEAP_GROWTH;
    return fault;
}

EbEmFault eb_em_algorithm_step(EbEmSolver *solver)
{
    static EbEmFault (*const steps[EB_N_ALGORITHMS])(EbEmSolver * solver) = {
        [EB_ALGORITHM_EM] = step_em,
        [EB_ALGORITHM_GEM] = step_gem,
        [EB_ALGORITHM_GRADIENT] = step_gradient,
        [EB_ALGORITHM_ECM] = step_by_blocks,
        [EB_ALGORITHM_ECM_COMPLEMENT] = step_by_blocks,
        [EB_ALGORITHM_MULTICYCLE_ECM] = step_by_blocks,
        [EB_ALGORITHM_MCEM] = step_mcem,
        [EB_ALGORITHM_SQUAREM] = step_squarem,
    };
    return steps[solver->method.algorithm](solver);
}
