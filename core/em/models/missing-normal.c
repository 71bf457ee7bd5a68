#include "core/em/models/missing-normal.h"
#include "core/base/error.h"
#include "core/em/data-summary.h"
#include "core/em/multinormal-components.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

enum {
    ROWS_PER_CHECK = 4096
};

/* The distribution of a row's missing cells given the others, for one pattern of them. With the
 * observed columns first, the Cholesky factor L of the covariance holds all of it: its first rows
 * whiten those cells, and its last block is a root of the conditional covariance. */
typedef struct {
    guint64 mask; /* of the missing columns */
    gsize n_observed;
    gsize columns[EB_MAX_MIXTURE_COLUMNS]; /* the observed ones first */
    double root[EB_MAX_PACKED_SIZE];
    double log_height; /* of the observed cells' density */
} Pattern;

static guint64 mask_of(EbBlock rows, gsize row, gsize d)
{
    guint64 mask = 0;
    for (gsize j = 0; j < d; j++)
        mask |= (guint64)(isnan(eb_block_cell(rows, row, j)) != 0) << j;
    return mask;
}

static void set_pattern(const EbEmProblem *problem, const double *theta, guint64 mask,
                        Pattern *pattern)
{
    const gsize d = problem->design.n_columns;
    const double *covariance = theta + eb_mixture_spread(problem, 0);
    double permuted[EB_MAX_PACKED_SIZE];
    gsize n = 0;

    pattern->mask = mask;
    for (guint64 is_missing = 0; is_missing < 2; is_missing++) {
        pattern->n_observed = n;
        for (gsize j = 0; j < d; j++)
            if ((mask >> j & 1) == is_missing)
                pattern->columns[n++] = j;
    }
    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j <= i; j++)
            permuted[eb_packed_index(i, j)] =
                covariance[eb_packed_index(pattern->columns[i], pattern->columns[j])];
    pattern->log_height = eb_packed_factor(permuted, n, 0, pattern->root) == d ? 0 : NAN;
    for (gsize i = 0; i < pattern->n_observed; i++)
        pattern->log_height -= log(sqrt(2 * G_PI) * pattern->root[eb_packed_index(i, i)]);
}

/* Fills in `x`, the row from the origins with its missing cells expected, and returns the log
 * density of the observed ones. It brings `pattern` up to date; the rows come sorted by it. */
static double expect_row(const EbEmProblem *problem, const double *theta, EbBlock rows, gsize row,
                         Pattern *pattern, double *x)
{
    const gsize d = problem->design.n_columns;
    const double *means = theta + eb_mixture_means(problem, 0);
    double z[EB_MAX_MIXTURE_COLUMNS];
    double squares = 0;

    if (row == 0 || mask_of(rows, row, d) != pattern->mask)
        set_pattern(problem, theta, mask_of(rows, row, d), pattern);
    for (gsize i = 0; i < d; i++) {
        const gsize j = pattern->columns[i];
        const double *root = pattern->root + eb_packed_size(i);
        x[j] = means[j];
        for (gsize m = 0; m < MIN(i, pattern->n_observed); m++)
            x[j] += root[m] * z[m];
        if (i < pattern->n_observed) {
            const double cell = eb_block_cell(rows, row, j) - problem->summary->origins[j];
            z[i] = (cell - x[j]) / root[i];
            squares += z[i] * z[i];
            x[j] = cell;
        }
    }
    return pattern->log_height - squares / 2;
}

/* Adds to the missing cells of `x` their conditional root times `z`, which has one for each column.
 */
static void add_noise(const Pattern *pattern, gsize d, const double *z, double *x)
{
    for (gsize i = pattern->n_observed; i < d; i++)
        for (gsize m = pattern->n_observed; m <= i; m++)
            x[pattern->columns[i]] += pattern->root[eb_packed_index(i, m)] * z[m];
}

/* Adds the conditional covariance of the missing cells, `weight` times. With `generator`, it adds
 * instead the scatter of n draws about their mean, over n: a Wishart, by Bartlett's columns. */
static void add_scatter(const Pattern *pattern, gsize d, double weight, double n,
                        const gsl_rng *generator, double *scatter)
{
    for (gsize m = pattern->n_observed; m < d; m++) {
        const double df = n - 1 - (double)(m - pattern->n_observed);
        double z[EB_MAX_MIXTURE_COLUMNS];
        double v[EB_MAX_MIXTURE_COLUMNS];
        if (generator != NULL && df < 1)
            return;

        for (gsize i = 0; i < d; i++) {
            z[i] = generator != NULL && i > m ? gsl_ran_gaussian_ziggurat(generator, 1) : 0;
            v[i] = 0;
        }
        z[m] = generator != NULL ? sqrt(gsl_ran_chisq(generator, df)) : 1;
        add_noise(pattern, d, z, v);
        eb_packed_add_outer(scatter, d, generator != NULL ? weight / n : weight, v);
    }
}

