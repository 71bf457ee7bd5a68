/* Tests by simulation under the null hypothesis. A replicate is a pure function of the seed and its
 * number. */
#pragma once

#include "core/resample/tied-values.h"

typedef enum {
    EB_NULL_NORMAL,
    EB_NULL_SHIFT,
    EB_NULL_PERMUTATION,
} EbNullScheme;

typedef enum {
    EB_TWO_SIDED,
    EB_LESS,
    EB_GREATER,
} EbAlternative;

/* What is tested. It borrows its rows. */
typedef struct {
    EbRows rows;
    double noise;      /* how far rounding may have moved a row, beyond its own last digit */
    gboolean is_share; /* if it has only 0 and 1, no other value is possible */
    guint64 seed;
} EbTested;

/* A plain value that borrows its rows. For a permutation, the first group's come first. */
typedef struct {
    EbNullScheme scheme;
    guint64 seed;
    EbRows rows;
    EbSummary summary;
    gsize n_first;
    double noise;      /* in a row, all told */
    gboolean is_flat;  /* the rows differ by no more than that */
    EbTiedValues tied; /* what is drawn from in the place of the scheme, if it has any values */
    double null;
    double null_se; /* of the mean of such draws */

    double estimate;  /* the mean, or the first group's less the second's */
    double statistic; /* t for one mean, z for tied values, and the estimate for two groups */
    double slack;     /* a replicate this near to it is tied with it */
    double t;         /* of the classical test: Student's, or Welch's; NaN without a spread */
    double df;
    double unit; /* of the statistic, that one of t stands for */
} EbNullTest;

EbNullTest eb_null_test_of_mean(EbNullScheme scheme, const EbTested *tested, double null);
EbNullTest eb_null_test_of_groups(const EbTested *tested, gsize n_first);

/* Whether the null hypothesis is a share that cannot give both 0 and 1. */
static inline gboolean eb_null_test_is_impossible(const EbNullTest *test)
{
    return test->tied.n > 0 &&
           !(test->null > test->tied.values[0] && test->null < test->tied.values[test->tied.n - 1]);
}

/* The standard error of the difference in means over the one that shuffling gives it, where unequal
 * spreads and sizes part the two enough to matter; otherwise 1. */
double eb_null_test_imbalance(const EbNullTest *test);

/* Infinite for a resample without a spread, and NaN if the sample has none. `scratch` has room for
 * n values. */
double eb_null_test_replicate(const EbNullTest *test, guint64 replicate, double *scratch);

/* Whether a replicate is at least as extreme as the statistic, to within rounding. */
gboolean eb_null_test_is_extreme(const EbNullTest *test, EbAlternative alternative,
                                 double replicate);

double eb_null_test_classical_p(const EbNullTest *test, EbAlternative alternative);
