/* The named distributions. `p` holds a family's parameters. */
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/numeric/distribution.h"
#include "core/numeric/special-functions.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

enum {
    MOST_ITERATIONS = 200
};

static gboolean is_second_positive(const double *p)
{
    return p[1] > 0;
}

static gboolean are_both_positive(const double *p)
{
    return p[0] > 0 && p[1] > 0;
}

static gboolean is_first_positive(const double *p)
{
    return p[0] > 0;
}

static gboolean is_any(double value)
{
    return TRUE;
}

static gboolean is_positive(double value)
{
    return value > 0;
}

static gboolean is_not_negative(double value)
{
    return value >= 0;
}

static double *logs_of(EbRows rows)
{
    double *logs = g_new(double, rows.n);
    for (gsize i = 0; i < rows.n; i++)
        logs[i] = log(rows.values[i]);
    return logs;
}

static void fit_mean(EbRows rows, double *p)
{
    p[0] = eb_summarise(rows).mean;
}

static double normal_draw(const gsl_rng *generator, const double *p)
{
    return p[0] + gsl_ran_gaussian_ziggurat(generator, p[1]);
}

static double normal_cdf(double x, const double *p)
{
    return gsl_cdf_ugaussian_P((x - p[0]) / p[1]);
}

static double normal_quantile(double z, const double *p)
{
    return p[0] + p[1] * z;
}

static void normal_fit(EbRows rows, double *p)
{
    const EbSummary summary = eb_summarise(rows);
    p[0] = summary.mean;
    p[1] = summary.rms;
}

static double lognormal_draw(const gsl_rng *generator, const double *p)
{
    return exp(normal_draw(generator, p));
}

static double lognormal_cdf(double x, const double *p)
{
    return x > 0 ? normal_cdf(log(x), p) : 0;
}

static double lognormal_quantile(double z, const double *p)
{
    return exp(normal_quantile(z, p));
}

static void lognormal_fit(EbRows rows, double *p)
{
    g_autofree double *logs = logs_of(rows);
    normal_fit((EbRows){logs, NULL, rows.n}, p);
}

static double gamma_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_gamma(generator, p[0], p[1]);
}

static double gamma_cdf(double x, const double *p)
{
    return eb_gamma_below(x / p[1], p[0]);
}

static double gamma_quantile(double z, const double *p)
{
    return p[1] * eb_gamma_quantile(z, p[0]);
}

/* The shape k solves log k − ψ(k) = s, where s = log x̄ − mean(log x). It lies within 1/(2s) and
 * 1/s. */
static void gamma_fit(EbRows rows, double *p)
{
    const EbSummary summary = eb_summarise(rows);
    double s = 0;
    for (gsize i = 0; i < rows.n; i++) {
        const double excess = eb_summary_deviation(&summary, rows.values[i]) / summary.mean;
        s += (excess - (excess > -0.5 ? log1p(excess) : log(rows.values[i] / summary.mean))) /
             (double)rows.n;
    }

    double low = 0.5 / s;
    double high = s > 1e-7 ? 1 / s : low;
    for (guint i = 0; i < MOST_ITERATIONS && low < high; i++) {
        const double middle = (low + high) / 2;
        *(log(middle) - gsl_sf_psi(middle) > s ? &low : &high) = middle;
    }
    p[0] = low;
    p[1] = summary.mean / low;
}

static double exponential_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_exponential(generator, 1 / p[0]);
}

static double exponential_cdf(double x, const double *p)
{
    return gsl_cdf_exponential_P(x, 1 / p[0]);
}

static double exponential_quantile(double z, const double *p)
{
    return (z < 0 ? -log1p(-gsl_cdf_ugaussian_P(z)) : -log(gsl_cdf_ugaussian_Q(z))) / p[0];
}

static void exponential_fit(EbRows rows, double *p)
{
    p[0] = 1 / eb_summarise(rows).mean;
}

static double weibull_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_weibull(generator, p[1], p[0]);
}

static double weibull_cdf(double x, const double *p)
{
    return x > 0 ? gsl_cdf_weibull_P(x, p[1], p[0]) : 0;
}

static double weibull_quantile(double z, const double *p)
{
    return p[1] * pow(exponential_quantile(z, (const double[]){1}), 1 / p[0]);
}

/* With y = log x and weights xᵏ, the shape k solves: weighted mean of y − plain mean = 1/k.
 * Newton's steps are kept from overshooting by never more than doubling or halving k. */
static void weibull_fit(EbRows rows, double *p)
{
    g_autofree double *logs = logs_of(rows);
    g_autofree double *weights = g_new(double, rows.n);
    const EbSummary plain = eb_summarise((EbRows){logs, NULL, rows.n});
    double top = -INFINITY;
    for (gsize i = 0; i < rows.n; i++)
        top = MAX(top, logs[i]);

    double k = 1.28 / plain.rms;
    double step = INFINITY;
    for (guint iteration = 0; iteration < MOST_ITERATIONS && fabs(step) > 1e-12 * k; iteration++) {
        for (gsize i = 0; i < rows.n; i++)
            weights[i] = exp(k * (logs[i] - top));
        const EbSummary tilted = eb_summarise((EbRows){logs, weights, rows.n});
        p[0] = k;
        p[1] = exp(top + log(tilted.total / (double)rows.n) / k);
        step = (1 / k - tilted.mean + plain.mean) / (tilted.rms * tilted.rms + 1 / (k * k));
        k = CLAMP(k + step, k / 2, 2 * k);
    }
}

