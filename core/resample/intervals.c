#include "core/resample/intervals.h"

#include "core/numeric/histogram.h"
#include "core/numeric/special-functions.h"
#include "core/numeric/weighted-summary.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static const double boundless = 1e100;

EbBasis eb_basis_of(const EbResampler *resampler, const EbJackknife *jackknife, const EbPool *pool)
{
    const EbStatistic *statistic = resampler->statistic;
    const EbStratifiedError classical = eb_resampler_classical_error(resampler);
    return (EbBasis){
        .estimate = statistic->estimate,
        .acceleration = jackknife->acceleration,
        .inner_se = eb_resampler_standard_error(resampler, pool),
        .classical_se = classical.se,
        .n_rows = statistic->n,
        .scheme = resampler->scheme.kind,
        .classical_df = classical.df,
    };
}

double eb_pivot_of(EbReplicate replicate, double estimate)
{
    const double error = replicate.value - estimate;
    if (isinf(replicate.value))
        return copysign(boundless, error);
    /* A spread this small is only the rounding in values that are all equal. */
    if (replicate.se <= 16 * DBL_EPSILON * fabs(replicate.value) && !isnan(error))
        return fabs(error) <= 8 * DBL_EPSILON * fabs(estimate) ? 0 : copysign(boundless, error);
    return CLAMP(error / replicate.se, -boundless, boundless);
}

/* z₀ = Φ⁻¹(share of the replicates below the estimate), where a tie counts half. Sums taken in
 * another order differ in their last bits, so ties are judged to within rounding. */
static double find_z0(const EbBootstrapDistribution *d, double spread)
{
    const double t = d->basis.estimate;
    const double slack = 8 * DBL_EPSILON * fabs(t) + 1e-10 * spread + DBL_TRUE_MIN;
    const gsize below = eb_count_below(d->sorted, d->n, t - slack);
    const gsize up_to = eb_count_below(d->sorted, d->n, t + slack);
    const double z0 = gsl_cdf_ugaussian_Pinv((double)(below + up_to) / 2 / (double)d->n);
    return isfinite(z0) ? z0 : NAN;
}

/* An sd from B values has the relative variance (kurtosis − 1)/(4B). */
static double find_se_error(const EbBootstrapDistribution *d, const EbSummary *summary)
{
    double fourths = 0;
    for (gsize b = 0; b < d->n && summary->rms > 0; b++) {
        const double z = eb_summary_deviation(summary, d->sorted[b]) / summary->rms;
        fourths += z * z * z * z;
    }
    return d->se * sqrt(fmax(fourths / (double)d->n - 1, 0) / (4 * (double)d->n));
}

EbRows eb_finite_part(EbRows sorted)
{
    const gsize first = eb_count_below(sorted.values, sorted.n, -DBL_MAX);
    const gsize end = eb_count_below(sorted.values, sorted.n, INFINITY);
    return (EbRows){first > 0 ? sorted.values + first : sorted.values, NULL, end - first};
}

/* The sd, unless a few wild replicates make that larger than the range of the middle half. */
static double find_spread(EbRows finite, const EbSummary *summary)
{
    const double range =
        finite.n > 0 ? finite.values[finite.n - 1 - finite.n / 4] - finite.values[finite.n / 4] : 0;
    return range > 0 ? fmin(summary->rms, range) : finite.n > 0 ? summary->rms : 0;
}

EbBootstrapDistribution eb_bootstrap_distribution_of(const EbBasis *basis, const double *sorted,
                                                     gsize n)
{
    const EbRows finite = eb_finite_part((EbRows){sorted, NULL, n});
    EbSummary summary = eb_summarise(finite);
    const double spread = find_spread(finite, &summary);
    if (finite.n < n)
        summary.mean = summary.rms = NAN;
    /* Replicates that differ only by rounding are all the same. */
    else if (n > 0 && sorted[n - 1] - sorted[0] <= 16 * DBL_EPSILON * fabs(sorted[0]))
        summary.rms = 0;

    EbBootstrapDistribution distribution = {
        .basis = *basis,
        .sorted = sorted,
        .n = n,
        .n_infinite = n - finite.n,
        .mean = summary.mean,
        .se = eb_summary_sd(&summary),
        .bias = -eb_summary_deviation(&summary, basis->estimate) + 0.0, /* never −0 */
    };
    distribution.z0 = n >= 2 ? find_z0(&distribution, spread) : NAN;
    distribution.se_error = find_se_error(&distribution, &summary);
    return distribution;
}

