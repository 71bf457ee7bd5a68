#include "core/resample/intervals.h"

#include "core/numeric/histogram.h"
#include "core/numeric/summary.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* z₀ = Φ⁻¹(share of the replicates below the estimate), where a tie counts half. Sums taken in
 * another order differ in their last bits, so ties are judged to within rounding. */
static double find_z0(const EbDistribution *d)
{
    const double slack = 8 * DBL_EPSILON * fabs(d->estimate) + 1e-10 * d->se + DBL_TRUE_MIN;
    const gsize below = eb_count_below(d->sorted, d->n, d->estimate - slack);
    const gsize up_to = eb_count_below(d->sorted, d->n, d->estimate + slack);
    const double z0 = gsl_cdf_ugaussian_Pinv((double)(below + up_to) / 2 / (double)d->n);
    return isfinite(z0) ? z0 : NAN;
}

EbDistribution eb_distribution_of(double estimate, const double *sorted, gsize n,
                                  double acceleration)
{
    const EbSummary summary = eb_summarise((EbRows){sorted, NULL, n});
    EbDistribution distribution = {
        .estimate = estimate,
        .sorted = sorted,
        .n = n,
        .mean = summary.mean,
        .se = eb_summary_sd(&summary),
        .bias = -eb_summary_deviation(&summary, estimate) + 0.0, /* never −0 */
        .z0 = NAN,
        .acceleration = acceleration,
    };
    if (n >= 2)
        distribution.z0 = find_z0(&distribution);
    return distribution;
}

static EbInterval absent(const char *reason)
{
    return (EbInterval){NAN, NAN, INFINITY, reason};
}

static EbInterval between_quantiles(const EbDistribution *d, double low, double high)
{
    return (EbInterval){eb_quantile_sorted(d->sorted, d->n, low),
                        eb_quantile_sorted(d->sorted, d->n, high),
                        fmin(low, 1 - high) * (double)d->n, NULL};
}

/* The quantiles at Φ(z₀ + (z₀ ± z)/(1 − a·(z₀ ± z))). */
static EbInterval bca(const EbDistribution *d, double z)
{
    if (isnan(d->acceleration))
        return absent(_("the sample is too small for the jackknife"));
    if (isnan(d->z0))
        return absent(_("all replicates lie on one side of the estimate"));

    double shares[2];
    for (int end = 0; end < 2; end++) {
        const double shifted = d->z0 + (end == 0 ? -z : z);
        const double stretch = 1 - d->acceleration * shifted;
        if (stretch <= 0)
            return absent(_("the statistic is too skewed for this level"));
        shares[end] = gsl_cdf_ugaussian_P(d->z0 + shifted / stretch);
    }
    return between_quantiles(d, shares[0], shares[1]);
}

EbInterval eb_interval(const EbDistribution *distribution, EbIntervalKind kind, double level)
{
    if (distribution->n < 2)
        return absent(_("it takes at least two replicates"));

    const double t = distribution->estimate;
    const double tail = (1 - level) / 2;
    const double z = gsl_cdf_ugaussian_Qinv(tail);
    const EbInterval percentile = between_quantiles(distribution, tail, 1 - tail);

    switch (kind) {
    case EB_INTERVAL_NORMAL:
        return (EbInterval){t - z * distribution->se, t + z * distribution->se, INFINITY, NULL};
    case EB_INTERVAL_BASIC:
        return (EbInterval){t - (percentile.upper - t), t - (percentile.lower - t),
                            percentile.n_beyond, NULL};
    case EB_INTERVAL_BCA:
        return bca(distribution, z);
    default:
        return percentile;
    }
}
