#include "core/em/models/normal-mixture.h"
#include "core/em/data-summary.h"
#include "core/em/normal-components.h"
#include "core/em/spurious-maxima.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static EbNormalPrior prior_of(const EbEmProblem *problem)
{
    return eb_normal_prior(&problem->design, problem->design.n_components);
}

static void fill_terms(const EbEmProblem *problem, const double *theta, EbNormalTerms *mixture)
{
    mixture->origin = problem->summary->origins[0];
    mixture->n_terms = problem->design.n_components;
    for (guint k = 0; k < mixture->n_terms; k++)
        mixture->terms[k] = eb_normal_term(eb_normal_get(problem, theta, k));
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    EbNormalTerms mixture;
    fill_terms(problem, theta, &mixture);
    return eb_normal_e_step(problem, &mixture, statistics, pool);
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *shares)
{
    EbNormalTerms mixture;
    fill_terms(problem, theta, &mixture);
    eb_normal_impute(&mixture, rows, shares);
}

static void pool_sds(const EbEmProblem *problem, EbNormal *fitted)
{
    const guint n = problem->design.n_components;
    const double total = problem->total + n * prior_of(problem).count;
    double sd = 0;
    for (guint k = 0; k < n; k++)
        sd = hypot(sd, sqrt(fitted[k].weight / total) * fitted[k].sd);
    for (guint k = 0; k < n; k++)
        fitted[k].sd = sd;
}

static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    const guint n = problem->design.n_components;
    const gboolean is_tied = eb_covariance_is_tied(problem->design.covariance);
    const EbNormalPrior prior = prior_of(problem);
    EbEmFault fault = eb_mixture_weigh(problem, statistics, held, theta);
    EbNormal fitted[EB_MAX_COMPONENTS];

    for (guint k = 0; k < n; k++)
        fitted[k] = eb_normal_maximise(problem, prior, eb_normal_get(problem, statistics, k), held,
                                       eb_normal_get(problem, theta, k));
    if (is_tied && !eb_em_holds(held, EB_MIXTURE_SPREAD))
        pool_sds(problem, fitted);
    for (guint k = 0; k < n && fault.kind == EB_FAULT_NONE; k++) {
        if (!is_tied || fitted[k].sd < DBL_MIN)
            fault = eb_normal_find_collapse(problem, fitted[k], k);
        eb_normal_set(problem, theta, k, (EbNormal){theta[k], fitted[k].mean, fitted[k].sd});
    }
    return fault;
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = 0;
    for (guint k = 0; k < problem->design.n_components; k++)
        sum += eb_normal_q(eb_normal_get(problem, statistics, k), eb_normal_get(problem, theta, k));
    return sum;
}

static double log_prior(const EbEmProblem *problem, const double *theta)
{
    double sum = 0;
    for (guint k = 0; k < problem->design.n_components; k++)
        sum += eb_normal_log_prior(problem, prior_of(problem), eb_normal_get(problem, theta, k));
    return sum;
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    const EbNormalPrior prior = prior_of(problem);
    for (guint k = 0; k < problem->design.n_components; k++)
        eb_normal_set(problem, derivatives, k,
                      eb_normal_score(problem, prior, eb_normal_get(problem, statistics, k),
                                      eb_normal_get(problem, theta, k)));
}

static double scale(const EbEmProblem *problem, const double *theta, const EbParameter *parameter)
{
    return eb_normal_get(problem, theta, parameter->component).sd;
}

static void start_at(const EbEmProblem *problem, const double *centres, double breadth,
                     double *theta)
{
    const guint n = problem->design.n_components;
    for (guint k = 0; k < n; k++)
        eb_normal_set(problem, theta, k,
                      (EbNormal){1.0 / n, centres[k], breadth * problem->summary->sds[0]});
}

static void draw_row(const EbEmProblem *problem, const double *theta, guint component,
                     const gsl_rng *generator, double *row)
{
    const EbNormal normal = eb_normal_get(problem, theta, component);
    *row = normal.mean + gsl_ran_gaussian_ziggurat(generator, normal.sd);
}

static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    return eb_mixture_simulate(problem, theta, random, draw_row);
}

static double curve(const EbEmProblem *problem, const double *theta, guint component, double value)
{
    return eb_normal_density(problem, eb_normal_get(problem, theta, component), value);
}

static const EbParameterKind kinds[] = {
    {"weight", N_("Weight"), "π", EB_KIND_SHARE},
    {"mean", N_("Mean"), "μ", EB_KIND_LOCATION},
    {"sd", N_("Standard deviation"), "σ", EB_KIND_SPREAD},
};

const EbEmModel eb_model_normal_mixture = {
    .title = N_("Normal mixture"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),
    .has_classes = TRUE,
    .has_like_components = TRUE,
    .family = "normal",
    .order = EB_ORDER_SORTED,
    .e_formulas =
        {
            {"r_{ik} = \\frac{π_k \\, φ(x_i; μ_k, σ_k)}{\\sum_j π_j \\, φ(x_i; μ_j, σ_j)}"},
            {"n_k = \\sum_i r_{ik}"},
        },
    .m_formulas =
        {
            {"π_k = \\frac{n_k}{n}"},
            {"μ_k = \\frac{1}{n_k} \\sum_i r_{ik} x_i"},
            {"σ_k = \\sqrt{\\frac{1}{n_k} \\sum_i r_{ik} (x_i - μ_k)^2}"},
        },
    .check = eb_em_check_distinct,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .scale = scale,
    .impute = impute,
    .start_at = start_at,
    .find_spurious = eb_mixture_find_spurious,
    .log_prior = log_prior,
    .score = score,
    .complete = eb_mixture_complete,
    .simulate = simulate,
    .curve = curve,
};
