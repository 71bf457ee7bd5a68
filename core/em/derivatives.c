#include "core/em/derivatives.h"

#include "core/em/parameters.h"

#include <math.h>
#include <string.h>

enum {
    /* A parameter within 2⁻²³ of its scale from a boundary lies on it. */
    MOST_HALVINGS = 23
};

/* Central differences err by its square, and by the rounding over it. */
static const double difference = 2e-5;

double eb_em_point_move(const EbEmPoint *point, guint i, double n_units, double *moved)
{
    const guint j = point->problem->free[i];
    memcpy(moved, point->theta, point->problem->n_parameters * sizeof *moved);
    eb_em_nudge(point->problem, moved, j, n_units * point->units[i]);
    return (moved[j] - point->theta[j]) / point->units[i];
}

static gboolean has_room(const EbEmPoint *point, guint i, double *moved)
{
    for (int side = -1; side <= 1; side += 2) {
        eb_em_point_move(point, i, side, moved);
        if (!eb_em_is_possible(point->problem, moved))
            return FALSE;
    }
    return TRUE;
}

EbEmPoint eb_em_point(const EbEmProblem *problem, const double *theta)
{
    EbEmPoint point = {problem, theta, g_new0(double, problem->n_free)};
    g_autofree double *moved = eb_em_new_theta(problem);
    for (guint i = 0; i < problem->n_free && point.units != NULL; i++) {
        guint n_halvings = 0;
        point.units[i] = eb_em_scale(problem, theta, problem->free[i]);
        for (; n_halvings < MOST_HALVINGS && !has_room(&point, i, moved); n_halvings++)
            point.units[i] /= 2;
        if (n_halvings == MOST_HALVINGS)
            eb_em_point_clear(&point);
    }
    return point;
}

void eb_em_point_clear(EbEmPoint *point)
{
    g_clear_pointer(&point->units, g_free);
}

/* The chain rule through the constraints. */
void eb_em_gradient(const EbEmPoint *point, const double *statistics, const double *theta,
                    double *gradient)
{
    const EbEmProblem *problem = point->problem;
    g_autofree double *derivatives = eb_em_new_theta(problem);
    problem->model->score(problem, statistics, theta, derivatives);

    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *parameter = &problem->parameters[j];
        if (parameter->role == EB_ROLE_TIED)
            derivatives[parameter->source] += derivatives[j];
        for (guint k = 1; parameter->role == EB_ROLE_REMAINDER && k <= parameter->n_before; k++)
            derivatives[j - k] -= derivatives[j];
    }
    for (guint i = 0; i < problem->n_free; i++)
        gradient[i] = derivatives[problem->free[i]] * point->units[i];
}

typedef struct {
    const EbEmPoint *point;
    EbEmVectorFunc func;
    gconstpointer context;
    double sign;
    EbPool *pool;
    gsl_matrix *result;
} Differences;

static void fill_column(gsize column, guint worker, gpointer context)
{
    const Differences *work = context;
    const EbEmPoint *point = work->point;
    const gsize p = point->problem->n_free;
    g_autofree double *moved = eb_em_new_theta(point->problem);
    g_autofree double *statistics = eb_em_new_statistics(point->problem);
    g_autofree double *values = g_new0(double, 2 * p);

    double width = eb_em_point_move(point, (guint)column, difference, moved);
    work->func(point, moved, work->context, statistics, work->pool, values);
    width -= eb_em_point_move(point, (guint)column, -difference, moved);
    work->func(point, moved, work->context, statistics, work->pool, values + p);
    for (gsize row = 0; row < p; row++)
        gsl_matrix_set(work->result, row, column,
                       work->sign * (values[row] - values[p + row]) / width);
}

gsl_matrix *eb_em_differentiate(const EbEmPoint *point, EbEmVectorFunc func, gconstpointer context,
                                double sign, EbPool *pool)
{
    const gsize p = point->problem->n_free;
    Differences work = {point, func, context, sign, eb_pool_solo(pool), gsl_matrix_calloc(p, p)};
    eb_pool_for(pool, p, fill_column, &work);
    eb_matrix_symmetrise(work.result);
    return work.result;
}

static void gradient_at(const EbEmPoint *point, const double *theta, gconstpointer statistics,
                        double *unused, EbPool *pool, double *gradient)
{
    eb_em_gradient(point, statistics, theta, gradient);
}

gsl_matrix *eb_em_curvature(const EbEmPoint *point, const double *statistics, EbPool *pool)
{
    /* It visits no rows, so waking the other threads would take longer than the work. */
    return eb_em_differentiate(point, gradient_at, statistics, -1, eb_pool_solo(pool));
}
