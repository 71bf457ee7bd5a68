/* Tied values, infinite replicates and rounding noise. */
#include "core/resample/intervals.h"
#include "tests/support/support.h"

/* In each row, b = a + 0.1 and c = 1.1·a. */
static const char constant[] =
    "a,b,c\n981.3,981.4,1079.43\n1204.7,1204.8,1325.17\n1010.2,1010.3,1111.22\n"
    "1333.9,1334.0,1467.29\n1120.6,1120.7,1232.66\n876.1,876.2,963.71\n"
    "1450.8,1450.9,1595.88\n1033.4,1033.5,1136.74\n";

/* So many rows of `first`, and the rest of `second`. */
static EbMoment *test_two_values(double first, gsize n_first, double second, gsize n,
                                 const char *null, const char *alternative)
{
    g_autofree double *x = g_new(double, n);
    for (gsize i = 0; i < n; i++)
        x[i] = i < n_first ? first : second;
    g_autoptr(EbTable) table = test_table_of(x, n);
    return test_analyse(
        "test", table,
        SETTINGS("variable", "x", "null", null, "alternative", alternative, "replicates", "40000"));
}

/* R's binom.test(). */
static void test_two_values_are_binomial(void)
{
    static const struct {
        double first;
        gsize n_first;
        double second;
        gsize n;
        const char *null, *alternative;
        double p;
    } cases[] = {
        {1, 49, 0, 50, "0.5", "two-sided", 0},
        {1, 14, 0, 20, "0.5", "two-sided", 0.1153183},
        {0.3, 14, 0.1, 20, "0.2", "two-sided", 0.1153183},
        {1e9 + 0.3, 14, 1e9 + 0.1, 20, "1000000000.2", "two-sided", 0.1153183},
        {1, 3, 0, 40, "0.02", "greater", 0.0456702},
        {1, 20, 0, 20, "0.8", "greater", 0.0115292},
        {1, 25, 0, 50, "0.02", "two-sided", 0},
        {1, 49, 0, 50, "0", "two-sided", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment =
            test_two_values(cases[i].first, cases[i].n_first, cases[i].second, cases[i].n,
                            cases[i].null, cases[i].alternative);
        assert_near(test_value(moment, "p"), cases[i].p, 4 * sqrt(cases[i].p / 40000) + 1e-4);
    }
}

static void test_heavy_ties(void)
{
    double x[50] = {3, 4};
    for (gsize i = 2; i < G_N_ELEMENTS(x); i++)
        x[i] = 5;
    g_autoptr(EbTable) table = test_table_of(x, G_N_ELEMENTS(x));
    g_autoptr(EbMoment) inside =
        test_analyse("test", table, SETTINGS("variable", "x", "null", "4"));
    g_autoptr(EbMoment) outside =
        test_analyse("test", table, SETTINGS("variable", "x", "null", "1"));
    g_assert_cmpfloat(test_value(inside, "p"), <, 0.001);
    g_assert_true(test_warns(outside, EB_WARNING_SCHEME));
}

/* R's quantile(c(1:8, Inf, Inf)). */
static void test_infinite_replicates_keep_their_place(void)
{
    static const double sorted[] = {1, 2, 3, 4, 5, 6, 7, 8, INFINITY, INFINITY};
    const EbBootstrapDistribution d = eb_bootstrap_distribution_of(&(EbBasis){5}, sorted, 10);
    assert_near(eb_interval(&d, EB_INTERVAL_PERCENTILE, 0.5).upper, 7.75, 1e-12);
    assert_near(eb_interval(&d, EB_INTERVAL_PERCENTILE, 0.8).lower, 1.9, 1e-12);
    g_assert_true(eb_interval(&d, EB_INTERVAL_PERCENTILE, 0.8).upper == INFINITY);
    g_assert_true(eb_interval(&d, EB_INTERVAL_BASIC, 0.8).lower == -INFINITY);
    g_assert_nonnull(eb_interval(&d, EB_INTERVAL_NORMAL, 0.8).absence);
    g_assert_true(isnan(d.se) && isnan(d.bias));
}

/* A resample lacks both events of 20 with chance 0.9²⁰. The second divisor is 0 only to within
 * rounding. */
static void test_zero_divisors(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[20]){1, 1}, 20);
    for (const char *const *statistic = SETTINGS("1 / mean(x)", "1 / (mean(x + 0.1) * 3 - 0.3)");
         *statistic != NULL; statistic++) {
        g_autoptr(EbMoment) moment =
            test_analyse("bootstrap", table, SETTINGS("statistic", *statistic));
        assert_near(test_value(moment, "replicates.infinite") / 10000, pow(0.9, 20), 0.012);
        g_assert_cmpfloat(test_value(moment, "replicates.failed"), ==, 0);
        g_assert_true(isnan(test_value(moment, "statistic.percentile.upper")));
        assert_contains(moment->report->headline, "no upper end");

        g_autoptr(EbTable) replicates = moment->record->analysis->tabulations->make(moment, NULL);
        g_autofree char *csv = test_csv(replicates);
        assert_contains(csv, "\nInf\n");
    }
}

