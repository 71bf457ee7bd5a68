#include "core/em/fit.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    COLUMN_Q,
    COLUMN_LOGLIK,
    COLUMN_STEP,
    COLUMN_THETA
};

struct EbEmTrace {
    gsize width;
    double *rows;
};

static EbEmTrace *trace_new(const EbEmProblem *problem, guint max_iterations, GError **error)
{
    const gsize width = COLUMN_THETA + eb_em_count_parameters(problem);
    double *rows = eb_try_new_doubles(width * (max_iterations + 1), error);
    if (rows == NULL)
        return NULL;

    EbEmTrace *trace = g_atomic_rc_box_new(EbEmTrace);
    *trace = (EbEmTrace){width, rows};
    return trace;
}

static void clear_trace(gpointer data)
{
    const EbEmTrace *trace = data;
    g_free(trace->rows);
}

static void number_by_location(EbEmFit *fit, const double *theta)
{
    const guint n = fit->problem.n_components;
    const double *locations = theta + (gsize)fit->problem.model->order_by * n;

    /* An insertion sort, since the order seldom changes from one iteration to the next. */
    for (guint k = 1; k < n; k++) {
        const guint8 moved = fit->order[k];
        guint place = k;
        for (; place > 0 && locations[fit->order[place - 1]] > locations[moved]; place--)
            fit->order[place] = fit->order[place - 1];
        fit->order[place] = moved;
    }
}

static void record(EbEmFit *fit, const EbEmSolver *solver, const EbEmSettings *settings)
{
    const EbEmTrace *trace = fit->trace;
    double *row = trace->rows + solver->n_iterations * trace->width;

    row[COLUMN_Q] = solver->now.q;
    row[COLUMN_LOGLIK] = solver->now.loglik;
    row[COLUMN_STEP] = solver->now.step;
    memcpy(row + COLUMN_THETA, solver->now.theta, (trace->width - COLUMN_THETA) * sizeof *row);
    fit->n_iterations = solver->n_iterations;
    if (!settings->keeps_numbering)
        number_by_location(fit, solver->now.theta);
    if (settings->watcher != NULL)
        settings->watcher(fit, settings->context);
}

static EbEmOutcome run(EbEmFit *fit, EbEmSolver *solver, const EbEmSettings *settings)
{
    record(fit, solver, settings);
    while (solver->n_iterations < settings->rule.max_iterations) {
        const EbEmFault fault = eb_em_solver_iterate(solver);
        if (eb_pool_is_cancelled(settings->pool))
            return EB_OUTCOME_UNFINISHED;
        if (fault.kind != EB_FAULT_NONE) {
            fit->fault = fault;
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
    for (guint j = 0; j < eb_em_count_parameters(solver->problem); j++)
        if (isinf(solver->statistics[j]))
            return FALSE;
    return isfinite(solver->now.loglik);
}

gboolean eb_em_fit(const EbEmProblem *problem, const double *start, const EbEmSettings *settings,
                   EbEmFit *fit, GError **error)
{
    *fit = (EbEmFit){.problem = *problem};
    for (guint8 k = 0; k < EB_MAX_COMPONENTS; k++)
        fit->order[k] = k;
    fit->trace = trace_new(problem, settings->rule.max_iterations, error);
    if (fit->trace == NULL)
        return FALSE;

    EbEmSolver solver;
    eb_em_solver_set(&solver, problem, start, settings->pool);
    if (eb_pool_is_cancelled(settings->pool))
        return eb_fail_cancelled(error);
    if (!is_sound_start(&solver))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("The start is so far from the data that its likelihood is 0. Move the "
                         "components closer, or widen them."));

    fit->outcome = run(fit, &solver, settings);
    return TRUE;
}

EbEmFit eb_em_fit_copy(const EbEmFit *fit)
{
    EbEmFit copy = *fit;
    copy.trace = g_atomic_rc_box_acquire(fit->trace);
    return copy;
}

void eb_em_fit_clear(EbEmFit *fit)
{
    if (fit->trace != NULL)
        g_atomic_rc_box_release_full(g_steal_pointer(&fit->trace), clear_trace);
}

EbEmState eb_em_fit_state(const EbEmFit *fit, guint iteration)
{
    g_return_val_if_fail(iteration <= fit->n_iterations, (EbEmState){0});

    const guint n = fit->problem.n_components;
    const double *row = fit->trace->rows + iteration * fit->trace->width;
    EbEmState state = {.q = row[COLUMN_Q], .loglik = row[COLUMN_LOGLIK], .step = row[COLUMN_STEP]};

    for (guint j = 0; j < eb_em_count_parameters(&fit->problem); j++)
        state.theta[j] = row[COLUMN_THETA + j - j % n + fit->order[j % n]];
    return state;
}

guint eb_em_fit_faulty_component(const EbEmFit *fit)
{
    guint k = 0;
    while (fit->order[k] != fit->fault.component)
        k++;
    return k;
}