static EbInterval absent(const char *reason)
{
    return (EbInterval){NAN, NAN, NAN, NAN, INFINITY, reason};
}

/* An end as a share of the replicates, with B times the variance of that share. */
typedef struct {
    double share;
    double variance;
} End;

static End fixed_end(double share)
{
    return (End){share, share * (1 - share)};
}

/* Between a finite value and an infinite one, the quantile is infinite, as in R. */
double eb_replicate_quantile(EbRows sorted, double share)
{
    const double place = share * (double)(sorted.n - 1);
    const double below = sorted.values[(gsize)place];
    const double above = sorted.values[(gsize)ceil(place)];
    if (isinf(below) || isinf(above))
        return below + above;
    return place == floor(place) ? below : eb_quantile_sorted(sorted.values, sorted.n, share);
}

/* Half the distance between the quantiles one standard error of the share to either side. */
static double error_of(EbRows sorted, End end)
{
    const double reach = sqrt(fmax(end.variance, 0) / (double)sorted.n);
    const double low = fmax(end.share - reach, 0);
    const double high = fmin(end.share + reach, 1);
    const double span = eb_replicate_quantile(sorted, high) - eb_replicate_quantile(sorted, low);
    if (!isfinite(span))
        return NAN;
    return high > low ? span * reach / (high - low) : 0;
}

static EbInterval between(EbRows sorted, End low, End high)
{
    return (EbInterval){eb_replicate_quantile(sorted, low.share),
                        eb_replicate_quantile(sorted, high.share),
                        error_of(sorted, low),
                        error_of(sorted, high),
                        fmin(low.share, 1 - high.share) * (double)sorted.n,
                        NULL};
}

/* t − scale·(q − centre), for each end q. */
static EbInterval reflect(EbInterval quantiles, double t, double centre, double scale)
{
    return (EbInterval){t - scale * (quantiles.upper - centre),
                        t - scale * (quantiles.lower - centre),
                        scale * quantiles.upper_error,
                        scale * quantiles.lower_error,
                        quantiles.n_beyond,
                        NULL};
}

double eb_bca_share(double z0, double acceleration, double z)
{
    const double stretch = 1 - acceleration * (z0 + z);
    return stretch > 0 ? gsl_cdf_ugaussian_P(z0 + (z0 + z) / stretch) : NAN;
}

/* Its share moves `gain` times as far as the share p₀ behind z₀, which comes from the same
 * replicates. */
static End bca_end(const EbBootstrapDistribution *d, double z)
{
    const double stretch = 1 - d->basis.acceleration * (d->z0 + z);
    const double adjusted = d->z0 + (d->z0 + z) / stretch;
    const double p = eb_bca_share(d->z0, d->basis.acceleration, z);
    const double p0 = gsl_cdf_ugaussian_P(d->z0);
    const double gain = gsl_ran_ugaussian_pdf(adjusted) * (1 + 1 / (stretch * stretch)) /
                        gsl_ran_ugaussian_pdf(d->z0);
    return (End){p, p * (1 - p) + gain * gain * p0 * (1 - p0) - 2 * gain * (fmin(p, p0) - p * p0)};
}

static EbInterval bca(const EbBootstrapDistribution *d, double z)
{
    if (isnan(d->basis.acceleration))
        return absent(_("the statistic has no finite value without one of the rows"));
    if (isnan(d->z0))
        return absent(_("all replicates lie on one side of the estimate"));

    const End low = bca_end(d, -z);
    const End high = bca_end(d, z);
    if (isnan(low.share + high.share))
        return absent(_("the statistic is too skewed for this level"));
    return between((EbRows){d->sorted, NULL, d->n}, low, high);
}

static EbInterval studentized(const EbBootstrapDistribution *d, double tail)
{
    if (d->n_pivots < 2 || isnan(d->basis.inner_se))
        return absent(_("the resamples have no standard errors of their own"));
    /* Those without one may be just the resamples that would make up a tail. */
    if ((double)d->n_pivots < (1 - tail) * (double)d->n)
        return absent(_("too many resamples have no standard error of their own"));

    EbInterval pivots =
        between((EbRows){d->pivots, NULL, d->n_pivots}, fixed_end(tail), fixed_end(1 - tail));
    const double most = sqrt(boundless);
    if (pivots.lower < -most || pivots.upper > most)
        return absent(d->n_infinite > 0
                          ? _("too many resamples have no standard error of their own")
                          : _("too many resamples have no spread"));
    pivots.lower_error = pivots.lower_error < most ? pivots.lower_error : NAN;
    pivots.upper_error = pivots.upper_error < most ? pivots.upper_error : NAN;
    return reflect(pivots, d->basis.estimate, 0, d->basis.inner_se);
}

