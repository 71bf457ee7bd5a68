#include "core/em/fit.h"

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    STATE_WIDTH = sizeof(EbEmState) / sizeof(double)
};

/* Each row is an EbEmState, and then θ. */
struct EbEmTrace {
    gsize width;
    gsize n_rows;
    double *rows;
};

static EbEmTrace *trace_new(const EbEmProblem *problem, guint max_iterations, GError **error)
{
    const gsize width = (gsize)STATE_WIDTH + problem->n_parameters;
    const gsize n_rows = MIN((gsize)max_iterations + 1, EB_MAX_STORED_VALUES / width);
    double *rows = eb_try_new_doubles(width * n_rows, error);
    if (rows == NULL)
        return NULL;

    EbEmTrace *trace = g_atomic_rc_box_new(EbEmTrace);
    *trace = (EbEmTrace){width, n_rows, rows};
    return trace;
}

static void clear_trace(gpointer data)
{
    const EbEmTrace *trace = data;
    g_free(trace->rows);
}

/* A mixture's means follow its weights. */
static void number_by_mean(EbEmFit *fit, const double *theta)
{
    const gsize n = fit->problem.design.n_components;
    const gsize d = fit->problem.design.n_columns;
    const double *means = theta + n;

    /* An insertion sort, since the order seldom changes from one iteration to the next. */
    for (gsize k = 1; k < n; k++) {
        const guint8 moved = fit->order[k];
        gsize place = k;
        for (; place > 0 && means[fit->order[place - 1] * d] > means[moved * d]; place--)
            fit->order[place] = fit->order[place - 1];
        fit->order[place] = moved;
    }
}

static void record(EbEmFit *fit, const EbEmSolver *solver, const EbEmSettings *settings)
{
    const EbEmTrace *trace = fit->trace;
    double *row = trace->rows + solver->n_iterations * trace->width;

    memcpy(row, &solver->now, sizeof solver->now);
    memcpy(row + STATE_WIDTH, solver->theta, fit->problem.n_parameters * sizeof *row);
    fit->n_iterations = solver->n_iterations;
    if (!settings->keeps_numbering && fit->problem.model->start_at != NULL)
        number_by_mean(fit, solver->theta);
    if (settings->watcher != NULL)
        settings->watcher(fit, settings->context);
}

static EbEmOutcome run(EbEmFit *fit, EbEmSolver *solver, const EbEmSettings *settings)
{
    record(fit, solver, settings);
    while (solver->n_iterations + 1 < fit->trace->n_rows) {
        const EbEmFault fault = eb_em_solver_iterate(solver);
        if (eb_pool_is_cancelled(settings->pool))
            return EB_OUTCOME_UNFINISHED;
        if (fault.kind != EB_FAULT_NONE || !isfinite(solver->now.loglik)) {
            fit->fault = fault.kind != EB_FAULT_NONE ? fault : (EbEmFault){EB_FAULT_LOST};
            return EB_OUTCOME_FAULT;
        }
        record(fit, solver, settings);
        if (eb_em_solver_test(solver, &settings->rule))
            return EB_OUTCOME_CONVERGED;
    }
    return EB_OUTCOME_AT_LIMIT;
}

static gboolean is_sound_start(const EbEmSolver *solver)
{
    for (gsize j = 0; j < solver->problem->n_statistics; j++)
        if (!isfinite(solver->statistics[j]))
            return FALSE;
    return isfinite(solver->now.loglik);
}

static gboolean has_ended(const EbEmFit *fit)
{
    return fit->outcome == EB_OUTCOME_CONVERGED || fit->outcome == EB_OUTCOME_AT_LIMIT;
}

gboolean eb_em_fit(const EbEmProblem *problem, const double *start, const EbEmSettings *settings,
                   EbEmFit *fit, GError **error)
{
    *fit = (EbEmFit){eb_em_problem_copy(problem), settings->method.algorithm};
    for (guint8 k = 0; k < EB_MAX_COMPONENTS; k++)
        fit->order[k] = k;

    g_autoptr(EbEmSolver) solver =
        eb_em_solver_new(problem, &settings->method, start, settings->pool);
    if (eb_pool_is_cancelled(settings->pool))
        return eb_fail_cancelled(error);
    if (!is_sound_start(solver))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("The start is so far from the data that its likelihood is 0. Move it "
                         "closer, or widen its components."));

    fit->trace = trace_new(problem, settings->rule.max_iterations, error);
    if (fit->trace == NULL)
        return FALSE;
    fit->outcome = run(fit, solver, settings);
    if (has_ended(fit) && fit->n_iterations > 0 && problem->model->find_spurious != NULL)
        fit->fault = problem->model->find_spurious(problem, solver->theta);
    return TRUE;
}

EbEmFit eb_em_fit_copy(const EbEmFit *fit)
{
    EbEmFit copy = *fit;
    copy.problem = eb_em_problem_copy(&fit->problem);
    copy.trace = fit->trace != NULL ? g_atomic_rc_box_acquire(fit->trace) : NULL;
    return copy;
}

void eb_em_fit_clear(EbEmFit *fit)
{
    eb_em_problem_clear(&fit->problem);
    if (fit->trace != NULL)
        g_atomic_rc_box_release_full(g_steal_pointer(&fit->trace), clear_trace);
}

GArray *eb_em_fits_new(guint n)
{
    GArray *fits = g_array_new(FALSE, TRUE, sizeof(EbEmFit));
    g_array_set_clear_func(fits, (GDestroyNotify)eb_em_fit_clear);
    return g_array_set_size(fits, n);
}

static const double *row_of(const EbEmFit *fit, guint iteration)
{
    return fit->trace->rows + MIN(iteration, fit->n_iterations) * fit->trace->width;
}

EbEmState eb_em_fit_state(const EbEmFit *fit, guint iteration)
{
    EbEmState state;
    memcpy(&state, row_of(fit, iteration), sizeof state);
    return state;
}

double eb_em_fit_parameter(const EbEmFit *fit, guint iteration, guint parameter)
{
    return row_of(fit,
                  iteration)[STATE_WIDTH + eb_em_reordered(&fit->problem, fit->order, parameter)];
}

double *eb_em_fit_theta(const EbEmFit *fit, guint iteration)
{
    double *theta = eb_em_new_theta(&fit->problem);
    for (guint j = 0; j < fit->problem.n_parameters; j++)
        theta[j] = eb_em_fit_parameter(fit, iteration, j);
    return theta;
}

double *eb_em_fit_estimate(const EbEmFit *fit)
{
    return eb_em_fit_theta(fit, fit->n_iterations);
}

double eb_em_fit_height(const EbEmFit *fit)
{
    const gboolean is_sound = has_ended(fit) && fit->fault.kind == EB_FAULT_NONE;
    return is_sound ? eb_em_fit_state(fit, fit->n_iterations).objective : -INFINITY;
}

guint eb_em_fit_faulty_component(const EbEmFit *fit)
{
    guint k = 0;
    while (fit->order[k] != fit->fault.component)
        k++;
    return k;
}
