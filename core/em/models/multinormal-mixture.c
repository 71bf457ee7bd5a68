#include "core/em/models/multinormal-mixture.h"
#include "core/base/error.h"
#include "core/em/data-summary.h"
#include "core/em/multinormal-components.h"
#include "core/em/spurious-maxima.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    /* Sums are taken in fixed blocks, so they do not depend on the number of threads. */
    LEAST_BLOCK_ROWS = 4096,
    MOST_BLOCKS = 128,
    MOST_REFINEMENTS = 3
};

/* A spherical variance is shared with the columns that vary, and only correlations can be singular.
 */
static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    const EbCovariance structure = problem->design.covariance;
    if ((structure < EB_COVARIANCE_SPHERICAL && !eb_em_check_varies(problem, names, error)) ||
        !eb_em_check_distinct(problem, names, error) || !eb_em_check_spreads(problem, names, error))
        return FALSE;

    g_autoptr(GError) dependence = NULL;
    return structure >= EB_COVARIANCE_DIAGONAL ||
           eb_em_check_independent(problem, names, &dependence) ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("%s Diagonal or spherical variances take the columns as they are."),
                   dependence->message);
}

/* `store` has the layout of θ, and gets the log heights, the centres and the whiteners. */
static EbMultinormalTerms make_terms(const EbEmProblem *problem, const double *theta, double *store)
{
    const gsize n = problem->design.n_components;
    const gsize d = problem->design.n_columns;
    for (gsize k = 0; k < n; k++) {
        const gsize spread = eb_mixture_spread(problem, k);
        store[k] = log(theta[k]) - (double)d * log(2 * G_PI) / 2 -
                   eb_packed_whiten(theta + spread, d, store + spread);
    }
    memcpy(store + n, theta + n, n * d * sizeof *store);
    return (EbMultinormalTerms){
        d, n, problem->summary->origins, theta + n, store + n, store + n + n * d, store};
}

typedef struct {
    EbBlock rows;
    const EbMultinormalTerms *mixture;
    gsize block_rows;
    gsize width;
    double *blocks; /* for each, its log-likelihood and then its sums */
} Pass;

static void pass_block(gsize block, guint worker, gpointer context)
{
    const Pass *pass = context;
    double *own = pass->blocks + block * pass->width;
    *own = eb_kernels()->multinormal_pass(
        eb_block_slice(pass->rows, block * pass->block_rows, pass->block_rows), pass->mixture,
        own + 1);
}

/* Returns the log-likelihood and then the sums. The caller frees them. */
static double *pass_rows(const EbEmProblem *problem, const EbMultinormalTerms *mixture,
                         EbPool *pool)
{
    const gsize block_rows = MAX(LEAST_BLOCK_ROWS, problem->rows.n / MOST_BLOCKS + 1);
    const gsize n_blocks = (problem->rows.n + block_rows - 1) / block_rows;
    const gsize width = 1 + problem->n_statistics;
    Pass pass = {problem->rows, mixture, block_rows, width, g_new0(double, (n_blocks + 1) * width)};

    eb_pool_for(pool, n_blocks, pass_block, &pass);
    for (gsize i = width; i < n_blocks * width; i++)
        pass.blocks[i % width] += pass.blocks[i];
    return pass.blocks;
}

/* Turns one component's sums into statistics, and moves its centre to its mean. Returns FALSE if
 * the mean was so many sds off that a variance lost digits. */
static gboolean take_statistics(const EbEmProblem *problem, const double *sums, gsize k,
                                double *centre, double *statistics)
{
    const gsize d = problem->design.n_columns;
    double *covariance = statistics + eb_mixture_spread(problem, k);
    double shift[EB_MAX_MIXTURE_COLUMNS];
    gboolean is_precise = TRUE;

    statistics[k] = sums[0];
    for (gsize i = 0, entry = 0; i < d; i++) {
        shift[i] = eb_share_of(sums[1 + i], sums[0]);
        statistics[eb_mixture_means(problem, k) + i] = centre[i] += shift[i];
        for (gsize j = 0; j <= i; j++, entry++)
            covariance[entry] = eb_share_of(sums[1 + d + entry], sums[0]) - shift[i] * shift[j];
        is_precise &= !(shift[i] * shift[i] > 1e4 * covariance[entry - 1]);
    }
    return is_precise;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    const gsize n = problem->design.n_components;
    g_autofree double *store = eb_em_new_theta(problem);
    const EbMultinormalTerms mixture = make_terms(problem, theta, store);

    for (guint n_passes = 0;; n_passes++) {
        g_autofree double *totals = pass_rows(problem, &mixture, pool);
        gboolean is_precise = TRUE;
        for (gsize k = 0; k < n; k++)
            is_precise &= take_statistics(problem, totals + 1 + k * (problem->n_statistics / n), k,
                                          store + eb_mixture_means(problem, k), statistics);
        if (is_precise || n_passes == MOST_REFINEMENTS)
            return totals[0];
    }
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *shares)
{
    g_autofree double *store = eb_em_new_theta(problem);
    const EbMultinormalTerms mixture = make_terms(problem, theta, store);
    for (gsize i = 0; i < rows.n; i++)
        eb_multinormal_terms_share(&mixture, rows, i, shares + i * mixture.n_terms);
}

const EbEmModel eb_model_multinormal_mixture = {
    .title = N_("Normal mixture"),
    .kinds = eb_multinormal_kinds,
    .n_kinds = EB_N_MULTINORMAL_KINDS,
    .has_classes = TRUE,
    .has_like_components = TRUE,
    .e_formulas =
        {
            {"r_{ik} = \\frac{π_k \\, φ(x_i; μ_k, Σ_k)}{\\sum_j π_j \\, φ(x_i; μ_j, Σ_j)}"},
            {"n_k = \\sum_i r_{ik}"},
        },
    .m_formulas =
        {
            {"π_k = \\frac{n_k}{n}"},
            {"μ_k = \\frac{1}{n_k} \\sum_i r_{ik} x_i"},
            {"Σ_k = \\frac{1}{n_k} \\sum_i r_{ik} (x_i - μ_k)(x_i - μ_k)^⊤"},
        },
    .check = check,
    .e_step = e_step,
    .m_step = eb_multinormal_m_step,
    .q = eb_multinormal_q,
    .scale = eb_multinormal_scale,
    .impute = impute,
    .start_at = eb_multinormal_start_at,
    .find_spurious = eb_mixture_find_spurious,
    .log_prior = eb_multinormal_log_prior,
    .score = eb_multinormal_score,
    .complete = eb_mixture_complete,
    .simulate = eb_multinormal_simulate,
};
