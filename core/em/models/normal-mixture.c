#include "core/em/models/normal-mixture.h"

#include "core/numeric/histogram.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    /* Sums are taken in fixed blocks, so they do not depend on the number of threads. */
    BLOCK_ROWS = 16384,
    MOST_REFINEMENTS = 3
};

static const double log_root_two_pi = 0.91893853320467274178;

typedef struct {
    double loglik;
    EbPowerSums sums[EB_MAX_COMPONENTS];
} Totals;

typedef struct {
    EbRows rows;
    const EbNormalTerms *mixture;
    Totals *blocks;
} Pass;

static void fill_terms(const EbEmProblem *problem, const double *theta, EbNormalTerms *mixture)
{
    mixture->origin = problem->origin;
    mixture->n_terms = problem->n_components;
    for (guint k = 0; k < problem->n_components; k++) {
        const EbNormal normal = eb_normal_get(problem, theta, k);
        const double log_height = log(normal.weight) - log(normal.sd) - log_root_two_pi;
        mixture->terms[k] = (EbNormalTerm){normal.mean, 1 / normal.sd, log_height, normal.mean};
    }
}

static void pass_block(gsize block, guint worker, gpointer context)
{
    const Pass *pass = context;
    Totals *totals = &pass->blocks[block];
    const EbRows rows = eb_rows_slice(pass->rows, block * BLOCK_ROWS, BLOCK_ROWS);
    totals->loglik = eb_kernels()->mixture_pass(rows, pass->mixture, totals->sums);
}

static void pass_rows(EbRows rows, const EbNormalTerms *mixture, EbPool *pool, Totals *totals)
{
    if (rows.n <= BLOCK_ROWS) {
        totals->loglik = eb_kernels()->mixture_pass(rows, mixture, totals->sums);
        return;
    }

    const gsize n_blocks = (rows.n + BLOCK_ROWS - 1) / BLOCK_ROWS;
    g_autofree Totals *blocks = g_new0(Totals, n_blocks);
    eb_pool_for(pool, n_blocks, pass_block, &(Pass){rows, mixture, blocks});

    *totals = blocks[0];
    for (gsize block = 1; block < n_blocks; block++) {
        totals->loglik += blocks[block].loglik;
        for (guint k = 0; k < mixture->n_terms; k++)
            eb_power_sums_add(&totals->sums[k], blocks[block].sums[k]);
    }
}

/* Turns the sums into statistics. Where a mean moved so many sds that its variance lost digits, it
 * moves the term's centre there and returns FALSE, to ask for another pass. */
static gboolean take_statistics(const EbEmProblem *problem, const Totals *totals,
                                EbNormalTerms *mixture, double *statistics)
{
    gboolean is_precise = TRUE;
    for (guint k = 0; k < mixture->n_terms; k++) {
        EbNormalTerm *term = &mixture->terms[k];
        const EbSummary summary =
            eb_summary_from_sums(totals->sums[k], term->centre, 1 / term->inverse_sd);
        eb_normal_set(problem, statistics, k, (EbNormal){summary.total, summary.mean, summary.rms});
        if (isfinite(summary.mean) && summary.mean != term->centre &&
            !eb_summary_is_precise(&summary, term->centre)) {
            term->centre = summary.mean;
            is_precise = FALSE;
        }
    }
    return is_precise;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    EbNormalTerms mixture;
    Totals totals;
    guint n_passes = 0;

    fill_terms(problem, theta, &mixture);
    do
        pass_rows(problem->rows, &mixture, pool, &totals);
    while (!take_statistics(problem, &totals, &mixture, statistics) &&
           n_passes++ < MOST_REFINEMENTS);
    return totals.loglik;
}

/* A component has collapsed when all values but one lie so far out (past 10·√nₖ sds) that they can
 * never widen it again. Its sd would then race to 0, and the likelihood to infinity. */
static gboolean has_collapsed(const EbEmProblem *problem, EbNormal component, double *place)
{
    const EbRows rows = problem->rows;
    const double reach = 10 * sqrt(fmax(component.weight, 1)) * component.sd;
    const double centre = problem->origin + component.mean;
    gsize first = eb_count_below(rows.values, rows.n, centre - reach);
    gsize end = eb_count_below(rows.values, rows.n, nextafter(centre + reach, INFINITY));

    while (first < end && eb_rows_weight(rows, first) == 0)
        first++;
    while (first < end && eb_rows_weight(rows, end - 1) == 0)
        end--;
    *place = first < end ? rows.values[first] : centre;
    return first == end || rows.values[first] == rows.values[end - 1] || component.sd < DBL_MIN;
}

static double pooled_sd(const EbEmProblem *problem, const double *statistics)
{
    double sd = 0;
    for (guint k = 0; k < problem->n_components; k++) {
        const EbNormal component = eb_normal_get(problem, statistics, k);
        sd = hypot(sd, sqrt(component.weight / problem->summary.total) * component.sd);
    }
    return sd;
}

