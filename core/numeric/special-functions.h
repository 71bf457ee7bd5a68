/* The distribution functions that GSL gets wrong, without a word, somewhere within our limits.
 *
 * Its normal, exponential, Weibull and uniform functions, its density and upper tail of t, its ψ,
 * log Γ, factorials and binomial coefficients, and its other samplers hold over all that range, and
 * are called directly. tests/core/numeric/test-special-functions.c compares both kinds with R. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>

/* The shares of a gamma distribution of scale 1 that lie below and above x. */
double eb_gamma_below(double x, double shape);
double eb_gamma_above(double x, double shape);

/* Its quantile at Φ(z), for |z| ≤ 38. One too small for a double is 0. */
double eb_gamma_quantile(double z, double shape);

/* The same for χ². */
double eb_chi_squared_quantile(double z, double df);

/* The t that has the share `tail` above it, for df ≥ 1 and 0 < tail ≤ ½. */
double eb_t_critical(double tail, double df);

double eb_poisson_probability(double count, double mean);

guint eb_draw_binomial(const gsl_rng *generator, double chance, guint n);
