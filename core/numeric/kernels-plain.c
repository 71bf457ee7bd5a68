/* The reference that the vector kernels are tested against. */
#include "core/numeric/kernels.h"

#include <math.h>

static void add_row(EbPowerSums *sums, double weight, double u)
{
    if (weight > 0)
        eb_power_sums_add(sums, (EbPowerSums){weight, weight * u, weight * u * u});
}

static EbPowerSums power_sums(EbRows rows, double centre, double scale)
{
    EbPowerSums sums = {0};
    for (gsize i = 0; i < rows.n; i++)
        add_row(&sums, eb_rows_weight(rows, i), (rows.values[i] - centre) * scale);
    return sums;
}

double eb_normal_terms_share(const EbNormalTerms *mixture, double value, double *shares)
{
    double top = -INFINITY;
    for (guint k = 0; k < mixture->n_terms; k++) {
        const EbNormalTerm *term = &mixture->terms[k];
        const double z = (value - mixture->origin - term->mean) * term->inverse_sd;
        shares[k] = fmax(term->log_height - 0.5 * z * z, -DBL_MAX);
        top = fmax(top, shares[k]);
    }

    /* Log-sum-exp: the largest term is exactly 1, however far out the value lies. */
    double total = 0;
    for (guint k = 0; k < mixture->n_terms; k++) {
        shares[k] = exp(shares[k] - top);
        total += shares[k];
    }
    for (guint k = 0; k < mixture->n_terms; k++)
        shares[k] /= total;
    return top + log(total);
}

static double mixture_pass(EbRows rows, const EbNormalTerms *mixture, EbPowerSums *sums)
{
    double shares[EB_MAX_COMPONENTS];
    double loglik = 0;

    for (guint k = 0; k < mixture->n_terms; k++)
        sums[k] = (EbPowerSums){0};
    for (gsize i = 0; i < rows.n; i++) {
        const double weight = eb_rows_weight(rows, i);
        const double x = rows.values[i] - mixture->origin;
        loglik += weight * eb_normal_terms_share(mixture, rows.values[i], shares);
        for (guint k = 0; k < mixture->n_terms; k++) {
            const EbNormalTerm *term = &mixture->terms[k];
            add_row(&sums[k], weight * shares[k], (x - term->centre) * term->inverse_sd);
        }
    }
    return loglik;
}

const EbKernels eb_kernels_plain = {"plain", power_sums, mixture_pass};
