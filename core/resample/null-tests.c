#include "core/resample/null-tests.h"

#include "core/resample/scheme.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    /* Fewer rows than this may have only two or three values by accident. */
    FEWEST_TIED_ROWS = 10
};

/* Resamples without a spread put a floor under p, which matters from this chance of them on. */
static const double most_flat_chance = 0.01;

/* The t statistic of a mean that lies `distance` from the null. */
static double studentize(const EbSummary *summary, double distance)
{
    return summary->rms > 0 ? distance / (eb_summary_sd(summary) / sqrt(summary->total)) : NAN;
}

static EbNullTest begin(EbNullScheme scheme, const EbTested *tested)
{
    const EbExtent extent = eb_kernels()->extent(tested->rows.values, tested->rows.n);
    const double noise =
        tested->noise + DBL_EPSILON / 2 * fmax(fabs(extent.low), fabs(extent.high));
    return (EbNullTest){scheme,         tested->seed,
                        tested->rows,   eb_summarise(tested->rows),
                        .noise = noise, .is_flat = extent.high - extent.low <= 2 * noise};
}

/* None, if the scheme itself will do or the values cannot have the null mean. */
static EbTiedValues choose_tied_values(const EbNullTest *test, gboolean is_share)
{
    const EbTiedValues tied = eb_tied_values_of(test->rows, 2 * test->noise);
    const double low = tied.values[0];
    const double high = tied.values[MAX(tied.n, 1) - 1];
    const gboolean is_long = test->rows.n >= FEWEST_TIED_ROWS;
    const gboolean is_binary =
        tied.n > 0 && tied.n <= 2 && (low == 0 || low == 1) && (high == 0 || high == 1);
    if (is_binary && (test->null > 0 && test->null < 1 ? is_share || tied.n == 2
                                                       : is_share && is_long && tied.n == 2))
        return (EbTiedValues){2, {0, 1}, {0.5, 0.5}};

    const gboolean is_heavy =
        tied.n == 2 || (test->scheme == EB_NULL_SHIFT &&
                        eb_tied_values_flat_chance(&tied, test->rows.n) >= most_flat_chance);
    return is_heavy && is_long && test->null > low && test->null < high ? tied : (EbTiedValues){0};
}

/* The null hypothesis then gives the variance too, so the statistic needs no spread in the sample.
 */
static void draw_from_tied_values(EbNullTest *test)
{
    EbTiedValues *tied = &test->tied;
    if (eb_null_test_is_impossible(test))
        return;

    eb_tied_values_tilt(tied, test->null);
    test->null_se = eb_summarise((EbRows){tied->values, tied->chances, tied->n}).rms /
                    sqrt((double)test->rows.n);
    test->statistic = -eb_summary_deviation(&test->summary, test->null) / test->null_se;
    test->slack = 1e-9 + 4 * test->noise / test->null_se;
    test->is_flat = FALSE;
}

EbNullTest eb_null_test_of_mean(EbNullScheme scheme, const EbTested *tested, double null)
{
    EbNullTest test = begin(scheme, tested);
    const double distance = -eb_summary_deviation(&test.summary, null);
    test.null = null;
    test.estimate = test.summary.mean;
    test.statistic = test.t = test.is_flat ? NAN : studentize(&test.summary, distance);
    test.df = test.summary.total - 1;
    test.unit = 1;
    /* Noise moves both the distance and the sd. */
    test.slack = 1e-9 + test.noise / test.summary.rms * (4 + 2 * fabs(test.t));
    test.tied = choose_tied_values(&test, tested->is_share);
    if (test.tied.n > 0)
        draw_from_tied_values(&test);
    return test;
}

static EbSummary summarise_group(const EbNullTest *test, gboolean is_first)
{
    EbSummary summary =
        eb_summarise(is_first ? eb_rows_slice(test->rows, 0, test->n_first)
                              : eb_rows_slice(test->rows, test->n_first, test->rows.n));
    summary.rms = summary.rms > test->noise ? summary.rms : 0;
    return summary;
}

