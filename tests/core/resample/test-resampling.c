/* Properties that every statistic, scheme and interval must have. */
#include "core/analyses/bootstrap/analysis.h"
#include "tests/support/support.h"

enum {
    N_ROWS = 23
};

static const char *const statistics[] = {
    "mean(x)",
    "median(x)",
    "sum(x)",
    "var(x)",
    "sd(x)",
    "min(x)",
    "max(x)",
    "quantile(x, 0.83)",
    "iqr(x)",
    "mad(x)",
    "trimmed_mean(x, 0.2)",
    "skewness(x)",
    "kurtosis(x)",
    "cor(x, y)",
    "spearman(x, y)",
    "cov(x, y)",
    "slope(x, y)",
    "eigenratio(x, y, x * y)",
    "mean(x < 1)",
    "mean(g == \"a\")",
    "mean(x) / mean(y)",
    "mean(x - y)",
    "median(x * y)",
    "mean(x[g == \"a\"]) - mean(x[g == \"b\"])",
};

/* Rounded values, so that there are ties. Row i stands `copies[i]` times, or once. */
static EbTable *make_table(const double *copies, double scale, double shift)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(GString) text = g_string_new("x,y,g\n");
    for (guint row = 0; row < N_ROWS; row++) {
        const double x = round(-10 * log(g_rand_double(random))) / 8;
        const double y = x + g_rand_int_range(random, 1, 9) / 4.0;
        for (guint i = 0; i < (copies != NULL ? copies[row] : 1); i++)
            g_string_append_printf(text, "%s,%s,%c\n", eb_format_exact(scale * x + shift).text,
                                   eb_format_exact(y).text, "ab"[row % 2]);
    }
    return test_table(text->str);
}

static double estimate_on(const char *formula, const double *copies)
{
    g_autoptr(EbTable) table = make_table(copies, 1, 0);
    g_autoptr(EbStatistic) statistic = eb_statistic_new(formula, table, NULL, NULL, NULL);
    return statistic->estimate;
}

static void test_weights_equal_repeated_rows(void)
{
    g_autoptr(EbTable) table = make_table(NULL, 1, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(statistics); i++) {
        g_autoptr(EbStatistic) statistic = eb_statistic_new(statistics[i], table, NULL, NULL, NULL);
        for (guint64 b = 0; b < 10; b++) {
            double weights[N_ROWS];
            eb_scheme_draw(&(EbScheme){.seed = i}, b, weights, N_ROWS);
            assert_near(eb_statistic_evaluate(statistic, weights),
                        estimate_on(statistics[i], weights), 1e-10);
        }
    }
}

static void test_jackknife_equals_deleted_rows(void)
{
    g_autoptr(EbTable) table = make_table(NULL, 1, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(statistics); i++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "bootstrap", table, SETTINGS("statistic", statistics[i], "replicates", "2"));
        const EbBootstrap *bootstrap = eb_bootstrap_of((const EbIntervalMoment *)moment);
        const double *changes = g_bytes_get_data(bootstrap->jackknife.changes, NULL);
        for (guint deleted = 0; deleted < N_ROWS; deleted++) {
            double copies[N_ROWS];
            for (guint row = 0; row < N_ROWS; row++)
                copies[row] = row != deleted;
            assert_near(bootstrap->basis.estimate + changes[deleted],
                        estimate_on(statistics[i], copies), 1e-10);
        }
    }
}

static EbMoment *bootstrap_moved(const char *formula, double scale, double shift)
{
    g_autoptr(EbTable) table = make_table(NULL, scale, shift);
    return test_analyse("bootstrap", table,
                        SETTINGS("statistic", formula, "replicates", "999", "intervals",
                                 "normal,basic,percentile,bca,studentized"));
}

static void test_intervals_mirror_and_shift(void)
{
    static const char *const formulas[] = {"mean(x)", "median(x)", "trimmed_mean(x, 0.2)"};
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autoptr(EbMoment) plain = bootstrap_moved(formulas[i], 1, 0);
        g_autoptr(EbMoment) negated = bootstrap_moved(formulas[i], -1, 0);
        g_autoptr(EbMoment) shifted = bootstrap_moved(formulas[i], 1, 1e6);
        for (EbIntervalKind kind = 0; kind <= EB_INTERVAL_STUDENTIZED; kind++) {
            const EbInterval wanted = ((const EbIntervalMoment *)plain)->inference.intervals[kind];
            const EbInterval mirrored =
                ((const EbIntervalMoment *)negated)->inference.intervals[kind];
            const EbInterval moved = ((const EbIntervalMoment *)shifted)->inference.intervals[kind];
            g_assert_cmpfloat(wanted.lower, <, wanted.upper);
            assert_near(-mirrored.upper, wanted.lower, 1e-9);
            assert_near(-mirrored.lower, wanted.upper, 1e-9);
            assert_near(moved.lower - 1e6, wanted.lower, 1e-6);
            assert_near(moved.upper - 1e6, wanted.upper, 1e-6);
        }
    }
}

