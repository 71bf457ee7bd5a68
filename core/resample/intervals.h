/* From sorted replicates to a standard error, a bias and confidence intervals. Everything here is a
 * plain value, and NaN stands for what does not exist. An infinite replicate keeps its place in the
 * order, so an end may be infinite too. */
#pragma once

#include "core/resample/jackknife.h"
#include "core/resample/resampler.h"

typedef enum {
    EB_INTERVAL_NORMAL,
    EB_INTERVAL_BASIC,
    EB_INTERVAL_PERCENTILE,
    EB_INTERVAL_BCA,
    EB_INTERVAL_STUDENTIZED,
    EB_INTERVAL_T,
    EB_N_INTERVALS
} EbIntervalKind;

/* What the intervals need to know besides the replicates. */
typedef struct {
    double estimate;
    double acceleration; /* from the jackknife */
    double inner_se;     /* the sample's, found as those of the pivots were */
    double classical_se; /* by normal theory, where that gives one */
    gsize n_rows;
    EbSchemeKind scheme;
    double classical_df;
    gboolean is_sd;        /* so that its classical interval is from χ², not from t */
    const char *objection; /* why it has no interval but the classical, translated; or NULL */
} EbBasis;

typedef struct {
    EbBasis basis;
    const double *sorted; /* borrowed, like `pivots` */
    gsize n;
    const double *pivots; /* sorted */
    gsize n_pivots;

    gsize n_infinite; /* with any, it has no mean, error or bias */
    double mean;
    double se;
    double se_error; /* its Monte Carlo error */
    double bias;
    double z0; /* BCa's bias correction */
} EbBootstrapDistribution;

typedef struct {
    double lower;
    double upper;
    double lower_error; /* the Monte Carlo standard error of each end */
    double upper_error;
    double n_beyond;     /* replicates in the thinner tail, on which that end rests */
    const char *absence; /* why there is no such interval, translated; or NULL */
} EbInterval;

EbBasis eb_basis_of(const EbResampler *resampler, const EbJackknife *jackknife, const EbPool *pool);

/* (t* − t)/SE*. Without a spread it is as good as infinite. */
double eb_pivot_of(EbReplicate replicate, double estimate);

/* It has no pivots until the caller gives it some. */
EbBootstrapDistribution eb_bootstrap_distribution_of(const EbBasis *basis, const double *sorted,
                                                     gsize n);

/* Those of some sorted values that are finite. */
EbRows eb_finite_part(EbRows sorted);

/* Why an interval does not go with a scheme, translated; NULL if it does. */
const char *eb_interval_mismatch(EbIntervalKind kind, EbSchemeKind scheme);

/* Φ(z₀ + (z₀ + z)/(1 − a·(z₀ + z))): the share of the replicates below BCa's end for the normal
 * quantile z. NaN where the acceleration is too strong for that. */
double eb_bca_share(double z0, double acceleration, double z);

/* The quantile of n > 0 sorted replicates, which may be infinite. */
double eb_replicate_quantile(EbRows sorted, double share);

/* 0 < level < 1. */
EbInterval eb_interval(const EbBootstrapDistribution *distribution, EbIntervalKind kind,
                       double level);

/* sup|F − G| between the distributions of two sets of sorted values, each less a centre. */
double eb_kolmogorov_distance(EbRows first, double first_centre, EbRows second,
                              double second_centre);
