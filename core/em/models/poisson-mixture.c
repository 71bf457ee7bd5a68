/* A mixture of Poisson distributions. Its statistics are each component's Σr and its weighted mean,
 * from the origin as the other mixtures have them. */
#include "core/em/models/poisson-mixture.h"
#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/em/data-summary.h"
#include "core/em/mixture-steps.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

/* GSL draws counts as unsigned ints. */
static const double most_count = 1e9;

static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    for (gsize i = 0; i < problem->rows.n; i++) {
        const double count = problem->rows.cells[i];
        if (count < 0 || count != floor(count) || count > most_count)
            return eb_fail(error, EB_ERROR_INPUT,
                           _("A Poisson mixture needs counts, whole numbers from 0 to 10⁹, but "
                             "column “%s” holds %s."),
                           names[0], eb_format_brief(count).text);
    }
    return eb_em_check_distinct(problem, names, error);
}

/* Without the factorial, which all components share. */
static double log_height(const EbEmProblem *problem, const double *theta, gsize k, double count)
{
    const double mean = theta[eb_mixture_means(problem, k)];
    return log(theta[k]) + eb_times_log(count, mean) - mean;
}

static double share_row(const EbEmProblem *problem, const double *theta, double count,
                        double *shares)
{
    for (gsize k = 0; k < problem->design.n_components; k++)
        shares[k] = log_height(problem, theta, k, count);
    return eb_shares_from_logs(shares, problem->design.n_components);
}

static double log_factorials(const EbEmProblem *problem)
{
    double sum = 0;
    for (gsize i = 0; i < problem->rows.n; i++)
        sum += eb_block_weight(problem->rows, i) * gsl_sf_lnfact((unsigned)problem->rows.cells[i]);
    return sum;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    const gsize n = problem->design.n_components;
    double shares[EB_MAX_COMPONENTS];
    double loglik = -log_factorials(problem);

    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    for (gsize i = 0; i < problem->rows.n; i++) {
        const double count = problem->rows.cells[i];
        const double weight = eb_block_weight(problem->rows, i);
        loglik += weight * share_row(problem, theta, count, shares);
        for (gsize k = 0; k < n; k++) {
            statistics[k] += weight * shares[k];
            statistics[n + k] += weight * shares[k] * (count - problem->summary->origins[0]);
        }
    }
    for (gsize k = 0; k < n; k++)
        statistics[n + k] = eb_share_of(statistics[n + k], statistics[k]);
    return loglik;
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *shares)
{
    for (gsize i = 0; i < rows.n; i++)
        share_row(problem, theta, rows.cells[i], shares + i * problem->design.n_components);
}

/* So many events in so much exposure. A gamma prior adds to both. */
typedef struct {
    double events;
    double exposure;
} Evidence;

static Evidence seen_by(const EbEmProblem *problem, const double *statistics, gsize k)
{
    const double mean = problem->summary->origins[0] + statistics[eb_mixture_means(problem, k)];
    return (Evidence){statistics[k] * mean, statistics[k]};
}

static Evidence with_prior(const EbEmProblem *problem, Evidence seen)
{
    const EbPrior *prior = &problem->design.prior;
    const double mean = problem->summary->origins[0] + problem->summary->means[0];
    if (!prior->is_on)
        return seen;
    return (Evidence){seen.events + prior->shape - 1,
                      seen.exposure + (prior->rate > 0 ? prior->rate : (prior->shape - 1) / mean)};
}

static double log_density(Evidence evidence, double mean)
{
    return eb_times_log(evidence.events, mean) - evidence.exposure * mean;
}

static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    for (gsize k = 0; k < problem->design.n_components && !eb_em_holds(held, EB_MIXTURE_MEAN);
         k++) {
        const Evidence evidence = with_prior(problem, seen_by(problem, statistics, k));
        theta[eb_mixture_means(problem, k)] = evidence.events / evidence.exposure;
    }
    return eb_mixture_weigh(problem, statistics, held, theta);
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = -log_factorials(problem);
    for (gsize k = 0; k < problem->design.n_components; k++)
        sum += statistics[k] * log(theta[k]) +
               log_density(seen_by(problem, statistics, k), theta[eb_mixture_means(problem, k)]);
    return sum;
}

static double log_prior(const EbEmProblem *problem, const double *theta)
{
    double sum = 0;
    for (gsize k = 0; k < problem->design.n_components; k++)
        sum += log_density(with_prior(problem, (Evidence){0}), theta[eb_mixture_means(problem, k)]);
    return sum;
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    for (gsize k = 0; k < problem->design.n_components; k++) {
        const gsize j = eb_mixture_means(problem, k);
        const Evidence evidence = with_prior(problem, seen_by(problem, statistics, k));
        derivatives[k] = statistics[k] / theta[k];
        derivatives[j] = eb_share_of(evidence.events, theta[j]) - evidence.exposure;
    }
}

/* The sd of a count; the floor is for a mean on its way to 0. */
static double scale(const EbEmProblem *problem, const double *theta, const EbParameter *parameter)
{
    return sqrt(theta[eb_mixture_means(problem, parameter->component)] + 1e-4);
}

/* A mean of 0 could never rise, so low centres are bent to stay above it, and apart. */
static void start_at(const EbEmProblem *problem, const double *centres, double breadth,
                     double *theta)
{
    const gsize n = problem->design.n_components;
    const double knee = (problem->summary->origins[0] + problem->summary->means[0]) / 4;
    for (gsize k = 0; k < n; k++) {
        const double centre = problem->summary->origins[0] + centres[k];
        theta[k] = 1 / (double)n;
        theta[n + k] = centre >= knee ? centre : knee * knee / (2 * knee - centre);
    }
}

static void draw_row(const EbEmProblem *problem, const double *theta, guint component,
                     const gsl_rng *generator, double *row)
{
    *row = gsl_ran_poisson(generator, theta[eb_mixture_means(problem, component)]) -
           problem->summary->origins[0];
}

static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    return eb_mixture_simulate(problem, theta, random, draw_row);
}

/* Between whole numbers it runs on smoothly, by the gamma function. */
static double curve(const EbEmProblem *problem, const double *theta, guint component, double value)
{
    return value >= 0
               ? exp(log_height(problem, theta, component, value) - gsl_sf_lngamma(value + 1))
               : 0;
}

static const EbParameterKind kinds[] = {
    {"weight", N_("Weight"), "π", EB_KIND_SHARE},
    {"mean", N_("Mean"), "λ", EB_KIND_RATE},
};

const EbEmModel eb_model_poisson_mixture = {
    .title = N_("Poisson mixture"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),
    .has_classes = TRUE,
    .has_like_components = TRUE,
    .is_for_counts = TRUE,
    .family = "poisson",
    .order = EB_ORDER_TALLIED,
    .e_formulas =
        {
            {"r_{ik} = \\frac{π_k \\, \\mathrm{Po}(x_i; λ_k)}{\\sum_j π_j \\, \\mathrm{Po}(x_i; "
             "λ_j)}"},
            {"n_k = \\sum_i r_{ik}"},
        },
    .m_formulas =
        {
            {"π_k = \\frac{n_k}{n}"},
            {"λ_k = \\frac{1}{n_k} \\sum_i r_{ik} x_i"},
        },
    .check = check,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .scale = scale,
    .impute = impute,
    .start_at = start_at,
    .log_prior = log_prior,
    .score = score,
    .complete = eb_mixture_complete,
    .simulate = simulate,
    .curve = curve,
};