static void test_threads_do_not_matter(void)
{
    static const char *const schemes[] = {"ordinary",   "stratified", "bayesian",
                                          "parametric", "block",      "stationary"};
    g_autoptr(EbTable) table = make_table(NULL, 1, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(EbMoment) one =
            test_analyse("bootstrap", table,
                         SETTINGS("statistic", "cor(x, y)", "scheme", schemes[i], "threads", "1"));
        g_autoptr(EbMoment) seven =
            test_analyse("bootstrap", table,
                         SETTINGS("statistic", "cor(x, y)", "scheme", schemes[i], "threads", "7"));
        for (guint b = 0; b < 10000; b++)
            g_assert_cmpfloat(((const EbIntervalMoment *)one)->series.values[b], ==,
                              ((const EbIntervalMoment *)seven)->series.values[b]);
    }
}

/* On an even grid over (0, 1) the mean has standard error 1/√(12n), and the median 1/(2√n). A
 * jackknife of n² steps would need random groups to finish. */
static void test_bca_of_many_rows(void)
{
    const gsize n = 100000;
    g_autofree double *values = g_new(double, n);
    for (gsize i = 0; i < n; i++)
        values[i] = ((double)i + 0.5) / (double)n;
    g_autoptr(EbTable) table = test_table_of(values, n);

    for (guint is_median = 0; is_median < 2; is_median++) {
        const double se = 1 / sqrt((is_median ? 4 : 12) * (double)n);
        g_autoptr(EbMoment) moment = test_analyse(
            "bootstrap", table,
            SETTINGS("statistic", is_median ? "median(x)" : "mean(x)", "replicates", "1000"));
        g_assert_cmpuint(eb_bootstrap_of((const EbIntervalMoment *)moment)->jackknife.n_groups, ==,
                         0);
        assert_near(test_value(moment, "statistic.bca.upper"), 0.5 + 1.96 * se, 0.4 * se);
    }
}

/* A resample of four rows has none from group a in (1/2)⁴ of all draws, and as often none from b.
 */
static void test_undefined_replicates_are_counted(void)
{
    g_autoptr(EbTable) table = test_table("x,g\n1,a\n2,a\n4,b\n8,b\n");
    g_autoptr(EbMoment) moment = test_analyse(
        "bootstrap", table, SETTINGS("statistic", "mean(x[g == \"b\"]) - mean(x[g == \"a\"])"));
    g_assert_true(test_warns(moment, EB_WARNING_FAILED_REPLICATES));
    assert_near(test_value(moment, "replicates.failed"), 1250, 130);
    assert_near(test_value(moment, "statistic.bagged"), 4.5, 0.08);
}

/* The Monte Carlo error of an end is its spread over seeds. */
static void test_monte_carlo_error(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    double ends[60];
    double claimed = 0;
    for (guint seed = 0; seed < 60; seed++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "bootstrap", table, SETTINGS("replicates", "2000", "seed", eb_format_exact(seed).text));
        ends[seed] = test_value(moment, "statistic.percentile.upper");
        claimed += test_value(moment, "statistic.percentile.upper.mc") / 60;
    }
    const EbSummary summary = eb_summarise((EbRows){ends, NULL, 60});
    assert_near(claimed / eb_summary_sd(&summary), 1, 0.3);
}

/* Of the 20 ways to split six values in two, only the observed one and its mirror are as extreme.
 */
static void test_permutation(void)
{
    g_autoptr(EbTable) table = test_table("x,g\n1,a\n11,b\n2,a\n12,b\n3,a\n14,b\n");
    g_autoptr(EbMoment) both = test_analyse("test", table, SETTINGS("groups", "g"));
    g_autoptr(EbMoment) less =
        test_analyse("test", table, SETTINGS("groups", "g", "alternative", "less"));
    assert_near(test_value(both, "statistic"), 2 - 37.0 / 3, 1e-12);
    assert_near(test_value(both, "p"), 0.1, 0.012);
    assert_near(test_value(less, "p"), 0.05, 0.009);
}

/* Half of all resamples of two values have no spread, and so an infinite t. */
static void test_resamples_without_a_spread(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n3\n");
    g_autoptr(EbMoment) moment = test_analyse("test", table, NO_SETTINGS);
    assert_near(test_value(moment, "p"), 0.5, 0.02);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/resampling/weights", test_weights_equal_repeated_rows);
    g_test_add_func("/resampling/jackknife", test_jackknife_equals_deleted_rows);
    g_test_add_func("/resampling/mirror-and-shift", test_intervals_mirror_and_shift);
    g_test_add_func("/resampling/threads", test_threads_do_not_matter);
    g_test_add_func("/resampling/many-rows", test_bca_of_many_rows);
    g_test_add_func("/resampling/undefined", test_undefined_replicates_are_counted);
    g_test_add_func("/resampling/monte-carlo-error", test_monte_carlo_error);
    g_test_add_func("/resampling/permutation", test_permutation);
    g_test_add_func("/resampling/no-spread", test_resamples_without_a_spread);
    return g_test_run();
}