/* With `generator`, the missing cells are drawn rather than expected. */
static double pass_rows(const EbEmProblem *problem, const double *theta, double n_draws,
                        const gsl_rng *generator, double *statistics, const EbPool *pool)
{
    const gsize d = problem->design.n_columns;
    const EbMoments moments = {statistics, statistics + 1, statistics + 1 + d};
    g_autofree Pattern *pattern = g_new0(Pattern, 1);
    double x[EB_MAX_MIXTURE_COLUMNS];
    double z[EB_MAX_MIXTURE_COLUMNS];
    double loglik = 0;

    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    for (gsize row = 0; row < problem->rows.n; row++) {
        const double weight = eb_block_weight(problem->rows, row);
        const double n = fmax(round(weight * n_draws), 1);
        loglik += weight * expect_row(problem, theta, problem->rows, row, pattern, x);
        for (gsize i = pattern->n_observed; i < d; i++)
            z[i] = generator != NULL ? gsl_ran_gaussian_ziggurat(generator, 1 / sqrt(n)) : 0;
        add_noise(pattern, d, z, x);
        add_scatter(pattern, d, weight, n, generator, moments.scatter);
        eb_moments_add(moments, d, weight, x);
        if (row % ROWS_PER_CHECK == ROWS_PER_CHECK - 1 && eb_pool_is_cancelled(pool))
            break;
    }
    for (gsize entry = 0; entry < eb_packed_size(d); entry++)
        moments.scatter[entry] /= *moments.total;
    return loglik;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    return pass_rows(problem, theta, 1, NULL, statistics, pool);
}

static void complete(const EbEmProblem *problem, const double *theta, double n_draws,
                     EbRandom *random, double *statistics)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    pass_rows(problem, theta, n_draws, &generator, statistics, NULL);
}

static gsize count_imputed(const EbEmDesign *design)
{
    return (gsize)2 * design->n_columns;
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *imputed)
{
    const gsize d = problem->design.n_columns;
    g_autofree Pattern *pattern = g_new0(Pattern, 1);
    for (gsize row = 0; row < rows.n; row++, imputed += 2 * d) {
        expect_row(problem, theta, rows, row, pattern, imputed);
        for (gsize i = 0; i < d; i++) {
            const gsize j = pattern->columns[i];
            imputed[j] = i < pattern->n_observed ? eb_block_cell(rows, row, j)
                                                 : imputed[j] + problem->summary->origins[j];
            imputed[d + j] = 0;
            for (gsize m = pattern->n_observed; m <= i; m++)
                imputed[d + j] = hypot(imputed[d + j], pattern->root[eb_packed_index(i, m)]);
        }
    }
}

static gboolean are_seen_together(EbBlock rows, gsize one, gsize other)
{
    for (gsize row = 0; row < rows.n; row++)
        if (!isnan(eb_block_cell(rows, row, one)) && !isnan(eb_block_cell(rows, row, other)))
            return TRUE;
    return FALSE;
}

static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    if (!eb_em_check_varies(problem, names, error) || !eb_em_check_spreads(problem, names, error))
        return FALSE;
    for (gsize i = 0; i < problem->design.n_columns; i++)
        for (gsize j = 0; j < i; j++)
            if (!are_seen_together(problem->rows, i, j))
                return eb_fail(error, EB_ERROR_INPUT,
                               _("No row has both “%s” and “%s”, so their covariance has no "
                                 "estimate."),
                               names[j], names[i]);
    return eb_em_check_independent(problem, names, error);
}

static void start(const EbEmProblem *problem, double *theta)
{
    eb_multinormal_start_at(problem, problem->summary->means, 2.0 / 3, theta);
}

/* The same cells are missing as in the data. */
static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    const EbEmCells cells = eb_multinormal_simulate(problem, theta, random);
    for (gsize row = 0, made = 0; cells.cells != NULL && row < problem->rows.n; row++)
        for (const gsize end = made + (gsize)eb_block_weight(problem->rows, row); made < end;
             made++)
            for (gsize j = 0; j < problem->design.n_columns; j++)
                if (isnan(eb_block_cell(problem->rows, row, j)))
                    cells.cells[j * cells.n + made] = NAN;
    return cells;
}

const EbEmModel eb_model_missing_normal = {
    .title = N_("Normal with missing cells"),
    .kinds = eb_multinormal_kinds,
    .n_kinds = EB_N_MULTINORMAL_KINDS,

    .order = EB_ORDER_BY_PATTERN,
    .e_formulas =
        {
            {"\\mathrm{E}[x_m] = μ_m + Σ_{mo} Σ_{oo}^{-1} (x_o - μ_o)"},
            {"C_i = Σ_{mm} - Σ_{mo} Σ_{oo}^{-1} Σ_{om} \\quad m: #1, \\; o: #2",
             {N_("missing"), N_("observed")}},
            {"\\bar{x} = \\frac{1}{n} \\sum_i \\mathrm{E}[x_i]"},
        },
    .m_formulas =
        {
            {"μ = \\bar{x}"},
            {"Σ = \\frac{1}{n} \\sum_i \\left((\\mathrm{E}[x_i] - μ)(\\mathrm{E}[x_i] - μ)^⊤ + "
             "C_i\\right)"},
        },
    .count_imputed = count_imputed,
    .check = check,
    .e_step = e_step,
    .m_step = eb_multinormal_m_step,
    .q = eb_multinormal_q,
    .scale = eb_multinormal_scale,
    .impute = impute,
    .start = start,
    .log_prior = eb_multinormal_log_prior,
    .score = eb_multinormal_score,
    .complete = complete,
    .simulate = simulate,
};
