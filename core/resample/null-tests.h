/* Tests by simulation under the null hypothesis. A replicate is a pure function of the seed and its
 * number. */
#pragma once

#include "core/numeric/weighted-summary.h"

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

/* A plain value that borrows its rows. For a permutation, the first group's come first. */
typedef struct {
    EbNullScheme scheme;
    guint64 seed;
    EbRows rows;
    EbSummary summary;
    gsize n_first;

    double estimate;  /* the mean, or the first group's less the second's */
    double statistic; /* t for one mean, and the estimate for two */
    double t;         /* of the classical test: Student's, or Welch's; NaN without a spread */
    double df;
    double unit; /* of the statistic, that one of t stands for */
} EbNullTest;

EbNullTest eb_null_test_of_mean(EbNullScheme scheme, EbRows rows, double null, guint64 seed);
EbNullTest eb_null_test_of_groups(EbRows rows, gsize n_first, guint64 seed);

/* Infinite for a resample without a spread. `scratch` has room for n values. */
double eb_null_test_replicate(const EbNullTest *test, guint64 replicate, double *scratch);

/* Whether a replicate is at least as extreme as the statistic, to within rounding. */
gboolean eb_null_test_is_extreme(const EbNullTest *test, EbAlternative alternative,
                                 double replicate);

double eb_null_test_classical_p(const EbNullTest *test, EbAlternative alternative);
