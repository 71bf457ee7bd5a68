/* Supplemented EM (Meng and Rubin 1991): the derivative R of the EM map, from ratios along a fresh
 * run toward the maximum. The missing information is then complete·R. */
#include "core/em/information.h"
#include "core/em/parameters.h"
#include "core/em/solver.h"

#include <gsl/gsl_blas.h>
#include <math.h>

enum {
    MOST_ITERATIONS = 5000,
    N_ALWAYS_FOLLOWED = 12
};

/* A ratio errs by about its parameter's distance from the maximum, in units. Within this distance
 * it has settled; closer in, rounding would take over. */
static const double settling_distance = 3e-7;

typedef struct {
    const EbEmPoint *point;
    double *mapped; /* Ψ of the maximum, which is the maximum but for the last digits */
    gsl_matrix *rates;
    double *distances; /* at which each column was taken last; 0 once it has settled */
    GArray *ratios;
    EbPool *pool;
} Sem;

static void take_column(const Sem *sem, guint iteration, guint column, double distance)
{
    const EbEmPoint *point = sem->point;
    const EbEmProblem *problem = point->problem;
    g_autofree double *moved = eb_em_new_theta(problem);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    EbSemRatios followed = {iteration, column};

    distance = eb_em_point_move(point, column, distance, moved);
    const gboolean is_sound =
        eb_em_map(problem, moved, moved, statistics, sem->pool).kind == EB_FAULT_NONE;
    for (guint row = 0; row < problem->n_free; row++) {
        const guint j = problem->free[row];
        const double ratio =
            is_sound ? (moved[j] - sem->mapped[j]) / point->units[row] / distance : NAN;
        gsl_matrix_set(sem->rates, row, column, ratio);
        if (row < EB_MOST_FOLLOWED_RATIOS)
            followed.ratios[row] = ratio;
    }
    if (column < EB_MOST_FOLLOWED_RATIOS)
        g_array_append_vals(sem->ratios, &followed, 1);
}

/* A slow run is looked at only when it has come a good deal closer. Without `theta`, every ratio
 * that is left is taken where it would have settled. Returns whether all have. */
static gboolean follow(const Sem *sem, guint iteration, const double *theta)
{
    const EbEmPoint *point = sem->point;
    gboolean are_settled = TRUE;
    for (guint i = 0; i < point->problem->n_free && !eb_pool_is_cancelled(sem->pool); i++) {
        const guint j = point->problem->free[i];
        const double least =
            fmax(settling_distance, 1e-10 * fabs(point->theta[j]) / point->units[i]);
        const double distance =
            theta != NULL ? CLAMP((theta[j] - point->theta[j]) / point->units[i], -0.9, 0.9) : 0;
        const gboolean settles = fabs(distance) <= least;
        const gboolean is_due =
            i < EB_MOST_FOLLOWED_RATIOS &&
            (iteration < N_ALWAYS_FOLLOWED || fabs(distance) < 0.6 * sem->distances[i]);
        if (sem->distances[i] > 0 && (settles || is_due)) {
            take_column(sem, iteration, i, settles ? least : distance);
            sem->distances[i] = settles ? 0 : fabs(distance);
        }
        are_settled &= sem->distances[i] == 0;
    }
    return are_settled;
}

/* A step off the maximum in every parameter, as far as is possible. */
static double *new_start(const EbEmPoint *point)
{
    const EbEmProblem *problem = point->problem;
    for (int n_halvings = 0;; n_halvings++) {
        const double n_units = ldexp(0.6, -n_halvings);
        g_autofree double *start = eb_em_copy_theta(problem, point->theta);
        for (guint i = 0; i < problem->n_free; i++)
            eb_em_nudge(problem, start, problem->free[i],
                        (i % 2 == 0 ? n_units : -n_units) * point->units[i]);
        if (eb_em_is_possible(problem, start))
            return g_steal_pointer(&start);
    }
}

/* Takes a step, unless the run has broken down or has come to rest at another maximum. */
static gboolean goes_on(const Sem *sem, double *theta)
{
    const EbEmProblem *problem = sem->point->problem;
    g_autofree double *before = eb_em_copy_theta(problem, theta);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    return eb_em_map(problem, before, theta, statistics, sem->pool).kind == EB_FAULT_NONE &&
           eb_em_distance(problem, before, theta) > 1e-12;
}

gsl_matrix *eb_missing_by_sem(const EbEmPoint *point, const gsl_matrix *complete, GArray *ratios,
                              EbPool *pool)
{
    const EbEmProblem *problem = point->problem;
    g_autoptr(gsl_matrix) rates = gsl_matrix_calloc(problem->n_free, problem->n_free);
    g_autofree double *mapped = eb_em_new_theta(problem);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    g_autofree double *distances = g_new0(double, problem->n_free);
    g_autofree double *theta = new_start(point);
    gboolean is_last = FALSE;
    const Sem sem = {point, mapped, rates, distances, ratios, pool};

    eb_em_map(problem, point->theta, mapped, statistics, pool);
    for (guint i = 0; i < problem->n_free; i++)
        distances[i] = 1;
    for (guint iteration = 0; !follow(&sem, iteration, is_last ? NULL : theta); iteration++)
        is_last = iteration == MOST_ITERATIONS || !goes_on(&sem, theta);

    gsl_matrix *missing = gsl_matrix_calloc(problem->n_free, problem->n_free);
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, complete, rates, 0, missing);
    eb_matrix_symmetrise(missing);
    return missing;
}
