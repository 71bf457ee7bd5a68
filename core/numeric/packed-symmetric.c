#include "core/numeric/packed-symmetric.h"

#include <math.h>

gsize eb_packed_factor(const double *matrix, gsize d, double least, double *root)
{
    for (gsize i = 0; i < d; i++) {
        const gsize row = eb_packed_size(i);
        for (gsize j = 0; j <= i; j++) {
            const gsize other = eb_packed_size(j);
            double rest = matrix[row + j];
            for (gsize m = 0; m < j; m++)
                rest -= root[row + m] * root[other + m];
            if (j == i && !(rest > least * matrix[row + i] && rest > 0))
                return i;
            root[row + j] = j == i ? sqrt(rest) : rest / root[other + j];
        }
    }
    return d;
}

double eb_packed_whiten(const double *matrix, gsize d, double *whitener)
{
    double log_determinant = 0;
    if (eb_packed_factor(matrix, d, 0, whitener) < d)
        return NAN;

    /* In place: entry j of row i needs only the entries of L from j on. */
    for (gsize i = 0; i < d; i++) {
        double *row = whitener + eb_packed_size(i);
        for (gsize j = 0; j < i; j++) {
            double sum = 0;
            for (gsize m = j; m < i; m++)
                sum += row[m] * whitener[eb_packed_index(m, j)];
            row[j] = -sum / row[i];
        }
        log_determinant += log(row[i]);
        row[i] = 1 / row[i];
    }
    return log_determinant;
}

double eb_packed_invert(const double *matrix, gsize d, double *inverse)
{
    const double log_determinant = eb_packed_whiten(matrix, d, inverse);

    /* (L⁻¹)ᵀL⁻¹, in place: row i needs only the rows from i on, and its own diagonal last. */
    for (gsize i = 0; i < d && !isnan(log_determinant); i++) {
        for (gsize j = 0; j <= i; j++) {
            double sum = 0;
            for (gsize m = i; m < d; m++)
                sum += inverse[eb_packed_index(m, i)] * inverse[eb_packed_index(m, j)];
            inverse[eb_packed_index(i, j)] = sum;
        }
    }
    return log_determinant;
}

void eb_packed_add_outer(double *matrix, gsize d, double weight, const double *v)
{
    for (gsize i = 0; i < d; i++)
        for (gsize j = 0; j <= i; j++)
            *matrix++ += weight * v[i] * v[j];
}

void eb_moments_add(EbMoments moments, gsize d, double weight, const double *row)
{
    double deviations[EB_MAX_MIXTURE_COLUMNS];
    if (weight <= 0)
        return;

    const double before = *moments.total;
    const double share = weight / (*moments.total += weight);
    for (gsize j = 0; j < d; j++) {
        deviations[j] = row[j] - moments.means[j];
        moments.means[j] += share * deviations[j];
    }
    eb_packed_add_outer(moments.scatter, d, before * share, deviations);
}
