#include "core/em/refits.h"

#include "core/em/mixture-steps.h"
#include "core/em/parameters.h"
#include "core/em/solver.h"
#include "core/numeric/special-functions.h"
#include "core/numeric/weighted-summary.h"
#include "core/resample/scheme.h"

#include <math.h>
#include <string.h>

enum {
    MOST_PROBES = 200,
    USUAL_E_STEPS = 50
};

/* The jackknife's changes are far smaller than the bootstrap's. */
static const double bootstrap_tolerance = 1e-5;
static const double jackknife_tolerance = 1e-9;

static double *share_probes(const EbRefitter *refitter, const double *theta)
{
    const EbEmProblem *probes = &refitter->probes;
    double *shares = g_new(double, probes->rows.n * probes->design.n_components);
    probes->model->impute(probes, theta, probes->rows, shares);
    return shares;
}

EbRefitter eb_refitter_new(EbSeMethod method, const EbEmProblem *problem, const double *theta,
                           guint64 seed)
{
    EbRefitter refitter = {method, problem, theta, seed};
    if (problem->model->has_like_components && problem->design.n_components > 1) {
        refitter.probes = eb_em_problem_thin(problem, MOST_PROBES);
        refitter.shares = share_probes(&refitter, theta);
    }
    return refitter;
}

void eb_refitter_clear(EbRefitter *refitter)
{
    eb_em_problem_clear(&refitter->probes);
    g_clear_pointer(&refitter->shares, g_free);
}

/* Makes the sum of the agreements greatest that any exchange of two components can. */
static void exchange(const double *agreements, gsize n, guint8 *order)
{
    for (gboolean has_gained = TRUE; has_gained;) {
        has_gained = FALSE;
        for (gsize a = 0; a < n; a++) {
            for (gsize b = 0; b < a; b++) {
                const guint8 own = order[a];
                if (agreements[a * n + order[b]] + agreements[b * n + own] >
                    agreements[a * n + own] + agreements[b * n + order[b]]) {
                    order[a] = order[b];
                    order[b] = own;
                    has_gained = TRUE;
                }
            }
        }
    }
}

/* Two components agree by the covariance of their responsibilities. Sorting by mean would go wrong
 * where components share a centre, and a plain product would pair the heaviest with the heaviest.
 */
static void match(const EbRefitter *refitter, const double *theta, guint8 *order)
{
    const gsize n = refitter->problem->design.n_components;
    const EbBlock probes = refitter->probes.rows;
    for (gsize k = 0; k < n; k++)
        order[k] = (guint8)k;
    if (refitter->shares == NULL)
        return;

    g_autofree double *shares = share_probes(refitter, theta);
    g_autofree double *agreements = g_new0(double, n *n);
    double means[EB_MAX_COMPONENTS] = {0};
    for (gsize i = 0; i < probes.n * n; i++)
        means[i % n] += eb_block_weight(probes, i / n) * shares[i] / refitter->probes.total;
    for (gsize i = 0; i < probes.n; i++)
        for (gsize a = 0; a < n; a++)
            for (gsize b = 0; b < n; b++)
                agreements[a * n + b] += eb_block_weight(probes, i) * refitter->shares[i * n + a] *
                                         (shares[i * n + b] - means[b]);
    exchange(agreements, n, order);
}

static gboolean deletes_groups(const EbEmProblem *problem)
{
    return problem->rows.n > EB_MOST_SINGLY_REFITTED;
}

gsize eb_jackknife_count_refits(const EbEmProblem *problem)
{
    return deletes_groups(problem) ? EB_N_REFITTED_GROUPS : problem->rows.n;
}

