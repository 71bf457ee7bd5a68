#include "core/em/model-selection.h"

#include "core/em/data-summary.h"

#include <math.h>

enum {

    USUAL_E_STEPS = 3000
};

EbScores eb_scores_of(const EbEmProblem *problem, double loglik)
{
    const double p = problem->n_free;
    return (EbScores){loglik, p, {-2 * loglik + p * log(problem->total), -2 * loglik + 2 * p, NAN}};
}

/* Σ log maxₖ rᵢₖ */
static double log_certainty(const EbEmProblem *problem, const double *theta, const EbPool *pool)
{
    const gsize n = problem->design.n_components;
    const gsize batch = eb_em_batch_size(problem->model, problem->rows.n);
    g_autofree double *shares = g_new0(double, n *batch);
    double sum = 0;
    for (gsize first = 0; first < problem->rows.n && !eb_pool_is_cancelled(pool); first += batch) {
        const EbBlock rows = eb_block_slice(problem->rows, first, batch);
        problem->model->impute(problem, theta, rows, shares);
        for (gsize i = 0; i < rows.n; i++) {
            double highest = 0;
            for (gsize k = 0; k < n; k++)
                highest = fmax(highest, shares[i * n + k]);
            sum += eb_block_weight(rows, i) * log(highest);
        }
    }
    return sum;
}

/* Returns the log-likelihood, or NaN. */
static double find_maximum(const EbEmProblem *problem, guint n_starts, double tolerance,
                           guint64 seed, EbPool *pool, EbEmFit *fit)
{
    g_auto(EbEmProblem) sketch = eb_em_problem_sketch(problem, seed);
    const EbEmSearch search = {EB_START_BEST, n_starts, seed, &sketch, .is_hasty = TRUE};
    const EbEmSettings settings = {{EB_ALGORITHM_SQUAREM},
                                   {EB_STOP_AUTO, .tolerance = tolerance, .max_iterations = 1000},
                                   .pool = pool};
    const gboolean is_sound = eb_em_count_distinct(problem) > problem->design.n_components &&
                              eb_em_search(problem, &search, &settings, fit, NULL, NULL) &&
                              isfinite(eb_em_fit_height(fit));
    return is_sound ? eb_em_fit_state(fit, fit->n_iterations).loglik : NAN;
}

EbScores eb_score_model(const EbEmProblem *problem, guint n_starts, guint64 seed, EbPool *pool,
                        double **estimate)
{
    g_auto(EbEmFit) fit = {0};
    EbScores scores =
        eb_scores_of(problem, find_maximum(problem, n_starts, 1e-6, seed, pool, &fit));
    g_autofree double *theta = isnan(scores.loglik) ? NULL : eb_em_fit_estimate(&fit);
    if (theta != NULL)
        scores.criteria[EB_CRITERION_ICL] =
            scores.criteria[EB_CRITERION_BIC] - 2 * log_certainty(problem, theta, pool);
    if (estimate != NULL)
        *estimate = g_steal_pointer(&theta);
    return scores;
}

/* The null fit is a sound member of the larger model too. So where every start collapses, or ends
 * lower, the best sound fit gains nothing. */
static double gain_by_one_more(const EbEmProblem *null, double null_loglik, guint n_starts,
                               guint64 seed, EbPool *pool)
{
    EbEmDesign design = null->design;
    design.n_components++;
    g_auto(EbEmProblem) larger = eb_em_problem_with_design(null, &design);
    g_auto(EbEmFit) fit = {0};
    return fmax(find_maximum(&larger, n_starts, 1e-4, seed, pool, &fit) - null_loglik, 0);
}

static void make_ratio(gconstpointer context, guint64 number, double *scratch, const EbPool *pool,
                       double *ratio)
{
    const EbRatioTest *test = context;
    const guint64 stream = (guint64)test->null->design.n_components << 32 | number;
    EbRandom random = eb_random_stream(test->seed, EB_STREAM_SAMPLE, stream);
    const EbEmCells cells = test->null->model->simulate(test->null, test->theta, &random);
    *ratio = NAN;
    if (cells.cells == NULL)
        return;

    g_auto(EbEmProblem) null = eb_em_problem_with_cells(test->null, cells);
    g_autofree double *theta = eb_em_copy_theta(&null, test->theta);
    g_autofree double *statistics = eb_em_new_statistics(&null);
    if (eb_em_climb(&null, 1e-4, theta, eb_pool_solo(pool)))
        *ratio = 2 * gain_by_one_more(&null, null.model->e_step(&null, theta, statistics, NULL),
                                      test->n_starts, eb_random_bits(&random), eb_pool_solo(pool));
}

EbReplicator eb_ratio_test_replicator(const EbRatioTest *test)
{
    return (EbReplicator){make_ratio, test, 1,
                          (gsize)(USUAL_E_STEPS * eb_em_cost(test->null) + 50 * test->null->total)};
}
