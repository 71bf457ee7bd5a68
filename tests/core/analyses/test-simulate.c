/* The simulation lab, against closed forms. */
#include "tests/support/support.h"

static EbMoment *simulate(const char *const *settings)
{
    g_autoptr(EbTable) table = test_table("x\n1\n2\n3\n10\n");
    return test_analyse("simulate", table, settings);
}

static void test_truths(void)
{
    static const struct {
        const char *population;
        const char *statistic;
        double truth;
    } cases[] = {
        {"lognormal(0, 1)", "mean(x)", 1.6487212707}, /* √e */
        {"exponential(2)", "median(x)", G_LN2 / 2},
        {"gamma(4, 3)", "sd(x)", 6},
        {"poisson(3)", "var(x)", 3},
        {"uniform(0, 5)", "max(x)", 5},
        {"normal(0, 1)", "quantile(x, 0.975)", 1.9599639845},
        {"0.4*normal(0, 1) + 0.6*normal(2, 1)", "mean(x)", 1.2},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment =
            simulate(SETTINGS("population", cases[i].population, "statistic", cases[i].statistic,
                              "samples", "2", "replicates", "20"));
        assert_near(test_value(moment, "truth"), cases[i].truth, 1e-3);
    }
}

/* The t interval is exact for a normal mean. */
static void test_exact_coverage(void)
{
    g_autoptr(EbMoment) moment =
        simulate(SETTINGS("population", "normal(3, 2)", "size", "16", "samples", "4000",
                          "replicates", "20", "intervals", "t", "level", "0.9"));
    assert_near(test_value(moment, "t.coverage"), 0.9, 0.016);
    assert_near(test_value(moment, "sampling.se"), 0.5, 0.02);
}

/* 1, 2, 3, 10 have mean 4 and variance 12.5. */
static void test_column_as_population(void)
{
    g_autoptr(EbMoment) moment =
        simulate(SETTINGS("column", "x", "size", "50", "samples", "3000", "replicates", "20"));
    assert_near(test_value(moment, "truth"), 4, 1e-12);
    assert_near(test_value(moment, "sampling.se"), 0.5, 0.025);
}

/* A resample holds the sample's maximum with probability 1 − 1/e, where Hₙ has no mass. */
static void test_consistency(void)
{
    g_autoptr(EbMoment) maximum = simulate(SETTINGS("population", "uniform(0, 1)", "statistic",
                                                    "max(x)", "size", "500", "samples", "200"));
    g_autoptr(EbMoment) mean =
        simulate(SETTINGS("population", "normal(0, 1)", "size", "500", "samples", "500"));
    g_assert_cmpfloat(test_value(maximum, "kolmogorov"), >, 0.58);
    g_assert_cmpfloat(test_value(maximum, "percentile.coverage"), ==, 0);
    g_assert_true(test_warns(maximum, EB_WARNING_EXTREME));
    g_assert_cmpfloat(test_value(mean, "kolmogorov"), <, 0.12);
}

static void test_no_truth_is_refused(void)
{
    static const char *const statistics[] = {"max(x)", "sum(x^2)", "sd(x) / mean(x)", "mean(1 / x)",
                                             "mean(1 / x^2)"};
    g_autoptr(EbTable) table = test_table("x\n1\n2\n");
    for (gsize i = 0; i < G_N_ELEMENTS(statistics); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis(
            "simulate", table, SETTINGS("population", "normal(0, 1)", "statistic", statistics[i]),
            &error));
        assert_contains(error->message, statistics[i]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/simulate/truths", test_truths);
    g_test_add_func("/simulate/exact-coverage", test_exact_coverage);
    g_test_add_func("/simulate/column", test_column_as_population);
    g_test_add_func("/simulate/consistency", test_consistency);
    g_test_add_func("/simulate/no-truth", test_no_truth_is_refused);
    return g_test_run();
}
