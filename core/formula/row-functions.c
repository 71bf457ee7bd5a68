/* The operators, and the functions that work row by row. A truth is 1 or 0. */
#include "core/formula/functions.h"

#include <math.h>

#define DEFINE(name, result)                                                                       \
    static double name(const double *x)                                                            \
    {                                                                                              \
        return result;                                                                             \
    }

/* clang-format off */
DEFINE(add, x[0] + x[1])
DEFINE(subtract, x[0] - x[1])
DEFINE(multiply, x[0] * x[1])
DEFINE(divide, x[0] / x[1])
DEFINE(power, x[1] == 2 ? x[0] * x[0] : pow(x[0], x[1]))
DEFINE(keep, x[0])
DEFINE(negate, -x[0])
DEFINE(is_less, x[0] < x[1])
DEFINE(is_more, x[0] > x[1])
DEFINE(is_at_most, x[0] <= x[1])
DEFINE(is_at_least, x[0] >= x[1])
DEFINE(is_equal, x[0] == x[1])
DEFINE(is_unequal, x[0] != x[1])
DEFINE(is_false, x[0] == 0)
DEFINE(is_missing, isnan(x[0]) != 0)
DEFINE(natural_log, log(x[0]))
DEFINE(log_to_base, log(x[0]) / log(x[1]))
DEFINE(binary_log, log2(x[0]))
DEFINE(decimal_log, log10(x[0]))
DEFINE(exponential, exp(x[0]))
DEFINE(root, sqrt(x[0]))
DEFINE(size, fabs(x[0]))
DEFINE(sine, sin(x[0]))
DEFINE(cosine, cos(x[0]))
DEFINE(round_down, floor(x[0]))
DEFINE(round_up, ceil(x[0]))
DEFINE(round_to_even, nearbyint(x[0]))
/* clang-format on */

/* In binary, 981.4 − 981.3 and 1204.8 − 1204.7 differ from the thirteenth digit on, which would
 * break ties and pass for spread. So decimals of up to 14 digits add up as whole numbers. */
static double add_decimals(const double *x)
{
    static const double scales[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const double largest = MAX(fabs(x[0]), fabs(x[1]));
    if (!(largest > 0 && largest < 1e14))
        return add(x);

    const double places = 14 - floor((ilogb(largest) + 1) * G_LOG_2_BASE_10);
    const double scale = scales[(gsize)MIN(places, 22)];
    const double a = rint(x[0] * scale);
    const double b = rint(x[1] * scale);
    return a / scale == x[0] && b / scale == x[1] ? (a + b) / scale : add(x);
}

static double subtract_decimals(const double *x)
{
    return add_decimals((const double[]){x[0], -x[1]});
}

/* As in R: the nearer of the two candidates as they are stored, and the even one in a tie. */
static double round_to_places(const double *x)
{
    const double scale = pow(10, round(x[1]));
    const double down = floor(x[0] * scale);
    const double below = x[0] - down / scale;
    const double above = (down + 1) / scale - x[0];
    return (below < above || (below == above && fmod(down, 2) == 0) ? down : down + 1) / scale;
}

static gboolean is_true(double x)
{
    return x != 0 && !isnan(x);
}

/* As in R, a missing truth does not matter where the other settles it. */
static double both(const double *x)
{
    if (x[0] == 0 || x[1] == 0)
        return 0;
    return isnan(x[0]) || isnan(x[1]) ? NAN : 1;
}

static double either(const double *x)
{
    if (is_true(x[0]) || is_true(x[1]))
        return 1;
    return isnan(x[0]) || isnan(x[1]) ? NAN : 0;
}

static double select_where(const double *x)
{
    return is_true(x[1]) ? x[0] : NAN;
}

static double choose(const double *x)
{
    return isnan(x[0]) ? NAN : x[x[0] != 0 ? 1 : 2];
}

const EbRowFunction eb_row_functions[] = {
    {"+", 2, EB_GIVES_NUMBERS, add, .apply_to_decimals = add_decimals},
    {"+", 1, EB_GIVES_NUMBERS, keep},
    {"-", 2, EB_GIVES_NUMBERS, subtract, .apply_to_decimals = subtract_decimals},
    {"-", 1, EB_GIVES_NUMBERS, negate},
    {"*", 2, EB_GIVES_NUMBERS, multiply},
    {"/", 2, EB_GIVES_NUMBERS, divide},
    {"^", 2, EB_GIVES_NUMBERS, power},
    {"<", 2, EB_COMPARES, is_less},
    {">", 2, EB_COMPARES, is_more},
    {"<=", 2, EB_COMPARES, is_at_most},
    {">=", 2, EB_COMPARES, is_at_least},
    {"==", 2, EB_COMPARES, is_equal},
    {"!=", 2, EB_COMPARES, is_unequal},
    {"!", 1, EB_GIVES_TRUTHS, is_false},
    {"&", 2, EB_GIVES_TRUTHS, both, TRUE},
    {"|", 2, EB_GIVES_TRUTHS, either, TRUE},
    {"[", 2, EB_SELECTS, select_where, TRUE},
    {"ifelse", 3, EB_CHOOSES, choose, TRUE},
    {"is.na", 1, EB_TESTS_PRESENCE, is_missing, TRUE},
    {"log", 1, EB_GIVES_NUMBERS, natural_log},
    {"log", 2, EB_GIVES_NUMBERS, log_to_base},
    {"log2", 1, EB_GIVES_NUMBERS, binary_log},
    {"log10", 1, EB_GIVES_NUMBERS, decimal_log},
    {"exp", 1, EB_GIVES_NUMBERS, exponential},
    {"sqrt", 1, EB_GIVES_NUMBERS, root},
    {"abs", 1, EB_GIVES_NUMBERS, size},
    {"sin", 1, EB_GIVES_NUMBERS, sine},
    {"cos", 1, EB_GIVES_NUMBERS, cosine},
    {"floor", 1, EB_GIVES_NUMBERS, round_down, .is_stepwise = TRUE},
    {"ceiling", 1, EB_GIVES_NUMBERS, round_up, .is_stepwise = TRUE},
    {"round", 1, EB_GIVES_NUMBERS, round_to_even, .is_stepwise = TRUE},
    {"round", 2, EB_GIVES_NUMBERS, round_to_places, .is_stepwise = TRUE},
    {NULL},
};
