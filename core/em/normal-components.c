#include "core/em/normal-components.h"

#include "core/numeric/histogram.h"
#include "core/numeric/weighted-summary.h"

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
        if (term->inverse_sd == 0) {
            eb_normal_set(problem, statistics, k, (EbNormal){totals->sums[k].total});
            continue;
        }
        const EbSummary summary =
            eb_summary_from_sums(totals->sums[k], term->centre, 1 / term->inverse_sd);
        eb_normal_set(problem, statistics, k,
                      summary.total > 0 ? (EbNormal){summary.total, summary.mean, summary.rms}
                                        : (EbNormal){0});
        if (isfinite(summary.mean) && summary.mean != term->centre &&
            !eb_summary_is_precise(&summary, term->centre)) {
            term->centre = summary.mean;
            is_precise = FALSE;
        }
    }
    return is_precise;
}

double eb_normal_e_step(const EbEmProblem *problem, EbNormalTerms *mixture, double *statistics,
                        EbPool *pool)
{
    Totals totals;
    guint n_passes = 0;
    do
        pass_rows(eb_block_column(problem->rows, 0), mixture, pool, &totals);
    while (!take_statistics(problem, &totals, mixture, statistics) &&
           n_passes++ < MOST_REFINEMENTS);
    return totals.loglik;
}

void eb_normal_impute(const EbNormalTerms *mixture, EbBlock rows, double *shares)
{
    for (gsize i = 0; i < rows.n; i++)
        eb_normal_terms_share(mixture, rows.cells[i], shares + i * mixture->n_terms);
}

EbNormalTerm eb_normal_term(EbNormal normal)
{
    const double log_height = log(normal.weight) - log(normal.sd) - log_root_two_pi;
    return (EbNormalTerm){normal.mean, 1 / normal.sd, log_height, normal.mean};
}

double eb_normal_density(const EbEmProblem *problem, EbNormal normal, double value)
{
    const double z = (value - problem->summary->origins[0] - normal.mean) / normal.sd;
    return normal.weight * exp(-z * z / 2 - log_root_two_pi) / normal.sd;
}

/* The roots of the sums of squares about `mean`: the prior's, and the rows'. */
static double prior_reach(const EbEmProblem *problem, EbNormalPrior prior, double mean)
{
    return prior.count > 0 ? hypot(sqrt(prior.share) * problem->summary->sds[0],
                                   sqrt(prior.shrinkage) * (mean - problem->summary->means[0]))
                           : 0;
}

static double reach(EbNormal seen, double mean)
{
    return sqrt(seen.weight) * hypot(seen.sd, seen.mean - mean);
}

EbNormal eb_normal_maximise(const EbEmProblem *problem, EbNormalPrior prior, EbNormal seen,
                            guint64 held, EbNormal before)
{
    const double pull = prior.shrinkage / (seen.weight + prior.shrinkage);
    EbNormal fitted = {seen.weight + prior.count, before.mean, before.sd};
    if (!eb_em_holds(held, EB_MIXTURE_MEAN))
        fitted.mean = seen.mean + pull * (problem->summary->means[0] - seen.mean);
    if (!eb_em_holds(held, EB_MIXTURE_SPREAD))
        fitted.sd = hypot(reach(seen, fitted.mean), prior_reach(problem, prior, fitted.mean)) /
                    sqrt(fitted.weight);
    return fitted;
}

/* A component has collapsed when all values but one lie so far out (past 10·√nₖ sds) that they can
 * never widen it again. Its sd would then race to 0, and the likelihood to infinity. */
EbEmFault eb_normal_find_collapse(const EbEmProblem *problem, EbNormal fitted, guint component)
{
    const EbRows rows = eb_block_column(problem->rows, 0);
    const double radius = 10 * sqrt(fmax(fitted.weight, 1)) * fitted.sd;
    const double centre = problem->summary->origins[0] + fitted.mean;
    gsize first = eb_count_below(rows.values, rows.n, centre - radius);
    gsize end = eb_count_below(rows.values, rows.n, nextafter(centre + radius, INFINITY));

    while (first < end && eb_rows_weight(rows, first) == 0)
        first++;
    while (first < end && eb_rows_weight(rows, end - 1) == 0)
        end--;
    const gboolean is_alone = first == end || rows.values[first] == rows.values[end - 1];
    if ((is_alone && !problem->design.prior.is_on) || fitted.sd < DBL_MIN)
        return (EbEmFault){EB_FAULT_COLLAPSE, component, 0,
                           first < end ? rows.values[first] : centre};
    return (EbEmFault){EB_FAULT_NONE};
}

/* nₖ·(log πₖ − log σₖ − log √2π − (sₖ² + (x̄ₖ − μₖ)²)/(2σₖ²)) */
double eb_normal_q(EbNormal seen, EbNormal normal)
{
    const double z = reach(seen, normal.mean) / normal.sd;
    return seen.weight * (log(normal.weight) - log(normal.sd) - log_root_two_pi) - z * z / 2;
}

double eb_normal_log_prior(const EbEmProblem *problem, EbNormalPrior prior, EbNormal normal)
{
    const double z = prior_reach(problem, prior, normal.mean) / normal.sd;
    return -prior.count * log(normal.sd) - z * z / 2;
}

EbNormal eb_normal_score(const EbEmProblem *problem, EbNormalPrior prior, EbNormal seen,
                         EbNormal normal)
{
    const double z =
        hypot(reach(seen, normal.mean), prior_reach(problem, prior, normal.mean)) / normal.sd;
    const double pull = seen.weight * ((seen.mean - normal.mean) / normal.sd) +
                        prior.shrinkage * ((problem->summary->means[0] - normal.mean) / normal.sd);
    return (EbNormal){seen.weight / normal.weight, pull / normal.sd,
                      (z * z - seen.weight - prior.count) / normal.sd};
}
