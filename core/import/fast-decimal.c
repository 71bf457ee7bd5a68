#include "core/import/fast-decimal.h"

#include <math.h>

/* 10⁻ᵏ is 2⁻ᵏ/5ᵏ, and 5ᵏ fits a word up to k = 27. The quotient has at least 63 bits, and its last
 * records any remainder, so that the one rounding to 53 bits goes the right way. */
double eb_decimal_divide(guint64 digits, int exponent)
{
#ifdef __SIZEOF_INT128__
    if (exponent > 0 || exponent < -27 || digits == 0)
        return NAN;

    guint64 divisor = 1;
    for (guint64 power = 5, left = (guint64)-exponent; left > 0; left /= 2, power *= power)
        divisor *= left % 2 == 1 ? power : 1;
    const int shift = __builtin_clzll(digits) + 63 - __builtin_clzll(divisor);
    const unsigned __int128 dividend = (unsigned __int128)digits << shift;
    const guint64 quotient = (guint64)(dividend / divisor);
    return ldexp((double)(quotient | ((guint64)dividend != quotient * divisor)), exponent - shift);
#else
    return NAN;
#endif
}
