/* Arithmetic on a vector register of doubles, in GCC's and Clang's portable vector extensions.
 * The width follows the instruction set that the including file is compiled for. */
#pragma once

#include <glib.h>
#include <math.h>
#include <string.h>

#if defined(__AVX512F__)
#define EB_N_LANES 8
#elif defined(__AVX2__)
#define EB_N_LANES 4
#else
#define EB_N_LANES 2
#endif

#define EB_ALWAYS_INLINE static inline __attribute__((always_inline))

typedef double EbLanes __attribute__((vector_size(EB_N_LANES * sizeof(double))));
typedef guint64 EbLaneBits __attribute__((vector_size(EB_N_LANES * sizeof(double))));
typedef gint32 EbLaneHalves __attribute__((vector_size(EB_N_LANES * sizeof(double))));

EB_ALWAYS_INLINE EbLanes eb_lanes_all(double value)
{
    return value - (EbLanes){0};
}

EB_ALWAYS_INLINE EbLanes eb_lanes_load(const double *values)
{
    EbLanes lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

EB_ALWAYS_INLINE void eb_lanes_store(double *values, EbLanes lanes)
{
    memcpy(values, &lanes, sizeof lanes);
}

/* For numbers below 2⁵². */
EB_ALWAYS_INLINE EbLanes eb_lanes_from_whole(EbLaneBits whole)
{
    return (EbLanes)(whole | (EbLaneBits)eb_lanes_all(0x1p52)) - 0x1p52;
}

EB_ALWAYS_INLINE double eb_lanes_sum(EbLanes lanes)
{
    double sum = 0;
    for (int i = 0; i < EB_N_LANES; i++)
        sum += lanes[i];
    return sum;
}

/* `lanes` where `test` exceeds `bound`, and 0 elsewhere, even in place of an infinity. */
EB_ALWAYS_INLINE EbLanes eb_lanes_where_above(EbLanes lanes, EbLanes test, double bound)
{
    return (EbLanes)((EbLaneBits)lanes & (EbLaneBits)(test > bound));
}

/* Likewise, where `test` is not NaN. */
EB_ALWAYS_INLINE EbLanes eb_lanes_where_present(EbLanes lanes, EbLanes test)
{
    return (EbLanes)((EbLaneBits)lanes & (EbLaneBits)(test >= -INFINITY));
}

/* `b` where `a` is NaN. */
EB_ALWAYS_INLINE EbLanes eb_lanes_max(EbLanes a, EbLanes b)
{
    const EbLaneBits is_a = (EbLaneBits)(a > b);
    return (EbLanes)(((EbLaneBits)a & is_a) | ((EbLaneBits)b & ~is_a));
}

/* exp(x) for x ≤ 0, as 2ⁿ·exp(r) with |r| ≤ ½ log 2 and a Taylor polynomial of degree 12. Below
 * −600 it gives 0, which keeps later products out of the slow subnormal range. */
EB_ALWAYS_INLINE EbLanes eb_lanes_exp(EbLanes x)
{
    /* Adding 1.5·2⁵² rounds to an integer and leaves it in the low bits. */
    const EbLanes shifted = x * M_LOG2E + 0x1.8p52;
    const EbLanes n = shifted - 0x1.8p52;
    const EbLanes r = (x - n * 0x1.62e42feep-1) - n * 0x1.a39ef35793c76p-33;
    const EbLanes r2 = r * r;
    const EbLanes r4 = r2 * r2;

    const EbLanes low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const EbLanes middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const EbLanes high = (1.0 / 40320 + r * (1.0 / 362880)) +
                         r2 * (1.0 / 3628800 + r * (1.0 / 39916800)) + r4 * (1.0 / 479001600);
    const EbLanes exp_r = low + r4 * (middle + r4 * high);
    return eb_lanes_where_above((EbLanes)((EbLaneBits)exp_r + ((EbLaneBits)shifted << 52)), x,
                                -600);
}

/* log(x) for x ≥ 1, as n·log 2 + 2·atanh((m − 1)/(m + 1)) with √½ ≤ m < √2. */
EB_ALWAYS_INLINE EbLanes eb_lanes_log(EbLanes x)
{
    const EbLaneBits exponent = ((EbLaneBits)x - (EbLaneBits)eb_lanes_all(M_SQRT1_2)) >> 52;
    const EbLanes m = (EbLanes)((EbLaneBits)x - (exponent << 52));
    const EbLanes n = eb_lanes_from_whole(exponent);
    const EbLanes s = (m - 1) / (m + 1);

    EbLanes series = eb_lanes_all(1.0 / 19);
#pragma GCC unroll 9
    for (int odd = 17; odd > 0; odd -= 2)
        series = series * (s * s) + 1.0 / odd;
    return n * M_LN2 + 2 * s * series;
}
