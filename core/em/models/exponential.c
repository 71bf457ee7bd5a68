/* Exponential times, of which some are missing or censored. The one statistic is their sum. */
#include "core/em/models/exponential.h"
#include "core/base/error.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

typedef struct {
    double time; /* at risk */
    double n_seen;
    double n_censored;
    double n_missing;
} Exposure;

static Exposure add_up(EbBlock rows)
{
    Exposure sums = {0};
    for (gsize i = 0; i < rows.n; i++) {
        const double weight = eb_block_weight(rows, i);
        const gboolean is_seen = eb_block_cell(rows, i, 1) != 0;
        sums.time += weight * rows.cells[i];
        *(is_seen             ? &sums.n_seen
          : rows.cells[i] > 0 ? &sums.n_censored
                              : &sums.n_missing) += weight;
    }
    return sums;
}

static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    const Exposure sums = add_up(problem->rows);
    if (problem->summary->lows[0] < 0)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("An exponential time cannot be negative, but column “%s” holds %s."),
                       names[0], eb_format_brief(problem->summary->lows[0]).text);
    if (sums.n_seen == 0)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Every time in column “%s” is missing or censored, so the rate has no "
                         "estimate above 0."),
                       names[0]);
    if (!(sums.time > 1e-300 && sums.time < EB_MAX_MAGNITUDE))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("The times in column “%s” add up to %s, so the rate has no estimate."),
                       names[0], eb_format_brief(sums.time).text);
    return TRUE;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    const Exposure sums = add_up(problem->rows);
    *statistics = sums.time + (sums.n_censored + sums.n_missing) / *theta;
    return sums.n_seen * log(*theta) - *theta * sums.time;
}

static gsize count_imputed(const EbEmDesign *design)
{
    return 1;
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *times)
{
    for (gsize i = 0; i < rows.n; i++)
        times[i] = rows.cells[i] + (eb_block_cell(rows, i, 1) != 0 ? 0 : 1 / *theta);
}

/* A gamma prior counts as so many events in so much time. */
static Exposure prior_of(const EbEmProblem *problem)
{
    const EbPrior *prior = &problem->design.prior;
    const double mean = problem->summary->origins[0] + problem->summary->means[0];
    if (!prior->is_on)
        return (Exposure){0};
    return (Exposure){prior->rate > 0 ? prior->rate : (prior->shape - 1) * mean, prior->shape - 1};
}

static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    const Exposure prior = prior_of(problem);
    if (held == 0)
        *theta = (problem->total + prior.n_seen) / (*statistics + prior.time);
    return (EbEmFault){isfinite(*theta) && *theta > 0 ? EB_FAULT_NONE : EB_FAULT_LOST};
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    return problem->total * log(*theta) - *theta * *statistics;
}

static double log_prior(const EbEmProblem *problem, const double *theta)
{
    const Exposure prior = prior_of(problem);
    return prior.n_seen * log(*theta) - *theta * prior.time;
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    const Exposure prior = prior_of(problem);
    *derivatives = (problem->total + prior.n_seen) / *theta - *statistics - prior.time;
}

static double scale(const EbEmProblem *problem, const double *theta, const EbParameter *parameter)
{
    return *theta;
}

/* The mean of the times that are known would start at the answer, and show nothing. */
static void start(const EbEmProblem *problem, double *theta)
{
    const Exposure sums = add_up(problem->rows);
    *theta = 2 * (sums.n_seen + sums.n_censored) / sums.time;
}

/* A sum of exponentials is a gamma. */
static void complete(const EbEmProblem *problem, const double *theta, double n_draws,
                     EbRandom *random, double *statistics)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const Exposure sums = add_up(problem->rows);
    const double n_all = (sums.n_censored + sums.n_missing) * n_draws;
    *statistics =
        sums.time + (n_all > 0 ? gsl_ran_gamma(&generator, n_all, 1) / n_draws / *theta : 0);
}

/* As many times are missing, and the others are censored at an exponential time of the rate seen.
 */
static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const Exposure sums = add_up(problem->rows);
    const EbEmCells cells = eb_em_cells_new(&problem->design, (gsize)problem->total, FALSE, NULL);
    const double either_rate = *theta + sums.n_censored / sums.time;

    for (gsize i = 0; cells.cells != NULL && i < cells.n; i++) {
        const gboolean is_present = (double)i >= sums.n_missing;
        cells.cells[i] = is_present ? gsl_ran_exponential(&generator, 1 / either_rate) : 0;
        cells.cells[cells.n + i] = is_present && eb_random_unit(random) < *theta / either_rate;
    }
    return cells;
}

static double curve(const EbEmProblem *problem, const double *theta, guint component, double value)
{
    return exp(-*theta * fmax(value, 0));
}

static const EbParameterKind kinds[] = {{"rate", N_("Rate"), "λ", EB_KIND_RATE}};

const EbEmModel eb_model_exponential = {
    .title = N_("Exponential"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),

    .order = EB_ORDER_SORTED,
    .n_extra_columns = 1,
    .e_formulas =
        {
            {"\\mathrm{E}[x_i] = 1/λ \\quad #1", {N_("if missing")}},
            {"\\mathrm{E}[x_i] = c_i + 1/λ \\quad #1 \\; c_i", {N_("if censored at")}},
            {"T = \\sum_i \\mathrm{E}[x_i]"},
        },
    .m_formulas = {{"λ = \\frac{n}{T}"}},
    .count_imputed = count_imputed,
    .check = check,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .scale = scale,
    .impute = impute,
    .start = start,
    .log_prior = log_prior,
    .score = score,
    .complete = complete,
    .simulate = simulate,
    .curve = curve,
};
