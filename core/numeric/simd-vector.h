/* Arithmetic on a vector register of doubles, in GCC's and Clang's portable vector extensions.
 * The width follows the instruction set that the including file is compiled for. */
#pragma once

#include <glib.h>
#include <math.h>
#include <string.h>

#if defined(__AVX512F__)
#define EB_VECTOR_WIDTH 8
#elif defined(__AVX2__)
#define EB_VECTOR_WIDTH 4
#else
#define EB_VECTOR_WIDTH 2
#endif

#define EB_ALWAYS_INLINE static inline __attribute__((always_inline))

typedef double EbVector __attribute__((vector_size(EB_VECTOR_WIDTH * sizeof(double))));
typedef guint64 EbVectorBits __attribute__((vector_size(EB_VECTOR_WIDTH * sizeof(double))));
typedef gint32 EbVectorHalves __attribute__((vector_size(EB_VECTOR_WIDTH * sizeof(double))));

EB_ALWAYS_INLINE EbVector eb_vector_all(double value)
{
    return value - (EbVector){0};
}

EB_ALWAYS_INLINE EbVector eb_vector_load(const double *values)
{
    EbVector vector;
    memcpy(&vector, values, sizeof vector);
    return vector;
}

EB_ALWAYS_INLINE void eb_vector_store(double *values, EbVector vector)
{
    memcpy(values, &vector, sizeof vector);
}

/* For numbers below 2⁵². */
EB_ALWAYS_INLINE EbVector eb_vector_from_whole(EbVectorBits whole)
{
    return (EbVector)(whole | (EbVectorBits)eb_vector_all(0x1p52)) - 0x1p52;
}

EB_ALWAYS_INLINE double eb_vector_sum(EbVector vector)
{
    double sum = 0;
    for (int i = 0; i < EB_VECTOR_WIDTH; i++)
        sum += vector[i];
    return sum;
}

/* `vector` where `test` exceeds `bound`, and 0 elsewhere, even in place of an infinity. */
EB_ALWAYS_INLINE EbVector eb_vector_where_above(EbVector vector, EbVector test, double bound)
{
    return (EbVector)((EbVectorBits)vector & (EbVectorBits)(test > bound));
}

/* Likewise, where `test` is not NaN. */
EB_ALWAYS_INLINE EbVector eb_vector_where_present(EbVector vector, EbVector test)
{
    return (EbVector)((EbVectorBits)vector & (EbVectorBits)(test >= -INFINITY));
}

/* `b` where `a` is NaN. */
EB_ALWAYS_INLINE EbVector eb_vector_max(EbVector a, EbVector b)
{
    const EbVectorBits is_a = (EbVectorBits)(a > b);
    return (EbVector)(((EbVectorBits)a & is_a) | ((EbVectorBits)b & ~is_a));
}

/* exp(x) for x ≤ 0, as 2ⁿ·exp(r) with |r| ≤ ½ log 2 and a Taylor polynomial of degree 12. Below
 * −600 it gives 0, which keeps later products out of the slow subnormal range. */
EB_ALWAYS_INLINE EbVector eb_vector_exp(EbVector x)
{
    /* Adding 1.5·2⁵² rounds to an integer and leaves it in the low bits. */
    const EbVector shifted = x * M_LOG2E + 0x1.8p52;
    const EbVector n = shifted - 0x1.8p52;
    const EbVector r = (x - n * 0x1.62e42feep-1) - n * 0x1.a39ef35793c76p-33;
    const EbVector r2 = r * r;
    const EbVector r4 = r2 * r2;

    const EbVector low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const EbVector middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const EbVector high = (1.0 / 40320 + r * (1.0 / 362880)) +
                          r2 * (1.0 / 3628800 + r * (1.0 / 39916800)) + r4 * (1.0 / 479001600);
    const EbVector exp_r = low + r4 * (middle + r4 * high);
    return eb_vector_where_above((EbVector)((EbVectorBits)exp_r + ((EbVectorBits)shifted << 52)), x,
                                 -600);
}

/* log(x) for x ≥ 1, as n·log 2 + 2·atanh((m − 1)/(m + 1)) with √½ ≤ m < √2. */
EB_ALWAYS_INLINE EbVector eb_vector_log(EbVector x)
{
    const EbVectorBits exponent = ((EbVectorBits)x - (EbVectorBits)eb_vector_all(M_SQRT1_2)) >> 52;
    const EbVector m = (EbVector)((EbVectorBits)x - (exponent << 52));
    const EbVector n = eb_vector_from_whole(exponent);
    const EbVector s = (m - 1) / (m + 1);

    EbVector series = eb_vector_all(1.0 / 19);
#pragma GCC unroll 9
    for (int odd = 17; odd > 0; odd -= 2)
        series = series * (s * s) + 1.0 / odd;
    return n * M_LN2 + 2 * s * series;
}
