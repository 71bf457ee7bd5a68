#include "core/resample/null-tests.h"

#include "core/resample/scheme.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* The t statistic of a mean that lies `distance` from the null. */
static double studentize(const EbSummary *summary, double distance)
{
    return summary->rms > 0 ? distance / (eb_summary_sd(summary) / sqrt(summary->total)) : NAN;
}

EbNullTest eb_null_test_of_mean(EbNullScheme scheme, EbRows rows, double null, guint64 seed)
{
    const EbSummary summary = eb_summarise(rows);
    const double t = studentize(&summary, -eb_summary_deviation(&summary, null));
    return (EbNullTest){scheme, seed, rows, summary, 0, summary.mean, t, t, (double)rows.n - 1, 1};
}

EbNullTest eb_null_test_of_groups(EbRows rows, gsize n_first, guint64 seed)
{
    const EbSummary a = eb_summarise(eb_rows_slice(rows, 0, n_first));
    const EbSummary b = eb_summarise(eb_rows_slice(rows, n_first, rows.n));
    const double difference = (a.mean - b.mean) + (a.residue - b.residue);
    const double se_a = eb_summary_sd(&a) / sqrt(a.total);
    const double se = hypot(se_a, eb_summary_sd(&b) / sqrt(b.total));
    const double share = pow(se_a / se, 2);
    const double df =
        1 / (share * share / (a.total - 1) + (1 - share) * (1 - share) / (b.total - 1));
    return (EbNullTest){EB_NULL_PERMUTATION,
                        seed,
                        rows,
                        eb_summarise(rows),
                        n_first,
                        difference,
                        difference,
                        se > 0 ? difference / se : NAN,
                        df,
                        se};
}

/* The t statistic is the same for any mean and sd, so standard normals stand for N(μ₀, σ̂²). */
static double replicate_normal(const EbNullTest *test, EbRandom *random, double *values)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    for (gsize i = 0; i < test->rows.n; i++)
        values[i] = gsl_ran_gaussian_ziggurat(&generator, 1);
    const EbSummary summary = eb_summarise((EbRows){values, NULL, test->rows.n});
    return studentize(&summary, summary.mean);
}

/* Shifting the sample onto μ₀ is the same as measuring a resample's mean from the sample's. */
static double replicate_shifted(const EbNullTest *test, guint64 replicate, double *weights)
{
    eb_scheme_draw(&(EbScheme){.seed = test->seed}, replicate, weights, test->rows.n);
    const EbSummary summary =
        eb_summarise_near((EbRows){test->rows.values, weights, test->rows.n}, &test->summary);
    const double error = eb_summary_deviation(&test->summary, summary.mean) + summary.residue;
    const double t = studentize(&summary, error);
    /* Leaving out the resamples without a spread would drop just the most extreme ones. */
    return !isnan(t) ? t : fabs(error) > 1e-9 * test->summary.rms ? copysign(INFINITY, error) : 0;
}

/* Each row joins the first group with the chance that leaves that group its size. Deviations sum to
 * 0, so the first group's sum gives the difference of the means. */
static double replicate_permuted(const EbNullTest *test, EbRandom *random)
{
    const gsize n = test->rows.n;
    double sum = 0;
    for (gsize row = 0, n_wanted = test->n_first; n_wanted > 0; row++) {
        const gboolean joins = eb_random_index(random, (guint32)(n - row)) < n_wanted;
        sum += joins ? eb_summary_deviation(&test->summary, test->rows.values[row]) : 0;
        n_wanted -= joins ? 1 : 0;
    }
    return sum / (double)test->n_first + sum / (double)(n - test->n_first);
}

double eb_null_test_replicate(const EbNullTest *test, guint64 replicate, double *scratch)
{
    if (test->scheme == EB_NULL_SHIFT)
        return replicate_shifted(test, replicate, scratch);
    EbRandom random = eb_random_stream(test->seed, EB_STREAM_REPLICATE, replicate);
    return test->scheme == EB_NULL_NORMAL ? replicate_normal(test, &random, scratch)
                                          : replicate_permuted(test, &random);
}

gboolean eb_null_test_is_extreme(const EbNullTest *test, EbAlternative alternative,
                                 double replicate)
{
    const double slack = 1e-9 * (test->scheme == EB_NULL_PERMUTATION ? test->summary.rms : 1);
    if (alternative == EB_TWO_SIDED)
        return fabs(replicate) >= fabs(test->statistic) - slack;
    return alternative == EB_LESS ? replicate <= test->statistic + slack
                                  : replicate >= test->statistic - slack;
}

double eb_null_test_classical_p(const EbNullTest *test, EbAlternative alternative)
{
    if (!isfinite(test->t + test->df))
        return NAN;
    if (alternative == EB_TWO_SIDED)
        return 2 * gsl_cdf_tdist_Q(fabs(test->t), test->df);
    return gsl_cdf_tdist_Q(alternative == EB_LESS ? -test->t : test->t, test->df);
}
