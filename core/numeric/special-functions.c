#include "core/numeric/special-functions.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_erf.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>
#include <math.h>

enum {
    MOST_TERMS = 2000,
    MOST_STEPS = 100
};

/* From this shape on, Temme's expansion has nine digits, and the series would be slow. */
static const double large_shape = 2000;

/* log Γ(1 + a), also where 1 + a would round. */
static double log_factorial(double a)
{
    const double zeta_3 = 1.2020569031595943;
    return a < 1e-4 ? a * (a * (G_PI * G_PI / 12 - a * zeta_3 / 3) - M_EULER)
                    : gsl_sf_lngamma(1 + a);
}

/* x/a − 1 − log(x/a) */
static double deviance(double x, double a)
{
    const double excess = (x - a) / a;
    return excess > -0.5 ? -gsl_sf_log_1plusx_mx(excess) : excess - log(x) + log(a);
}

/* log(xᵃe⁻ˣ/a!). Stirling's formula is divided out, since the plain terms would cancel. */
static double log_kernel(double x, double a)
{
    return a < 20 ? a * log(x) - x - log_factorial(a)
                  : -a * deviance(x, a) - log(sqrt(2 * G_PI) * sqrt(a) * gsl_sf_gammastar(a));
}

/* P = kernel·Σ xⁿ/((a + 1)…(a + n)) */
static double log_below_by_series(double x, double a)
{
    double term = 1;
    double sum = 1;
    for (guint n = 1; n < MOST_TERMS && term > DBL_EPSILON * sum / 4; n++) {
        term *= x / (a + n);
        sum += term;
    }
    return log_kernel(x, a) + log(sum);
}

/* Q = a·kernel/(x + 1 − a + 1(a − 1)/(x + 3 − a + 2(a − 2)/(…))), by Lentz's method. */
static double log_above_by_fraction(double x, double a)
{
    double fraction = x + 1 - a;
    double c = fraction;
    double d = 0;
    for (guint n = 1; n < MOST_TERMS && fabs(c * d - 1) > DBL_EPSILON; n++) {
        const double b = x + 2 * n + 1 - a;
        d = 1 / (b + n * (a - n) * d);
        c = b + n * (a - n) / c;
        fraction *= c * d;
    }
    return log_kernel(x, a) + log(a) - log(fraction);
}

/* Q = 1 − xᵃ/a!·(1 + a·Σ (−x)ⁿ/(n!(a + n))), with the ones cancelled beforehand. */
static double log_above_for_small_shape(double x, double a)
{
    const double lead = a * log(x) - log_factorial(a);
    double term = 1;
    double sum = 0;
    for (guint n = 1; fabs(term) > DBL_EPSILON * x / 16; n++) {
        term *= -x / n;
        sum += term / (a + n);
    }
    return log(-expm1(lead) - exp(lead) * a * sum);
}

/* The thinner tail is Φ(−|w|) ± φ(w)·(c₀ + c₁/a)/√a, where w = η√a and η²/2 is the deviance
 * (Temme 1979). Near η = 0 the closed forms of c₀ and c₁ cancel, and their series take over. */
static double log_tail_for_large_shape(double x, double a)
{
    const double mu = (x - a) / a;
    const double eta = copysign(sqrt(2 * deviance(x, a)), mu);
    const double w = fabs(eta) * sqrt(a);
    if (!(w < 50))
        return -INFINITY;

    const gboolean is_near = fabs(eta) < 0.01;
    const double c0 =
        is_near ? -1.0 / 3 + eta * (1.0 / 12 + eta * (eta / 864 - 2.0 / 135)) : 1 / mu - 1 / eta;
    const double c1 = is_near ? -1.0 / 540 + eta * (eta / 378 - 1.0 / 288)
                              : pow(eta, -3) - pow(mu, -3) - pow(mu, -2) - 1 / (12 * mu);
    return log((1 / gsl_sf_hazard(w) + copysign(1, mu) * (c0 + c1 / a) / sqrt(a)) /
               sqrt(2 * G_PI)) -
           w * w / 2;
}

static double log_tail(double x, double a, gboolean is_upper)
{
    if (x <= 0 || isinf(x))
        return (x > 0) == is_upper ? -INFINITY : 0;
    if (is_upper && a < 1 && x < 1)
        return log_above_for_small_shape(x, a);

    const gboolean finds_upper = x >= fmax(a, 1);
    const double found = a >= large_shape ? log_tail_for_large_shape(x, a)
                         : finds_upper    ? log_above_by_fraction(x, a)
                                          : log_below_by_series(x, a);
    return finds_upper == is_upper ? found : log1p(-exp(found));
}

double eb_gamma_below(double x, double shape)
{
    return fmin(exp(log_tail(x, shape, FALSE)), 1);
}

double eb_gamma_above(double x, double shape)
{
    return exp(log_tail(x, shape, TRUE));
}

/* Newton's method on the log of a tail against log x. That is concave, so any start will do. */
static double refine_quantile(double x, double z, double a)
{
    const double wanted = log(gsl_cdf_ugaussian_Q(fabs(z)));
    double step = INFINITY;
    for (guint i = 0; i < MOST_STEPS && fabs(step) * sqrt(1 + a) > 1e-9; i++) {
        const double tail = log_tail(x, a, z > 0);
        const double slope = exp(log(a) + log_kernel(x, a) - tail);
        step = fmin((z > 0 ? tail - wanted : wanted - tail) / slope, 2);
        x *= exp(step);
    }
    return x;
}

/* The start is Wilson and Hilferty's, or else from P ≈ xᵃ/a!. Each is exact at one extreme. */
double eb_gamma_quantile(double z, double shape)
{
    const double root = 1 - 1 / (9 * shape) + z / (3 * sqrt(shape));
    if (shape > 1e12)
        return shape + z * sqrt(shape) + (z * z - 1) / 3;

    const double log_below = z > 0 ? log1p(-gsl_cdf_ugaussian_Q(z)) : log(gsl_cdf_ugaussian_P(z));
    const double least = exp((log_below + log_factorial(shape)) / shape);
    if (least < DBL_EPSILON)
        return least;
    return refine_quantile(shape < 1 ? least : fmax(least, shape * pow(root, 3)), z, shape);
}

double eb_chi_squared_quantile(double z, double df)
{
    return 2 * eb_gamma_quantile(z, df / 2);
}

/* Far out, GSL's inverse loses its digits, but its tail does not. */
double eb_t_critical(double tail, double df)
{
    if (tail > 1e-5)
        return gsl_cdf_tdist_Qinv(tail, df);

    double low = 1;
    double high = 1 / tail;
    for (guint i = 0; i < 64; i++) {
        const double middle = sqrt(low) * sqrt(high);
        *(gsl_cdf_tdist_Q(middle, df) > tail ? &low : &high) = middle;
    }
    return high;
}

double eb_poisson_probability(double count, double mean)
{
    return mean > 0 ? exp(log_kernel(mean, count)) : count == 0 ? 1 : 0;
}

/* GSL squares a count's distance from the mode in an int, which overflows past 46,340. So a draw
 * that could lie so far out is made as a sum of smaller ones. */
guint eb_draw_binomial(const gsl_rng *generator, double chance, guint n)
{
    const double most_variance = 5e7;
    const guint n_parts = MAX((guint)(n * chance * (1 - chance) / most_variance), n >> 31) + 1;
    guint count = 0;
    for (guint left = n_parts; left > 0; left--) {
        count += gsl_ran_binomial(generator, chance, n / left);
        n -= n / left;
    }
    return count;
}