static EbInterval around(double t, double reach, double error)
{
    return (EbInterval){t - reach, t + reach, error, error, INFINITY, NULL};
}

static EbInterval classical(const EbBasis *basis, double tail)
{
    const double df = basis->classical_df;
    if (isnan(basis->classical_se))
        return absent(_("it is only for a mean"));
    if (df == 0 && basis->scheme == EB_SCHEME_STRATIFIED)
        return absent(_("every stratum has a single row"));
    if (!basis->is_sd)
        return around(basis->estimate, eb_t_critical(tail, df) * basis->classical_se, 0);

    const double z = gsl_cdf_ugaussian_Qinv(tail);
    return (EbInterval){basis->estimate * sqrt(df / eb_chi_squared_quantile(z, df)),
                        basis->estimate * sqrt(df / eb_chi_squared_quantile(-z, df)),
                        .n_beyond = INFINITY};
}

const char *eb_interval_mismatch(EbIntervalKind kind, EbSchemeKind scheme)
{
    if (kind >= EB_INTERVAL_BCA && eb_scheme_is_for_series(scheme))
        return _("it takes the rows to be independent");
    if (kind == EB_INTERVAL_BCA && scheme == EB_SCHEME_PARAMETRIC)
        return _("it needs a scheme that resamples the rows");
    if (kind == EB_INTERVAL_STUDENTIZED && scheme == EB_SCHEME_BAYESIAN)
        return _("a weighted sample has no resamples of its own");
    return NULL;
}

static EbInterval find_interval(const EbBootstrapDistribution *d, EbIntervalKind kind, double tail)
{
    const double t = d->basis.estimate;
    const double z = gsl_cdf_ugaussian_Qinv(tail);
    if (eb_interval_mismatch(kind, d->basis.scheme) != NULL)
        return absent(eb_interval_mismatch(kind, d->basis.scheme));
    if (kind == EB_INTERVAL_T)
        return classical(&d->basis, tail);
    if (d->basis.objection != NULL)
        return absent(d->basis.objection);
    if (d->n < 2)
        return absent(_("it takes at least two replicates"));
    if (kind == EB_INTERVAL_NORMAL && d->n_infinite > 0)
        return absent(_("infinite replicates leave no standard error"));
    if (kind == EB_INTERVAL_NORMAL)
        return around(t, z * d->se, z * d->se_error);
    if (kind == EB_INTERVAL_BCA)
        return bca(d, z);
    if (kind == EB_INTERVAL_STUDENTIZED)
        return studentized(d, tail);

    const EbInterval percentile =
        between((EbRows){d->sorted, NULL, d->n}, fixed_end(tail), fixed_end(1 - tail));
    return kind == EB_INTERVAL_BASIC ? reflect(percentile, t, t, 1) : percentile;
}

EbInterval eb_interval(const EbBootstrapDistribution *distribution, EbIntervalKind kind,
                       double level)
{
    const EbInterval interval = find_interval(distribution, kind, (1 - level) / 2);
    const gboolean is_unbounded = distribution->n_infinite > 0 && interval.upper > interval.lower;
    return interval.absence != NULL || is_unbounded || isfinite(interval.upper - interval.lower)
               ? interval
               : absent(_("its ends are too far out to hold"));
}

double eb_kolmogorov_distance(EbRows first, double first_centre, EbRows second,
                              double second_centre)
{
    /* Values that differ only by the rounding of the subtraction are ties. */
    const double slack = 16 * DBL_EPSILON * (fabs(first_centre) + fabs(second_centre));
    double distance = first.n > 0 && second.n > 0 ? 0 : NAN;

    for (gsize i = 0, j = 0; i < first.n && j < second.n;) {
        const double at =
            fmin(first.values[i] - first_centre, second.values[j] - second_centre) + slack;
        while (i < first.n && first.values[i] - first_centre <= at)
            i++;
        while (j < second.n && second.values[j] - second_centre <= at)
            j++;
        distance = fmax(distance, fabs((double)i / (double)first.n - (double)j / (double)second.n));
    }
    return distance;
}
