#include "core/numeric/law.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static gboolean is_second_positive(const double *p)
{
    return p[1] > 0;
}

static gboolean are_both_positive(const double *p)
{
    return p[0] > 0 && p[1] > 0;
}

static gboolean is_positive(const double *p)
{
    return p[0] > 0;
}

/* GSL gives a count as an unsigned int. */
static gboolean is_countable(const double *p)
{
    return p[0] >= 0 && p[0] <= 1e9;
}

static gboolean is_probability(const double *p)
{
    return p[0] >= 0 && p[0] <= 1;
}

static gboolean are_increasing(const double *p)
{
    return p[0] < p[1];
}

static double draw_normal(const gsl_rng *generator, const double *p)
{
    return p[0] + gsl_ran_gaussian_ziggurat(generator, p[1]);
}

static double draw_lognormal(const gsl_rng *generator, const double *p)
{
    return exp(draw_normal(generator, p));
}

static double draw_gamma(const gsl_rng *generator, const double *p)
{
    return gsl_ran_gamma(generator, p[0], p[1]);
}

static double draw_exponential(const gsl_rng *generator, const double *p)
{
    return gsl_ran_exponential(generator, 1 / p[0]);
}

static double draw_weibull(const gsl_rng *generator, const double *p)
{
    return gsl_ran_weibull(generator, p[1], p[0]);
}

static double draw_poisson(const gsl_rng *generator, const double *p)
{
    return gsl_ran_poisson(generator, p[0]);
}

static double draw_bernoulli(const gsl_rng *generator, const double *p)
{
    return gsl_ran_bernoulli(generator, p[0]);
}

static double draw_uniform(const gsl_rng *generator, const double *p)
{
    return gsl_ran_flat(generator, p[0], p[1]);
}

const EbFamily eb_families[] = {
    {"normal", N_("Normal"), "normal(mean, sd > 0)", "normal(0, 1)", 2, is_second_positive,
     draw_normal},
    {"lognormal", N_("Lognormal"), "lognormal(meanlog, sdlog > 0)", "lognormal(0, 1)", 2,
     is_second_positive, draw_lognormal},
    {"gamma", N_("Gamma"), "gamma(shape > 0, scale > 0)", "gamma(3, 2)", 2, are_both_positive,
     draw_gamma},
    {"exponential", N_("Exponential"), "exponential(rate > 0)", "exponential(1)", 1, is_positive,
     draw_exponential},
    {"weibull", N_("Weibull"), "weibull(shape > 0, scale > 0)", "weibull(2, 1)", 2,
     are_both_positive, draw_weibull},
    {"poisson", N_("Poisson"), "poisson(0 ≤ mean ≤ 1e9)", "poisson(4)", 1, is_countable,
     draw_poisson},
    {"bernoulli", N_("Bernoulli"), "bernoulli(0 ≤ p ≤ 1)", "bernoulli(0.5)", 1, is_probability,
     draw_bernoulli},
    {"uniform", N_("Uniform"), "uniform(low, high > low)", "uniform(0, 1)", 2, are_increasing,
     draw_uniform},
    {NULL},
};

double eb_law_draw(const EbLaw *law, EbRandom *random)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const EbLawPart *part = law->parts;
    double left = law->n_parts > 1 ? eb_random_unit(random) : 0;

    for (; left >= part->weight && part + 1 < law->parts + law->n_parts; part++)
        left -= part->weight;
    return part->family->draw(&generator, part->parameters);
}