/* GSL gives a count as an unsigned int. */
static gboolean poisson_allows(const double *p)
{
    return p[0] >= 0 && p[0] <= 1e9;
}

static gboolean is_count(double value)
{
    return value >= 0 && value == floor(value);
}

static double poisson_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_poisson(generator, p[0]);
}

static double poisson_cdf(double x, const double *p)
{
    return x < 0 ? 0 : eb_gamma_above(p[0], floor(x) + 1);
}

static double poisson_probability(double count, const double *p)
{
    return eb_poisson_probability(count, p[0]);
}

static gboolean bernoulli_allows(const double *p)
{
    return p[0] >= 0 && p[0] <= 1;
}

static gboolean is_binary(double value)
{
    return value == 0 || value == 1;
}

static double bernoulli_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_bernoulli(generator, p[0]);
}

static double bernoulli_cdf(double x, const double *p)
{
    return x < 0 ? 0 : x < 1 ? 1 - p[0] : 1;
}

static double bernoulli_probability(double count, const double *p)
{
    return count == 0 ? 1 - p[0] : count == 1 ? p[0] : 0;
}

static gboolean uniform_allows(const double *p)
{
    return p[0] < p[1];
}

static double uniform_draw(const gsl_rng *generator, const double *p)
{
    return gsl_ran_flat(generator, p[0], p[1]);
}

static double uniform_cdf(double x, const double *p)
{
    return gsl_cdf_flat_P(x, p[0], p[1]);
}

static double uniform_quantile(double z, const double *p)
{
    return gsl_cdf_flat_Pinv(gsl_cdf_ugaussian_P(z), p[0], p[1]);
}

static void uniform_fit(EbRows rows, double *p)
{
    p[0] = p[1] = rows.values[0];
    for (gsize i = 0; i < rows.n; i++) {
        p[0] = MIN(p[0], rows.values[i]);
        p[1] = MAX(p[1], rows.values[i]);
    }
}

const EbFamily eb_families[] = {
    {"normal", N_("Normal"), "normal(mean, sd > 0)", "normal(0, 1)", 2, is_second_positive,
     normal_draw, normal_cdf, normal_quantile, normal_fit, is_any, ""},
    {"lognormal", N_("Lognormal"), "lognormal(meanlog, sdlog > 0)", "lognormal(0, 1)", 2,
     is_second_positive, lognormal_draw, lognormal_cdf, lognormal_quantile, lognormal_fit,
     is_positive, N_("above 0")},
    {"gamma", N_("Gamma"), "gamma(shape > 0, scale > 0)", "gamma(3, 2)", 2, are_both_positive,
     gamma_draw, gamma_cdf, gamma_quantile, gamma_fit, is_positive, N_("above 0")},
    {"exponential", N_("Exponential"), "exponential(rate > 0)", "exponential(1)", 1,
     is_first_positive, exponential_draw, exponential_cdf, exponential_quantile, exponential_fit,
     is_not_negative, N_("0 or more")},
    {"weibull", N_("Weibull"), "weibull(shape > 0, scale > 0)", "weibull(2, 1)", 2,
     are_both_positive, weibull_draw, weibull_cdf, weibull_quantile, weibull_fit, is_positive,
     N_("above 0")},
    {"poisson", N_("Poisson"), "poisson(0 ≤ mean ≤ 1e9)", "poisson(4)", 1, poisson_allows,
     poisson_draw, poisson_cdf, NULL, fit_mean, is_count, N_("0, 1, 2 and so on"),
     poisson_probability},
    {"bernoulli", N_("Bernoulli"), "bernoulli(0 ≤ p ≤ 1)", "bernoulli(0.5)", 1, bernoulli_allows,
     bernoulli_draw, bernoulli_cdf, NULL, fit_mean, is_binary, N_("0 or 1"), bernoulli_probability},
    {"uniform", N_("Uniform"), "uniform(low, high > low)", "uniform(0, 1)", 2, uniform_allows,
     uniform_draw, uniform_cdf, uniform_quantile, uniform_fit, is_any, ""},
    {NULL},
};

const EbFamily *eb_family_find(const char *name, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (const EbFamily *family = eb_families; family->name != NULL; family++) {
        if (g_ascii_strcasecmp(family->name, name) == 0)
            return family;
        g_ptr_array_add(names, (char *)family->name);
    }
    g_autofree char *suggestion = eb_suggest_name(name, (const char *const *)names->pdata);
    eb_fail(error, EB_ERROR_USAGE, _("There is no distribution “%s”. %s"), name, suggestion);
    return NULL;
}
