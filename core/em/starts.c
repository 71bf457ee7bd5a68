#include "core/em/starts.h"

#include "core/em/kmeans-steps.h"
#include "core/em/mixture-steps.h"
#include "core/em/parameters.h"
#include "core/numeric/weighted-summary.h"

#include <gsl/gsl_combination.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

enum {
    MOST_LLOYD_ROUNDS = 15,
    MOST_GRID_POINTS = 400,
    MOST_GRID_LEVELS = 15
};

static const double usual_breadth = 2.0 / 3;

static double *new_centres(const EbEmProblem *problem)
{
    return g_new0(double, (gsize)problem->design.n_components * problem->design.n_columns);
}

/* So many sds from the mean along the first principal component. */
static void place_on_axis(const EbEmProblem *problem, double n_sds, double *centres, gsize k)
{
    const gsize d = problem->design.n_columns;
    for (gsize j = 0; j < d; j++)
        centres[k * d + j] = problem->summary->means[j] + n_sds * problem->summary->axis[j];
}

static void start_by_heuristic(const EbEmProblem *problem, double *theta)
{
    const guint n = problem->design.n_components;
    g_autofree double *centres = new_centres(problem);
    if (problem->model->start != NULL) {
        problem->model->start(problem, theta);
        return;
    }
    for (guint k = 0; k < n; k++)
        place_on_axis(problem, (k - (n - 1) / 2.0) * usual_breadth, centres, k);
    problem->model->start_at(problem, centres, usual_breadth, theta);
}

/* Takes the M step from the statistics of classes, if they allow one. */
static void refine(const EbEmProblem *problem, const double *statistics, double *theta)
{
    g_autofree double *fitted = eb_em_copy_theta(problem, theta);
    if (!problem->model->is_clustering &&
        problem->model->m_step(problem, statistics, 0, fitted).kind == EB_FAULT_NONE &&
        eb_em_is_possible(problem, fitted))
        memcpy(theta, fitted, problem->n_parameters * sizeof *theta);
}

/* The clusters' own estimates, unless one of them is too small for that. k-means itself starts from
 * the seeds of k-means++. */
static void start_by_kmeans(const EbEmProblem *problem, EbRandom *random, double *theta)
{
    const gsize n_means = (gsize)problem->design.n_components * problem->design.n_columns;
    const EbClustering clustering =
        eb_clustering_of(problem, problem->model->is_clustering ? problem->summary->units[0] : 0);
    g_autofree double *centres = new_centres(problem);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    g_autofree guint8 *classes = g_new0(guint8, problem->rows.n);
    const double *means = statistics + eb_mixture_means(problem, 0);
    double within = INFINITY;

    eb_clusters_seed(&clustering, TRUE, random, centres);
    for (guint turn = 0; turn < MOST_LLOYD_ROUNDS && !problem->model->is_clustering; turn++) {
        const double before = within;
        within = eb_clusters_assign(&clustering, centres, statistics, classes);
        memcpy(centres, means, n_means * sizeof *centres);
        if (within == before)
            break;
    }
    problem->model->start_at(problem, centres, usual_breadth / 2, theta);
    eb_mixture_summarise(problem, classes, statistics);
    refine(problem, statistics, theta);
}

/* For a model without centres: moves the heuristic start by a value in (0, 1) for each free
 * parameter. A share takes that much of what the earlier ones leave; a location moves up to 1.5
 * scales; anything else is multiplied by ¼ to 4. */
static void scatter_start(const EbEmProblem *problem, const double *places, double *theta)
{
    g_autofree double *usual = eb_em_new_theta(problem);
    double left = 1;
    problem->model->start(problem, usual);
    problem->model->start(problem, theta);

    for (guint i = 0; i < problem->n_free; i++) {
        const guint j = problem->free[i];
        const EbParameter *parameter = &problem->parameters[j];
        left = parameter->n_before == 0 ? 1 : left;
        if (parameter->kind->type == EB_KIND_SHARE)
            left -= theta[j] = left * (1 - pow(1 - places[i], 1.0 / parameter->n_after));
        else if (parameter->kind->type == EB_KIND_LOCATION ||
                 parameter->kind->type == EB_KIND_COEFFICIENT)
            theta[j] += 3 * (places[i] - 0.5) * eb_em_scale(problem, usual, j);
        else
            theta[j] *= pow(16, places[i] - 0.5);
    }
    eb_em_constrain(problem, theta);
}

/* Narrow and broad components take turns, since they lead to different maxima. */
static void start_at_random(const EbEmProblem *problem, EbRandom *random, guint number,
                            double *theta)
{
    if (problem->model->start != NULL) {
        g_autofree double *places = g_new0(double, problem->n_free);
        for (guint i = 0; i < problem->n_free; i++)
            places[i] = 0.02 + 0.96 * eb_random_unit(random);
        scatter_start(problem, places, theta);
        return;
    }

    const EbClustering clustering = eb_clustering_of(problem, 0);
    g_autofree double *centres = new_centres(problem);
    eb_clusters_seed(&clustering, FALSE, random, centres);
    problem->model->start_at(problem, centres, usual_breadth / (number % 4 < 2 ? 1 : 3), theta);
}

typedef struct {
    const EbEmProblem *problem;
    EbPool *pool;
    double *trial;
    double *statistics;
    double *best;
    double highest;
} Grid;

static void try_point(Grid *grid)
{
    const double height = eb_em_objective(grid->problem, grid->trial, grid->statistics, grid->pool);
    if (height > grid->highest) {
        grid->highest = height;
        memcpy(grid->best, grid->trial, grid->problem->n_parameters * sizeof *grid->best);
    }
}