EbNullTest eb_null_test_of_groups(const EbTested *tested, gsize n_first)
{
    EbNullTest test = begin(EB_NULL_PERMUTATION, tested);
    test.n_first = n_first;
    const EbSummary a = summarise_group(&test, TRUE);
    const EbSummary b = summarise_group(&test, FALSE);
    const double se_a = eb_summary_sd(&a) / sqrt(a.total);
    const double se = hypot(se_a, eb_summary_sd(&b) / sqrt(b.total));
    const double share = pow(se_a / se, 2);

    test.estimate = test.statistic = test.is_flat ? 0 : (a.mean - b.mean) + (a.residue - b.residue);
    test.t = se > 0 ? test.estimate / se : NAN;
    test.df = 1 / (share * share / (a.total - 1) + (1 - share) * (1 - share) / (b.total - 1));
    test.unit = se;
    /* Each of two differences has the noise of two means, in which that of many rows averages out.
     */
    test.slack =
        1e-12 * test.summary.rms + 4 * test.noise * fmin(4 / sqrt(fmin(a.total, b.total)), 1);
    return test;
}

/* The one-sided p of the F test. */
static double chance_of_so_narrow(const EbSummary *narrow, const EbSummary *wide)
{
    return gsl_cdf_fdist_P(pow(eb_summary_sd(narrow) / eb_summary_sd(wide), 2), narrow->total - 1,
                           wide->total - 1);
}

/* A ratio of 1.1 makes a test at 5% reject 7.5% of equal means. Small groups often reach that by
 * chance, so the sds must differ too. A ratio below 1 costs only power, and takes more evidence. */
double eb_null_test_imbalance(const EbNullTest *test)
{
    const EbSummary a = summarise_group(test, TRUE);
    const EbSummary b = summarise_group(test, FALSE);
    const double n = test->summary.total;
    const double pooled = hypot(a.rms * sqrt(a.total / (n - 2)), b.rms * sqrt(b.total / (n - 2)));
    const double ratio = test->unit / (pooled * sqrt(1 / a.total + 1 / b.total));

    /* With only two values, groups that have the same mean are alike. */
    if (eb_count_distinct(test->rows, 3) < 3 || !(fabs(log(ratio)) > log(1.1)))
        return 1;

    const double p = eb_summary_sd(&a) < eb_summary_sd(&b) ? chance_of_so_narrow(&a, &b)
                                                           : chance_of_so_narrow(&b, &a);
    return p < (ratio > 1 ? 0.1 : 0.025) ? ratio : 1;
}

static double replicate_tied(const EbNullTest *test, EbRandom *random)
{
    if (eb_null_test_is_impossible(test))
        return 0;
    const EbSummary summary = eb_tied_values_draw(&test->tied, random, test->rows.n);
    return -eb_summary_deviation(&summary, test->null) / test->null_se;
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
    if (summary.rms > test->noise)
        return studentize(&summary, error);
    /* Leaving out the resamples without a spread would drop just the most extreme ones. */
    return fabs(error) > 1e-9 * test->summary.rms + 2 * test->noise ? copysign(INFINITY, error) : 0;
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
    if (test->is_flat)
        return test->statistic;
    if (test->scheme == EB_NULL_SHIFT && test->tied.n == 0)
        return replicate_shifted(test, replicate, scratch);

    EbRandom random = eb_random_stream(test->seed, EB_STREAM_REPLICATE, replicate);
    if (test->tied.n > 0)
        return replicate_tied(test, &random);
    return test->scheme == EB_NULL_NORMAL ? replicate_normal(test, &random, scratch)
                                          : replicate_permuted(test, &random);
}

gboolean eb_null_test_is_extreme(const EbNullTest *test, EbAlternative alternative,
                                 double replicate)
{
    const double slack = test->slack;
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
