#include "core/em/multinormal-components.h"

#include "core/em/data-summary.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

/* A component has collapsed when its sd is this share of the least step between a column's values,
 * and is singular when the other columns leave this share of a column's variance. */
static const double least_sd = 1e-3;
static const double least_own_variance = 1e-11;

const EbParameterKind eb_multinormal_kinds[EB_N_MULTINORMAL_KINDS] = {
    {"weight", N_("Weight"), "π", EB_KIND_SHARE},
    {"mean", N_("Mean"), "μ", EB_KIND_LOCATION, EB_PER_COLUMN},
    {"cov", N_("Covariance"), "Σ", EB_KIND_SPREAD, EB_PER_COLUMN},
};

static EbNormalPrior prior_of(const EbEmProblem *problem)
{
    return eb_normal_prior(&problem->design, problem->design.n_components);
}

/* Fills in the sums of squares and products about component k's mean in `theta`, of the prior and
 * of the rows unless `statistics` is NULL. Returns the number of rows that they stand for. */
static double scatter(const EbEmProblem *problem, EbNormalPrior prior, const double *statistics,
                      const double *theta, gsize k, double *sums)
{
    const gsize d = problem->design.n_columns;
    const gsize means = eb_mixture_means(problem, k);
    const gsize spread = eb_mixture_spread(problem, k);
    double shift[EB_MAX_MIXTURE_COLUMNS];

    for (gsize i = 0, entry = 0; i < d; i++) {
        shift[i] = theta[means + i] - problem->summary->means[i];
        for (gsize j = 0; j <= i; j++, entry++)
            sums[entry] = prior.share * eb_em_summary_covariance(problem->summary, i, j) +
                          prior.shrinkage * shift[i] * shift[j] +
                          (statistics != NULL ? statistics[k] * statistics[spread + entry] : 0);
    }
    if (statistics == NULL)
        return prior.count;

    for (gsize j = 0; j < d; j++)
        shift[j] = theta[means + j] - statistics[means + j];
    eb_packed_add_outer(sums, d, statistics[k], shift);
    return prior.count + statistics[k];
}

static void impose_form(const EbEmDesign *design, double *covariance)
{
    const gsize d = design->n_columns;
    double mean_variance = 0;
    for (gsize j = 0; j < d; j++)
        mean_variance += covariance[eb_packed_index(j, j)] / (double)d;
    for (gsize i = 0; i < d && design->covariance >= EB_COVARIANCE_DIAGONAL; i++) {
        memset(covariance + eb_packed_size(i), 0, i * sizeof *covariance);
        if (design->covariance >= EB_COVARIANCE_SPHERICAL)
            covariance[eb_packed_index(i, i)] = mean_variance;
    }
}

static void fit_covariances(const EbEmProblem *problem, const double *statistics, double *theta)
{
    const gsize n = problem->design.n_components;
    const gsize size = eb_packed_size(problem->design.n_columns);
    const gboolean is_tied = eb_covariance_is_tied(problem->design.covariance);
    const EbNormalPrior prior = prior_of(problem);
    double *first = theta + eb_mixture_spread(problem, 0);

    for (gsize k = 0; k < n; k++) {
        double *own = first + k * size;
        const double count = scatter(problem, prior, statistics, theta, k, own);
        for (gsize entry = 0; entry < size; entry++) {
            own[entry] /= is_tied ? problem->total + (double)n * prior.count : count;
            first[entry] += is_tied && k > 0 ? own[entry] : 0;
        }
    }
    for (gsize k = 0; k < n; k++) {
        if (is_tied && k > 0)
            memcpy(first + k * size, first, size * sizeof *first);
        else
            impose_form(&problem->design, first + k * size);
    }
}