/* A row of weight w stands for w observations, and they are what is drawn or left out. */
static void weigh(const EbRefitter *refitter, guint64 number, EbRandom *random, double *weights)
{
    const EbEmProblem *problem = refitter->problem;
    const gsl_rng generator = eb_random_as_gsl(random);
    const gsize n = problem->rows.n;
    if (refitter->method == EB_SE_BOOTSTRAP && problem->rows.weights == NULL) {
        eb_scheme_draw(&(EbScheme){.seed = refitter->seed}, number, weights, n);
        return;
    }

    for (gsize i = 0; i < n; i++)
        weights[i] = eb_block_weight(problem->rows, i);
    if (refitter->method == EB_SE_BOOTSTRAP)
        eb_draw_shares(random, problem->total, 1, weights, n);
    else if (!deletes_groups(problem))
        weights[number] = fmax(weights[number] - 1, 0);
    else
        for (gsize i = 0; i < n; i++)
            weights[i] -= weights[i] == 1 ? eb_random_index(random, EB_N_REFITTED_GROUPS) == 0
                                          : eb_draw_binomial(&generator, 1.0 / EB_N_REFITTED_GROUPS,
                                                             (unsigned)weights[i]);
}

static gboolean refit(const EbRefitter *refitter, guint64 number, double *weights, EbPool *pool,
                      double *theta)
{
    const EbEmProblem *problem = refitter->problem;
    EbRandom random = eb_random_stream(refitter->seed, EB_STREAM_REPLICATE, number);
    if (refitter->method == EB_SE_PARAMETRIC) {
        const EbEmCells cells = problem->model->simulate(problem, theta, &random);
        if (cells.cells == NULL)
            return FALSE;
        g_auto(EbEmProblem) simulated = eb_em_problem_with_cells(problem, cells);
        return eb_em_climb(&simulated, bootstrap_tolerance, theta, pool);
    }

    EbBlock rows = problem->rows;
    weigh(refitter, number, &random, weights);
    rows.weights = weights;
    const EbEmProblem weighted = eb_em_problem_on(problem, rows);
    return weighted.total > 0 &&
           eb_em_climb(&weighted,
                       refitter->method == EB_SE_JACKKNIFE ? jackknife_tolerance
                                                           : bootstrap_tolerance,
                       theta, pool);
}

static void make_refit(gconstpointer context, guint64 number, double *scratch, const EbPool *pool,
                       double *values)
{
    const EbRefitter *refitter = context;
    const EbEmProblem *problem = refitter->problem;
    g_autofree double *theta = eb_em_copy_theta(problem, refitter->theta);
    const gboolean is_sound = refit(refitter, number, scratch, eb_pool_solo(pool), theta);
    guint8 order[EB_MAX_COMPONENTS] = {0};

    if (is_sound)
        match(refitter, theta, order);
    for (guint j = 0; j < problem->n_parameters; j++)
        values[j] =
            is_sound ? theta[eb_em_reordered(problem, order, j)] + eb_em_offset(problem, j) : NAN;
}

EbReplicator eb_refitter_replicator(const EbRefitter *refitter)
{
    const EbEmProblem *problem = refitter->problem;
    const double n_drawn = refitter->method == EB_SE_PARAMETRIC ? 50 * problem->total : 0;
    return (EbReplicator){make_refit, refitter, problem->rows.n,
                          (gsize)(USUAL_E_STEPS * eb_em_cost(problem) + n_drawn)};
}

/* With G deletions, SE² = (G − 1)·var(t₍ᵢ₎), and a = Σd³/(6(Σd²)^1.5) for d = t₍·₎ − t₍ᵢ₎. Groups
 * that are drawn one by one overlap, and their mean is too noisy to give a bias. */
EbRefitJackknife eb_jackknife_of_refits(const EbEmProblem *problem, const double *refits,
                                        double estimate)
{
    const EbRows rows = {refits, deletes_groups(problem) ? NULL : problem->rows.weights,
                         eb_jackknife_count_refits(problem)};
    for (gsize i = 0; i < rows.n; i++)
        if (isnan(refits[i]))
            return (EbRefitJackknife){NAN, NAN, NAN};

    const EbSummary summary = eb_summarise(rows);
    double skewness = 0;
    for (gsize i = 0; i < rows.n && summary.rms > 0; i++)
        skewness -= eb_rows_weight(rows, i) *
                    pow(eb_summary_deviation(&summary, refits[i]) / summary.rms, 3) / summary.total;
    return (EbRefitJackknife){sqrt(summary.total - 1) * summary.rms,
                              deletes_groups(problem)
                                  ? NAN
                                  : (1 - summary.total) * eb_summary_deviation(&summary, estimate),
                              skewness / 6 / sqrt(summary.total)};
}