static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, double *theta)
{
    const gboolean is_tied = problem->covariance == EB_COVARIANCE_TIED;
    const double tied_sd = is_tied ? pooled_sd(problem, statistics) : 0;

    for (guint k = 0; k < problem->n_components; k++)
        if (!(eb_normal_get(problem, statistics, k).weight > 1e-200))
            return (EbEmFault){EB_FAULT_EMPTY, k, NAN};

    for (guint k = 0; k < problem->n_components; k++) {
        const EbNormal component = eb_normal_get(problem, statistics, k);
        double place = problem->origin + component.mean;
        if (is_tied ? tied_sd < DBL_MIN : has_collapsed(problem, component, &place))
            return (EbEmFault){EB_FAULT_COLLAPSE, k, place};
        eb_normal_set(problem, theta, k,
                      (EbNormal){component.weight / problem->summary.total, component.mean,
                                 is_tied ? tied_sd : component.sd});
    }
    return (EbEmFault){EB_FAULT_NONE};
}

/* Q = Σ nₖ·(log πₖ − log σₖ − log √2π − (sₖ² + (x̄ₖ − μₖ)²)/(2σₖ²)) */
static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = 0;
    for (guint k = 0; k < problem->n_components; k++) {
        const EbNormal seen = eb_normal_get(problem, statistics, k);
        const EbNormal normal = eb_normal_get(problem, theta, k);
        const double z = hypot(seen.sd, seen.mean - normal.mean) / normal.sd;
        sum += seen.weight * (log(normal.weight) - log(normal.sd) - log_root_two_pi - z * z / 2);
    }
    return sum;
}

static gboolean is_free(const EbEmProblem *problem, guint parameter)
{
    const guint n = problem->n_components;
    return parameter != n - 1 && (problem->covariance != EB_COVARIANCE_TIED || parameter <= 2 * n);
}

static double scale(const EbEmProblem *problem, const double *theta, guint parameter)
{
    const guint n = problem->n_components;
    return parameter < n ? 1 : eb_normal_get(problem, theta, parameter % n).sd;
}

/* Log odds against the last weight, the means as they are, and log sds. */
static void unconstrain(const EbEmProblem *problem, const double *theta, double *free)
{
    const guint n = problem->n_components;
    for (guint j = 0; j < EB_NORMAL_N_KINDS * n; j++) {
        if (!is_free(problem, j))
            continue;
        if (j / n == EB_NORMAL_MEAN)
            *free++ = theta[j];
        else
            *free++ = log(j < n ? theta[j] / theta[n - 1] : theta[j]);
    }
}

static void constrain(const EbEmProblem *problem, const double *free, double *theta)
{
    const guint n = problem->n_components;
    const double *means = free + n - 1;
    const double *log_sds = means + n;
    double total = 1;

    for (guint k = 0; k + 1 < n; k++)
        total += exp(free[k]);
    for (guint k = 0; k < n; k++) {
        const double sd = exp(log_sds[problem->covariance == EB_COVARIANCE_TIED ? 0 : k]);
        eb_normal_set(problem, theta, k,
                      (EbNormal){(k + 1 < n ? exp(free[k]) : 1) / total, means[k], sd});
    }
}

static double simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    double left = eb_random_unit(random);
    guint k = 0;
    while (k + 1 < problem->n_components && left >= theta[k])
        left -= theta[k++];

    const EbNormal normal = eb_normal_get(problem, theta, k);
    return problem->origin + (normal.mean + gsl_ran_gaussian_ziggurat(&generator, normal.sd));
}

static void impute(const EbEmProblem *problem, const double *theta, const double *values, gsize n,
                   double *shares)
{
    EbNormalTerms mixture;
    fill_terms(problem, theta, &mixture);
    for (gsize i = 0; i < n; i++)
        eb_normal_terms_share(&mixture, values[i], shares + i * problem->n_components);
}

double eb_normal_density(const EbEmProblem *problem, EbNormal normal, double value)
{
    const double z = (value - problem->origin - normal.mean) / normal.sd;
    return normal.weight * exp(-z * z / 2 - log_root_two_pi) / normal.sd;
}

static const EbParameterKind kinds[] = {
    [EB_NORMAL_WEIGHT] = {"weight", N_("Weight"), "π", EB_RANGE_SHARE, FALSE},
    [EB_NORMAL_MEAN] = {"mean", N_("Mean"), "μ", EB_RANGE_ANY, TRUE},
    [EB_NORMAL_SD] = {"sd", N_("Standard deviation"), "σ", EB_RANGE_POSITIVE, FALSE},
};

const EbEmModel eb_model_normal_mixture = {
    .kinds = kinds,
    .n_kinds = EB_NORMAL_N_KINDS,
    .order_by = EB_NORMAL_MEAN,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .is_free = is_free,
    .scale = scale,
    .unconstrain = unconstrain,
    .constrain = constrain,
    .start = eb_normal_mixture_start,
    .simulate = simulate,
    .impute = impute,
};