static EbEmFault find_collapse(const EbEmProblem *problem, const double *theta, guint k)
{
    const guint d = problem->design.n_columns;
    const double *covariance = theta + eb_mixture_spread(problem, k);
    double root[EB_MAX_PACKED_SIZE];

    for (guint j = 0; j < d; j++)
        if (!(sqrt(covariance[eb_packed_index(j, j)]) > least_sd * problem->summary->gaps[j]))
            return (EbEmFault){EB_FAULT_COLLAPSE, k, j,
                               problem->summary->origins[j] +
                                   theta[eb_mixture_means(problem, k) + j]};

    const guint dependent = (guint)eb_packed_factor(covariance, d, least_own_variance, root);
    return (EbEmFault){dependent < d ? EB_FAULT_SINGULAR : EB_FAULT_NONE, k, dependent};
}

EbEmFault eb_multinormal_m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                                double *theta)
{
    const guint n = problem->design.n_components;
    const double shrinkage = prior_of(problem).shrinkage;
    EbEmFault fault = eb_mixture_weigh(problem, statistics, held, theta);
    if (fault.kind != EB_FAULT_NONE)
        return fault;

    for (guint k = 0; k < n && !eb_em_holds(held, EB_MIXTURE_MEAN); k++) {
        const double *seen = statistics + eb_mixture_means(problem, k);
        const double pull = shrinkage / (statistics[k] + shrinkage);
        for (gsize j = 0; j < problem->design.n_columns; j++)
            theta[eb_mixture_means(problem, k) + j] =
                seen[j] + pull * (problem->summary->means[j] - seen[j]);
    }
    if (!eb_em_holds(held, EB_MIXTURE_SPREAD))
        fit_covariances(problem, statistics, theta);
    for (guint k = 0; k < n && fault.kind == EB_FAULT_NONE; k++)
        fault = find_collapse(problem, theta, k);
    return fault;
}

/* Σₖ −(countₖ·log det Σₖ + tr(Σₖ⁻¹·scatterₖ))/2 */
static double log_density(const EbEmProblem *problem, EbNormalPrior prior, const double *statistics,
                          const double *theta)
{
    const gsize d = problem->design.n_columns;
    double sums[EB_MAX_PACKED_SIZE];
    double inverse[EB_MAX_PACKED_SIZE];
    double total = 0;

    for (gsize k = 0; k < problem->design.n_components && !isnan(total); k++) {
        total -= scatter(problem, prior, statistics, theta, k, sums) *
                 eb_packed_invert(theta + eb_mixture_spread(problem, k), d, inverse);
        for (gsize i = 0, entry = 0; i < d && !isnan(total); i++)
            for (gsize j = 0; j <= i; j++, entry++)
                total -= (i == j ? 0.5 : 1) * inverse[entry] * sums[entry];
    }
    return total;
}

double eb_multinormal_q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = log_density(problem, (EbNormalPrior){0}, statistics, theta);
    for (gsize k = 0; k < problem->design.n_components; k++)
        sum += statistics[k] * (log(theta[k]) - problem->design.n_columns * log(2 * G_PI) / 2);
    return sum;
}

double eb_multinormal_log_prior(const EbEmProblem *problem, const double *theta)
{
    return log_density(problem, prior_of(problem), NULL, theta);
}

static void multiply(const double *matrix, gsize d, const double *v, double *product)
{
    for (gsize i = 0; i < d; i++) {
        product[i] = 0;
        for (gsize j = 0; j < d; j++)
            product[i] += matrix[eb_packed_index(i, j)] * v[j];
    }
}

/* By μ: Σ⁻¹(n(x̄ − μ) + κ(m₀ − μ)). By Σ: (Σ⁻¹·scatter·Σ⁻¹ − count·Σ⁻¹)/2, twice off the diagonal.
 */
