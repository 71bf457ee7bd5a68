/* The missing information as the variance of the complete-data score over simulated completions.
 *
 * Given the data, rows are completed independently, so that variance is a sum over blocks of them.
 * Each block has its own draws, which makes the noise of the sum fall with the number of blocks. */
#include "core/em/information.h"

#include <math.h>

enum {
    LEAST_BLOCK_ROWS = 16,
    MOST_BLOCKS = 1024,
    N_GROUPS = 16,  /* of blocks, each summed by one task */
    N_DRAWS = 60000 /* over all the blocks */
};

typedef struct {
    const EbEmPoint *point;
    guint64 seed;
    gsize block_rows;
    guint n_draws;
    const EbPool *pool;
    double *variances; /* a packed triangle for each group */
} Simulation;

/* By Welford's method, which eb_moments_add() has only for a few columns. */
static void add_block(const Simulation *work, gsize block, double *variance)
{
    const EbEmProblem *whole = work->point->problem;
    const EbEmProblem problem = eb_em_problem_on(
        whole, eb_block_slice(whole->rows, block * work->block_rows, work->block_rows));
    const EbEmPoint point = {&problem, work->point->theta, work->point->units};
    EbRandom random = eb_random_stream(work->seed, EB_STREAM_INNER, block);
    g_autofree double *statistics = eb_em_new_statistics(whole);
    g_autofree double *score = g_new0(double, whole->n_free);
    g_autofree double *mean = g_new0(double, whole->n_free);

    for (guint n = 1; n <= work->n_draws && problem.total > 0 && !eb_pool_is_cancelled(work->pool);
         n++) {
        problem.model->complete(&problem, point.theta, 1, &random, statistics);
        eb_em_gradient(&point, statistics, point.theta, score);
        for (guint i = 0; i < whole->n_free; i++) {
            score[i] -= mean[i];
            mean[i] += score[i] / n;
        }
        eb_packed_add_outer(variance, whole->n_free, (n - 1.0) / n / (work->n_draws - 1), score);
    }
}

static void add_group(gsize group, guint worker, gpointer context)
{
    const Simulation *work = context;
    const EbEmProblem *problem = work->point->problem;
    for (gsize block = group; block * work->block_rows < problem->rows.n; block += N_GROUPS)
        add_block(work, block, work->variances + group * eb_packed_size(problem->n_free));
}

gsl_matrix *eb_missing_by_simulation(const EbEmPoint *point, guint64 seed, EbPool *pool)
{
    const gsize p = point->problem->n_free;
    const gsize size = eb_packed_size(p);
    g_autofree double *variances = g_new0(double, N_GROUPS *size);
    const gsize block_rows = MAX(LEAST_BLOCK_ROWS, point->problem->rows.n / MOST_BLOCKS + 1);
    const guint n_draws = (guint)(N_DRAWS / (point->problem->rows.n / block_rows + 1));
    Simulation work = {point, seed, block_rows, n_draws, pool, variances};
    gsl_matrix *missing = gsl_matrix_calloc(p, p);

    eb_pool_for(pool, N_GROUPS, add_group, &work);
    for (gsize group = 0; group < N_GROUPS; group++)
        for (gsize i = 0; i < p; i++)
            for (gsize j = 0; j < p; j++)
                *gsl_matrix_ptr(missing, i, j) += variances[group * size + eb_packed_index(i, j)];
    return missing;
}
