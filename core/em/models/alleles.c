/* Allele frequencies from counts of phenotypes, under Hardy–Weinberg equilibrium. The statistics
 * are the expected count of each allele, and then the number of heterozygotes. */
#include "core/em/models/alleles.h"
#include "core/base/error.h"
#include "core/em/mixture-steps.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

guint eb_alleles_phenotype(const EbEmDesign *design, guint allele, guint other)
{
    /* The alleles A, B and O give the phenotypes A, B, AB and O. */
    static const guint abo[3][3] = {{0, 2, 0}, {2, 1, 1}, {0, 1, 3}};
    return design->variant == EB_DOMINANCE_ABO ? abo[allele][other] : MIN(allele, other);
}

/* Fills in each genotype's probability given the phenotype, and returns that of the phenotype. */
static double share_genotypes(const EbEmProblem *problem, const double *theta, guint phenotype,
                              double *shares)
{
    const guint n = problem->design.n_components;
    double total = 0;
    for (guint a = 0; a < n; a++) {
        for (guint b = 0; b <= a; b++) {
            const gboolean fits = eb_alleles_phenotype(&problem->design, a, b) == phenotype;
            total += shares[eb_packed_index(a, b)] =
                fits ? (a == b ? 1 : 2) * theta[a] * theta[b] : 0;
        }
    }
    for (guint a = 0; a < n; a++)
        for (guint b = 0; b <= a; b++)
            shares[eb_packed_index(a, b)] = eb_share_of(shares[eb_packed_index(a, b)], total);
    return total;
}

double eb_alleles_probability(const EbEmProblem *problem, const double *theta, guint phenotype)
{
    double shares[EB_MAX_PACKED_SIZE];
    return share_genotypes(problem, theta, phenotype, shares);
}

static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    return problem->total > 0 || eb_fail(error, EB_ERROR_INPUT, _("All the counts are 0."));
}

/* With `random`, the genotypes are drawn rather than expected. */
static double count_genes(const EbEmProblem *problem, const double *theta, double n_draws,
                          EbRandom *random, double *statistics)
{
    const guint n = problem->design.n_components;
    double shares[EB_MAX_PACKED_SIZE];
    double loglik = 0;

    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    for (gsize row = 0; row < problem->rows.n; row++) {
        const double count = eb_block_weight(problem->rows, row);
        loglik += eb_times_log(
            count, share_genotypes(problem, theta, (guint)problem->rows.cells[row], shares));
        if (random != NULL)
            eb_draw_shares(random, 1, count * n_draws, shares, eb_packed_size(n));
        for (guint a = 0; a < n; a++) {
            for (guint b = 0; b <= a; b++) {
                const double n_carriers = count * shares[eb_packed_index(a, b)];
                statistics[a] += n_carriers;
                statistics[b] += n_carriers;
                statistics[n] += a != b ? n_carriers : 0;
            }
        }
    }
    return loglik;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    return count_genes(problem, theta, 0, NULL, statistics);
}

static void complete(const EbEmProblem *problem, const double *theta, double n_draws,
                     EbRandom *random, double *statistics)
{
    count_genes(problem, theta, n_draws, random, statistics);
}

static gsize count_imputed(const EbEmDesign *design)
{
    return eb_packed_size(design->n_components);
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *shares)
{
    for (gsize i = 0; i < rows.n; i++)
        share_genotypes(problem, theta, (guint)rows.cells[i],
                        shares + i * eb_em_count_imputed(problem));
}

static double prior_genes(const EbEmProblem *problem)
{
    return problem->design.prior.is_on ? problem->design.prior.count - 1 : 0;
}

/* The alleles that are not held share what the others leave, by their counts. The last is never
 * held.
 */
static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    const guint n = problem->design.n_components;
    double left = 0;
    double n_genes = 0;
    held &= ~((guint64)1 << (n - 1));
    for (guint a = 0; a < n; a++) {
        left += eb_em_holds(held, a) ? 0 : theta[a];
        n_genes += eb_em_holds(held, a) ? 0 : statistics[a] + prior_genes(problem);
    }
    for (guint a = 0; a < n && n_genes > 0; a++)
        if (!eb_em_holds(held, a))
            theta[a] = (held != 0 ? left : 1) * (statistics[a] + prior_genes(problem)) / n_genes;
    return (EbEmFault){EB_FAULT_NONE};
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = statistics[problem->design.n_components] * G_LN2;
    for (guint a = 0; a < problem->design.n_components; a++)
        sum += eb_times_log(statistics[a], theta[a]);
    return sum;
}

static double log_prior(const EbEmProblem *problem, const double *theta)
{
    double sum = 0;
    for (guint a = 0; a < problem->design.n_components; a++)
        sum += eb_times_log(prior_genes(problem), theta[a]);
    return sum;
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    for (guint a = 0; a < problem->design.n_components; a++)
        derivatives[a] = eb_share_of(statistics[a] + prior_genes(problem), theta[a]);
}

static void start(const EbEmProblem *problem, double *theta)
{
    for (guint a = 0; a < problem->design.n_components; a++)
        theta[a] = 1.0 / problem->design.n_components;
}

static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    const gsize n = problem->rows.n;
    const EbEmCells cells = eb_em_cells_new(&problem->design, n, TRUE, NULL);
    if (cells.cells == NULL)
        return cells;

    for (guint phenotype = 0; phenotype < n; phenotype++) {
        cells.cells[phenotype] = phenotype;
        cells.cells[n + phenotype] = eb_alleles_probability(problem, theta, phenotype);
    }
    eb_draw_shares(random, problem->total, 1, cells.cells + n, n);
    return cells;
}

static const EbParameterKind kinds[] = {{"allele", N_("Frequency"), "p", EB_KIND_SHARE}};

const EbEmModel eb_model_alleles = {
    .title = N_("Allele frequencies"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),

    .e_formulas =
        {
            {"P_{jj} = p_j^2, \\quad P_{jk} = 2 p_j p_k"},
            {"\\mathrm{E}[N_{jk}] = n_F \\frac{P_{jk}}{P_F} \\quad #1 \\; F",
             {N_("within its phenotype")}},
            {"g_j = 2 \\, \\mathrm{E}[N_{jj}] + \\sum_{k ≠ j} \\mathrm{E}[N_{jk}]"},
        },
    .m_formulas = {{"p_j = \\frac{g_j}{2n}"}},
    .count_imputed = count_imputed,
    .check = check,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .impute = impute,
    .start = start,
    .log_prior = log_prior,
    .score = score,
    .complete = complete,
    .simulate = simulate,
};