static void score_component(const EbEmProblem *problem, const double *statistics,
                            const double *theta, gsize k, double *derivatives)
{
    const gsize d = problem->design.n_columns;
    const gsize means = eb_mixture_means(problem, k);
    const EbNormalPrior prior = prior_of(problem);
    double *by_covariance = derivatives + eb_mixture_spread(problem, k);
    double sums[EB_MAX_PACKED_SIZE];
    double inverse[EB_MAX_PACKED_SIZE];
    double v[EB_MAX_MIXTURE_COLUMNS] = {0};
    double w[EB_MAX_MIXTURE_COLUMNS] = {0};

    const double count = scatter(problem, prior, statistics, theta, k, sums);
    eb_packed_invert(theta + eb_mixture_spread(problem, k), d, inverse);
    for (gsize j = 0; j < d; j++)
        v[j] = statistics[k] * (statistics[means + j] - theta[means + j]) +
               prior.shrinkage * (problem->summary->means[j] - theta[means + j]);
    multiply(inverse, d, v, derivatives + means);

    for (gsize i = 0; i < d; i++) {
        for (gsize j = 0; j < d; j++)
            v[j] = inverse[eb_packed_index(i, j)];
        multiply(sums, d, v, w);
        multiply(inverse, d, w, v);
        for (gsize j = 0; j <= i; j++)
            *by_covariance++ = (i == j ? 0.5 : 1) * (v[j] - count * inverse[eb_packed_index(i, j)]);
    }
}

void eb_multinormal_score(const EbEmProblem *problem, const double *statistics, const double *theta,
                          double *derivatives)
{
    for (gsize k = 0; k < problem->design.n_components; k++) {
        derivatives[k] = statistics[k] / theta[k];
        score_component(problem, statistics, theta, k, derivatives);
    }
}

double eb_multinormal_scale(const EbEmProblem *problem, const double *theta,
                            const EbParameter *parameter)
{
    const double *covariance = theta + eb_mixture_spread(problem, parameter->component);
    const guint *columns = parameter->columns;
    const double sd = sqrt(covariance[eb_packed_index(columns[0], columns[0])]);
    return parameter->kind->type == EB_KIND_LOCATION
               ? sd
               : sd * sqrt(covariance[eb_packed_index(columns[1], columns[1])]);
}

/* The columns start out uncorrelated, since much of their correlation may lie between the groups.
 */
void eb_multinormal_start_at(const EbEmProblem *problem, const double *centres, double breadth,
                             double *theta)
{
    const gsize n = problem->design.n_components;
    const gsize d = problem->design.n_columns;
    memset(theta, 0, problem->n_parameters * sizeof *theta);
    memcpy(theta + n, centres, n * d * sizeof *theta);
    for (gsize k = 0; k < n; k++) {
        double *covariance = theta + eb_mixture_spread(problem, k);
        theta[k] = 1 / (double)n;
        for (gsize j = 0; j < d; j++)
            covariance[eb_packed_index(j, j)] =
                breadth * breadth * eb_em_summary_covariance(problem->summary, j, j);
        impose_form(&problem->design, covariance);
    }
}

/* `factored` is θ with each covariance's Cholesky factor in its place. */
static void draw_row(const EbEmProblem *problem, const double *factored, guint component,
                     const gsl_rng *generator, double *row)
{
    const double *root = factored + eb_mixture_spread(problem, component);
    double z[EB_MAX_MIXTURE_COLUMNS];
    for (gsize i = 0; i < problem->design.n_columns; i++) {
        z[i] = gsl_ran_gaussian_ziggurat(generator, 1);
        row[i] = factored[eb_mixture_means(problem, component) + i];
        for (gsize j = 0; j <= i; j++)
            row[i] += *root++ * z[j];
    }
}

EbEmCells eb_multinormal_simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    g_autofree double *factored = eb_em_copy_theta(problem, theta);
    for (gsize k = 0; k < problem->design.n_components; k++)
        eb_packed_factor(theta + eb_mixture_spread(problem, k), problem->design.n_columns, 0,
                         factored + eb_mixture_spread(problem, k));
    return eb_mixture_simulate(problem, factored, random, draw_row);
}
