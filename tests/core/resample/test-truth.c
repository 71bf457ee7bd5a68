/* The true values of statistics in extreme populations, against closed forms and R. */
#include "tests/support/support.h"

#include "core/formula/distribution-syntax.h"
#include "core/resample/population.h"

static EbPopulation *try_population(const char *text, const char *statistic, GError **error)
{
    EbDistribution distribution;
    g_assert_true(eb_distribution_parse(text, &distribution, NULL));
    return eb_population_new(&distribution, NULL, statistic, 1, error);
}

static void test_truths(void)
{
    const struct {
        const char *population;
        const char *statistic;
        double truth;
        double tolerance; /* relative */
    } cases[] = {
        {"poisson(1e9)", "sd(x)", sqrt(1e9), 1e-9},
        {"poisson(1e-12)", "var(x)", 1e-12, 1e-9},
        {"poisson(1000)", "min(x) + 1", 1, 1e-15},
        {"bernoulli(1e-20)", "mean(x)", 1e-20, 1e-9},
        {"gamma(1e9, 2)", "sd(x)", 2 * sqrt(1e9), 1e-9},
        {"gamma(5e5, 1)", "skewness(x)", 2 / sqrt(5e5), 1e-6},
        {"gamma(1e-20, 2)", "mean(x)", 2e-20, 1e-8},
        {"gamma(0.05, 1)", "mean(log(x))", -20.497844991299870, 1e-8}, /* digamma(0.05) */
        {"gamma(0.02, 2)", "quantile(x, 0.99)", 1.117772, 1e-4},       /* 2 * qgamma(0.99, 0.02) */
        {"gamma(100, 1)", "min(x) + 1", 1, 1e-15},
        {"lognormal(0, 5)", "sd(x)", sqrt(exp(25) * expm1(25)), 1e-9},
        {"weibull(0.05, 1)", "mean(x)", tgamma(21), 1e-9},
        {"normal(0, 1e-15)", "var(x)", 1e-30, 1e-9},
        {"normal(0, 1e20)", "mean(x > 0)", 0.5, 1e-4},
        {"normal(3, 1)", "sum(x) / length(x)", 3, 1e-9},
        {"normal(0, 2)", "sum((x - mean(x))^2) / (length(x) - 1)", 4, 1e-9},
        {"normal(0, 1)", "iqr(x)", 1.3489795003921634, 1e-4},
        {"normal(0, 1)", "mean(x > 4)", 3.1671241833119863e-5, 1e-4},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(EbPopulation) population =
            try_population(cases[i].population, cases[i].statistic, &error);
        g_test_message("%s in %s", cases[i].statistic, cases[i].population);
        g_assert_no_error(error);
        assert_near(population->truth / cases[i].truth, 1, cases[i].tolerance);
    }
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"normal(1e9, 1)", "max(x)", "without a bound"},
        {"poisson(1e6)", "max(x)", "without a bound"},
        {"poisson(1e-12)", "max(x)", "without a bound"},
        {"weibull(0.001, 1)", "mean(x)", "no "},
        {"gamma(0.001, 1)", "mean(log(x))", "no true value"},
        {"gamma(0.005, 1)", "mean(log(x))", "too small to compute"},
        {"0.5*normal(0, 1) + 0.5*normal(100, 1)", "median(x)", "in a gap"},
        {"normal(1, 1)", "sum(x)", "size of the sample"},
        {"normal(0, 1)", "sd(x) / sqrt(length(x))", "size of the sample"},
        {"normal(0, 1)", "var(x) / length(x)", "size of the sample"},
        {"normal(50, 1)", "mean(x) + 2 * sd(x) / sqrt(length(x))", "size of the sample"},
        {"gamma(1e40, 1)", "sd(x)", "rounding"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("%s in %s", cases[i][1], cases[i][0]);
        g_assert_null(try_population(cases[i][0], cases[i][1], &error));
        assert_contains(error->message, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/truth/values", test_truths);
    g_test_add_func("/truth/refusals", test_refusals);
    return g_test_run();
}
