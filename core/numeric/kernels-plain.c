/* The reference that the vector kernels are tested against. */
#include "core/numeric/kernels.h"
#include "core/numeric/random.h"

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

/* Log-sum-exp: the largest term is exactly 1, however far out the value lies. */
double eb_shares_from_logs(double *shares, gsize n)
{
    double top = -DBL_MAX;
    double total = 0;
    for (gsize k = 0; k < n; k++)
        top = fmax(top, shares[k]);
    for (gsize k = 0; k < n; k++) {
        shares[k] = exp(fmax(shares[k], -DBL_MAX) - top);
        total += shares[k];
    }
    for (gsize k = 0; k < n; k++)
        shares[k] /= total;
    return top + log(total);
}

double eb_normal_terms_share(const EbNormalTerms *mixture, double value, double *shares)
{
    for (guint k = 0; k < mixture->n_terms; k++) {
        const EbNormalTerm *term = &mixture->terms[k];
        const double z = (value - mixture->origin - term->mean) * term->inverse_sd;
        shares[k] = term->log_height - 0.5 * z * z;
    }
    return eb_shares_from_logs(shares, mixture->n_terms);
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

double eb_multinormal_terms_share(const EbMultinormalTerms *mixture, EbBlock rows, gsize row,
                                  double *shares)
{
    const gsize d = mixture->n_columns;
    const double *whitener = mixture->whiteners;
    for (gsize k = 0; k < mixture->n_terms; k++) {
        shares[k] = mixture->log_heights[k];
        for (gsize i = 0; i < d; i++) {
            double z = 0;
            for (gsize j = 0; j <= i; j++)
                z += *whitener++ * (eb_block_cell(rows, row, j) - mixture->origins[j] -
                                    mixture->means[k * d + j]);
            shares[k] -= 0.5 * z * z;
        }
    }
    return eb_shares_from_logs(shares, mixture->n_terms);
}

static double multinormal_pass(EbBlock rows, const EbMultinormalTerms *mixture, double *sums)
{
    const gsize d = mixture->n_columns;
    double shares[EB_MAX_COMPONENTS];
    double u[EB_MAX_MIXTURE_COLUMNS];
    double loglik = 0;

    for (gsize row = 0; row < rows.n; row++) {
        const double weight = eb_block_weight(rows, row);
        loglik += weight * eb_multinormal_terms_share(mixture, rows, row, shares);
        for (gsize k = 0; k < mixture->n_terms; k++) {
            double *own = sums + k * (1 + d + eb_packed_size(d));
            own[0] += weight * shares[k];
            for (gsize i = 0; i < d; i++) {
                u[i] =
                    eb_block_cell(rows, row, i) - mixture->origins[i] - mixture->centres[k * d + i];
                own[1 + i] += weight * shares[k] * u[i];
                for (gsize j = 0; j <= i; j++)
                    own[1 + d + eb_packed_index(i, j)] += weight * shares[k] * u[i] * u[j];
            }
        }
    }
    return loglik;
}

static EbExtent extent(const double *values, gsize n)
{
    EbExtent all = {0, 0, INFINITY, -INFINITY};
    for (gsize i = 0; i < n; i++)
        if (!isnan(values[i]))
            all = (EbExtent){all.count + 1, all.sum + values[i], fmin(all.low, values[i]),
                             fmax(all.high, values[i])};
    return all;
}

static gsize draw_counts(const EbCountDraw *draw, double *counts, gsize n_blocks)
{
    gsize total = 0;
    for (gsize s = 0; s < EB_COUNT_STREAMS; s++) {
        EbRandom random = {
            {draw->states[0][s], draw->states[1][s], draw->states[2][s], draw->states[3][s]}};
        for (gsize row = s; row < n_blocks * EB_COUNT_BLOCK; row += EB_COUNT_BLOCK) {
            const guint64 bits = eb_random_bits(&random);
            counts[row] = eb_count_of(draw, (guint32)bits);
            counts[row + EB_COUNT_STREAMS] = eb_count_of(draw, (guint32)(bits >> 32));
            total += (gsize)(counts[row] + counts[row + EB_COUNT_STREAMS]);
        }
    }
    return total;
}

const EbKernels eb_kernels_plain = {"plain",          power_sums, mixture_pass,
                                    multinormal_pass, extent,     draw_counts};