static void test_noise_is_no_spread(void)
{
    g_autoptr(EbTable) table = test_table(constant);
    for (const char *const *statistic =
             SETTINGS("mean(b - a)", "mean(b) - mean(a)", "sd(a) - sd(b)", "median(c / a - 1)",
                      "mean(log(c) - log(a))", "mean(a - mean(a))");
         *statistic != NULL; statistic++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "bootstrap", table,
            SETTINGS("statistic", *statistic, "intervals", "bca,studentized", "replicates", "200"));
        g_assert_true(test_warns(moment, EB_WARNING_CONSTANT));
        g_assert_cmpfloat(test_value(moment, "statistic.se.bootstrap"), ==, 0);
        g_assert_cmpfloat(test_value(moment, "statistic.se.jackknife"), ==, 0);
        g_assert_cmpfloat(test_value(moment, "statistic.bca.acceleration"), ==, 0);
    }
    for (const char *const *variable = SETTINGS("b - a", "log(c) - log(a)"); *variable != NULL;
         variable++) {
        g_autoptr(EbMoment) moment =
            test_analyse("test", table, SETTINGS("variable", *variable, "null", "0.1"));
        g_assert_true(test_warns(moment, EB_WARNING_CONSTANT));
        g_assert_true(isnan(test_value(moment, "p")) && isnan(test_value(moment, "p.classical")));
    }

    g_autoptr(GError) error = NULL;
    g_assert_null(
        test_try_analysis("bootstrap", table, SETTINGS("statistic", "cor(a, c / a - 1)"), &error));
    assert_contains(error->message, "only by rounding");
}

static EbMoment *analyse_at(double offset, const char *analysis, const char *const *settings)
{
    static const double tenths[] = {1, 2, 3, 7, 3, 4, 6, 8};
    double x[8];
    for (gsize i = 0; i < 8; i++)
        x[i] = (10 * offset + tenths[i]) / 10;
    g_autoptr(EbTable) table = test_table_of_pairs(x, (const double[]){1, 1, 1, 1, 2, 2, 2, 2}, 8);
    return test_analyse(analysis, table, settings);
}

static void assert_same_at_offset(const char *name, const char *analysis,
                                  const char *const *settings)
{
    g_autoptr(EbMoment) plain = analyse_at(0, analysis, settings);
    g_autoptr(EbMoment) moved = analyse_at(1e9, analysis, settings);
    assert_near(test_value(moved, name), test_value(plain, name), 1e-5);
}

/* 63 of the 70 splits are at least as extreme. */
static void test_offset_breaks_no_ties(void)
{
    const char *const *difference =
        SETTINGS("statistic", "mean(x[y == 1]) - mean(x[y == 2])", "strata", "y");
    g_autoptr(EbMoment) shuffled =
        analyse_at(1e9, "test", SETTINGS("variable", "x", "groups", "y", "alternative", "greater"));
    assert_near(test_value(shuffled, "p"), 0.9, 0.01);
    assert_same_at_offset("statistic.bca.z0", "bootstrap", difference);
    assert_same_at_offset("statistic.se.delta", "bootstrap", difference);
    assert_same_at_offset("statistic.bca.z0", "bootstrap", SETTINGS("statistic", "iqr(x)"));
    assert_same_at_offset("statistic.bca.z0", "bootstrap", SETTINGS("statistic", "sd(x)"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/degenerate/two-values", test_two_values_are_binomial);
    g_test_add_func("/degenerate/heavy-ties", test_heavy_ties);
    g_test_add_func("/degenerate/infinite-replicates", test_infinite_replicates_keep_their_place);
    g_test_add_func("/degenerate/zero-divisors", test_zero_divisors);
    g_test_add_func("/degenerate/noise", test_noise_is_no_spread);
    g_test_add_func("/degenerate/offset", test_offset_breaks_no_ties);
    return g_test_run();
}