/* As many levels as can be afforded for each free parameter; if there are many, the last stay put.
 */
static void search_cube(Grid *grid)
{
    const guint p = grid->problem->n_free;
    const guint n_levels = (guint)CLAMP(pow(MOST_GRID_POINTS, 1.0 / p), 2, MOST_GRID_LEVELS);
    const guint n_varied = MIN(p, (guint)(log(MOST_GRID_POINTS) / log(n_levels)));
    const guint n_points = (guint)lround(pow(n_levels, n_varied));
    g_autofree double *places = g_new0(double, p);

    for (guint point = 0; point < n_points && !eb_pool_is_cancelled(grid->pool); point++) {
        for (guint i = 0, rest = point; i < p; i++, rest /= n_levels)
            places[i] = i < n_varied ? (rest % n_levels + 0.5) / n_levels : 0.5;
        scatter_start(grid->problem, places, grid->trial);
        try_point(grid);
    }
}

/* The rows' places along the principal axis, sorted. The caller frees them. */
static double *project_rows(const EbEmProblem *problem)
{
    const EbEmDataSummary *summary = problem->summary;
    double *places = g_new0(double, problem->rows.n);
    double length = 0;
    for (gsize j = 0; j < problem->design.n_columns; j++)
        length += pow(summary->axis[j] / summary->units[j], 2);
    for (gsize j = 0; j < problem->design.n_columns; j++)
        for (gsize i = 0; i < problem->rows.n; i++)
            places[i] +=
                (eb_block_cell(problem->rows, i, j) - summary->origins[j] - summary->means[j]) /
                summary->units[j] * (summary->axis[j] / summary->units[j]) / length;
    gsl_sort(places, 1, problem->rows.n);
    return places;
}

/* Every choice of K among even places between the 2% and 98% quantiles, at two breadths. */
static void search_centres(Grid *grid)
{
    const EbEmProblem *problem = grid->problem;
    const guint n = problem->design.n_components;
    g_autofree double *places = project_rows(problem);
    g_autofree double *centres = new_centres(problem);
    const double low = eb_quantile_sorted(places, problem->rows.n, 0.02);
    const double high = eb_quantile_sorted(places, problem->rows.n, 0.98);
    guint n_levels = n + 1;
    while (n_levels < MOST_GRID_LEVELS && 2 * gsl_sf_choose(n_levels + 1, n) <= MOST_GRID_POINTS)
        n_levels++;

    gsl_combination *chosen = gsl_combination_calloc(n_levels, n);
    do {
        for (gsize k = 0; k < n; k++)
            place_on_axis(problem, low + (high - low) * (double)chosen->data[k] / (n_levels - 1),
                          centres, k);
        for (guint narrowing = 1; narrowing <= 2; narrowing++) {
            problem->model->start_at(problem, centres, usual_breadth / narrowing, grid->trial);
            try_point(grid);
        }
    } while (high > low && !eb_pool_is_cancelled(grid->pool) &&
             gsl_combination_next(chosen) == GSL_SUCCESS);
    gsl_combination_free(chosen);
}

/* The heuristic start is the point to beat. */
static void start_by_grid(const EbEmProblem *problem, EbPool *pool, double *theta)
{
    g_autofree double *trial = eb_em_new_theta(problem);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    Grid grid = {problem, pool, trial, statistics, theta, -INFINITY};
    start_by_heuristic(problem, theta);
    start_by_heuristic(problem, trial);
    try_point(&grid);
    (problem->model->start != NULL ? search_cube : search_centres)(&grid);
}

double *eb_em_start(const EbEmProblem *problem, EbStart start, guint64 seed, guint number,
                    EbPool *pool)
{
    EbRandom random = eb_random_stream(seed, EB_STREAM_START, number);
    double *theta = eb_em_new_theta(problem);
    if (start == EB_START_KMEANS)
        start_by_kmeans(problem, &random, theta);
    else if (start == EB_START_RANDOM)
        start_at_random(problem, &random, number, theta);
    else if (start == EB_START_GRID)
        start_by_grid(problem, pool, theta);
    else
        start_by_heuristic(problem, theta);
    return theta;
}

/* As if a tenth of a row more had the variances of all the data, and no correlations. */
static void widen(const EbEmProblem *problem, double *statistics, gsize k)
{
    const gsize d = problem->design.n_columns;
    const double *sds = problem->summary->sds;
    const double added = 0.1 / (statistics[k] + 0.1);
    double *spread = statistics + eb_mixture_spread(problem, k);
    if (d == 1)
        *spread = hypot(sqrt(1 - added) * *spread, sqrt(added) * *sds);
    for (gsize i = 0; i < d && d > 1; i++)
        for (gsize j = 0; j <= i; j++, spread++)
            *spread += added * ((i == j ? sds[i] * sds[i] : 0) - *spread);
}

double *eb_em_start_from(const EbEmProblem *problem, const guint8 *classes)
{
    g_autofree double *statistics = eb_em_new_statistics(problem);
    double *theta = eb_em_new_theta(problem);
    eb_mixture_summarise(problem, classes, statistics);
    problem->model->start_at(problem, statistics + eb_mixture_means(problem, 0), usual_breadth / 2,
                             theta);
    for (gsize k = 0; k < problem->design.n_components; k++)
        widen(problem, statistics, k);
    refine(problem, statistics, theta);
    return theta;
}
