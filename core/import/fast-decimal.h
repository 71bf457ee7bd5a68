/* The double nearest to a decimal number, for the cases that need no long arithmetic. strtod()
 * takes ten times as long over them, and is left the rest. */
#pragma once

#include <glib.h>

/* So many digits always fit in `digits`. */
#define EB_MOST_DECIMAL_DIGITS 19

double eb_decimal_divide(guint64 digits, int exponent);

/* digits·10^exponent, correctly rounded; NaN if it cannot be had quickly. */
static inline double eb_decimal_value(guint64 digits, int exponent)
{
    static const double tens[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    /* Two exact doubles and one operation round correctly (Clinger 1990). */
    if (digits >> 53 != 0 || ABS(exponent) >= (int)G_N_ELEMENTS(tens))
        return eb_decimal_divide(digits, exponent);
    return exponent <= 0 ? (double)(gint64)digits / tens[-exponent]
                         : (double)(gint64)digits * tens[exponent];
}
