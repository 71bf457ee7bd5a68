/* A normal among outliers: π·φ(y; μ, σ) + (1 − π)·c, where c is a uniform's constant density. */
#include "core/em/models/normal-uniform.h"
#include "core/em/data-summary.h"
#include "core/em/normal-components.h"
#include "core/em/spurious-maxima.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    NORMAL_WEIGHT,
    UNIFORM_WEIGHT,
    MEAN,
    SD
};

static EbNormal normal_of(const double *theta)
{
    return (EbNormal){theta[NORMAL_WEIGHT], theta[MEAN], theta[SD]};
}

static double width_of(const EbEmProblem *problem)
{
    const double half_width = problem->design.constant;
    return half_width > 0 ? 2 * half_width : problem->summary->highs[0] - problem->summary->lows[0];
}

/* To the kernel, the uniform is a normal of infinite sd and finite height. */
static void fill_terms(const EbEmProblem *problem, const double *theta, EbNormalTerms *mixture)
{
    mixture->origin = problem->summary->origins[0];
    mixture->n_terms = 2;
    mixture->terms[0] = eb_normal_term(normal_of(theta));
    mixture->terms[1] =
        (EbNormalTerm){.log_height = log(theta[UNIFORM_WEIGHT]) - log(width_of(problem))};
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

/* Data without outliers rightly empty the uniform, so only an empty normal is a fault. */
static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    const EbNormal seen = eb_normal_get(problem, statistics, 0);
    if (!(seen.weight > 1e-200))
        return (EbEmFault){EB_FAULT_EMPTY, 0};

    const EbNormal fitted = eb_normal_maximise(problem, eb_normal_prior(&problem->design, 1), seen,
                                               held, normal_of(theta));
    for (guint k = 0; k < 2 && !eb_em_holds(held, EB_MIXTURE_WEIGHT); k++)
        theta[k] = statistics[k] / problem->total;
    theta[MEAN] = fitted.mean;
    theta[SD] = fitted.sd;
    return eb_normal_find_collapse(problem, fitted, 0);
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    return eb_normal_q(eb_normal_get(problem, statistics, 0), normal_of(theta)) +
           eb_times_log(statistics[1], theta[UNIFORM_WEIGHT]) -
           statistics[1] * log(width_of(problem));
}

static double log_prior(const EbEmProblem *problem, const double *theta)
{
    return eb_normal_log_prior(problem, eb_normal_prior(&problem->design, 1), normal_of(theta));
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    const EbNormal normal =
        eb_normal_score(problem, eb_normal_prior(&problem->design, 1),
                        eb_normal_get(problem, statistics, 0), normal_of(theta));
    derivatives[NORMAL_WEIGHT] = normal.weight;
    derivatives[UNIFORM_WEIGHT] = eb_share_of(statistics[1], theta[UNIFORM_WEIGHT]);
    derivatives[MEAN] = normal.mean;
    derivatives[SD] = normal.sd;
}

static double scale(const EbEmProblem *problem, const double *theta, const EbParameter *parameter)
{
    return theta[SD];
}

static void start(const EbEmProblem *problem, double *theta)
{
    theta[NORMAL_WEIGHT] = theta[UNIFORM_WEIGHT] = 0.5;
    theta[MEAN] = problem->summary->means[0];
    theta[SD] = problem->summary->sds[0] * 2 / 3;
}

static EbEmFault find_spurious(const EbEmProblem *problem, const double *theta)
{
    EbThinNormal normal = {theta[NORMAL_WEIGHT] * problem->total, problem->total, 1, .thinness = 1};
    eb_thin_normal_add(&normal, pow(theta[SD] / problem->summary->sds[0], 2));
    const gboolean is_spurious =
        !problem->design.prior.is_on && theta[NORMAL_WEIGHT] < 0.5 && eb_is_thin_by_chance(&normal);
    return (EbEmFault){is_spurious ? EB_FAULT_SPURIOUS : EB_FAULT_NONE, 0};
}

/* The model gives the uniform no place, so it is centred on the data's range. */
static void draw_row(const EbEmProblem *problem, const double *theta, guint component,
                     const gsl_rng *generator, double *row)
{
    const EbEmDataSummary *summary = problem->summary;
    const double middle = summary->lows[0] / 2 + summary->highs[0] / 2 - summary->origins[0];
    *row = component == 0 ? theta[MEAN] + gsl_ran_gaussian_ziggurat(generator, theta[SD])
                          : middle + width_of(problem) * (gsl_rng_uniform(generator) - 0.5);
}

static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    return eb_mixture_simulate(problem, theta, random, draw_row);
}

static double curve(const EbEmProblem *problem, const double *theta, guint component, double value)
{
    return component == 0 ? eb_normal_density(problem, normal_of(theta), value)
                          : theta[UNIFORM_WEIGHT] / width_of(problem);
}

static const EbParameterKind kinds[] = {
    {"weight", N_("Weight"), "π", EB_KIND_SHARE},
    {"mean", N_("Mean"), "μ", EB_KIND_LOCATION, .is_single = TRUE},
    {"sd", N_("Standard deviation"), "σ", EB_KIND_SPREAD, .is_single = TRUE},
};

const EbEmModel eb_model_normal_uniform = {
    .title = N_("Normal + uniform"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),
    .has_classes = TRUE,
    .order = EB_ORDER_SORTED,
    .e_formulas =
        {
            {"r_i = \\frac{π_1 \\, φ(x_i; μ_1, σ_1)}{π_1 \\, φ(x_i; μ_1, σ_1) + π_2 \\, c}"},
            {"n_1 = \\sum_i r_i"},
        },
    .m_formulas =
        {
            {"π_k = \\frac{n_k}{n}"},
            {"μ_1 = \\frac{1}{n_1} \\sum_i r_i x_i"},
            {"σ_1 = \\sqrt{\\frac{1}{n_1} \\sum_i r_i (x_i - μ_1)^2}"},
        },
    .check = eb_em_check_distinct,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .scale = scale,
    .impute = impute,
    .start = start,
    .find_spurious = find_spurious,
    .log_prior = log_prior,
    .score = score,
    .complete = eb_mixture_complete,
    .simulate = simulate,
    .curve = curve,
};
