#include "core/analyses/bootstrap/analysis.h"
#include "core/resample/scheme.h"
#include "tests/support/support.h"

/* From R, for the replicates qexp((1:999 - 0.5)/999), an estimate of 0.9 and a = 0.05. */
static void test_interval_formulas(void)
{
    static const double ends[EB_N_INTERVALS][2] = {
        {-0.74105140060, 2.54105140060},
        {-1.18678150904, 1.74823238481},
        {0.05176761519, 2.98678150904},
        {0.15167562854, 4.52655771379},
    };
    double sorted[999];
    for (guint b = 0; b < 999; b++)
        sorted[b] = -log1p(-(b + 0.5) / 999);

    const EbBootstrapDistribution distribution =
        eb_bootstrap_distribution_of(&(EbBasis){0.9, 0.05}, sorted, 999);
    for (EbIntervalKind kind = 0; kind <= EB_INTERVAL_BCA; kind++) {
        const EbInterval interval = eb_interval(&distribution, kind, 0.9);
        assert_near(interval.lower, ends[kind][0], 1e-9);
        assert_near(interval.upper, ends[kind][1], 1e-9);
    }
}

/* The ideal bootstrap variance of a mean is Σ(x − x̄)²/n², here 82.5/100. */
static void test_ideal_standard_error(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[]){3, 1, 2, 4, 5, 6, 7, 8, 9, 10}, 10);
    g_autoptr(EbMoment) moment = test_analyse("bootstrap", table, SETTINGS("replicates", "400000"));
    assert_near(test_value(moment, "statistic.se.bootstrap"), sqrt(0.825), 0.004);
    assert_near(test_value(moment, "statistic.bias.bootstrap"), 0, 0.006);
}

static void test_any_replicate_can_be_rebuilt(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment = test_analyse("bootstrap", table, SETTINGS("seed", "42"));
    const double *replicates = ((const EbIntervalMoment *)moment)->series.values;

    for (guint64 b = 0; b < 10000; b += 1111) {
        double weights[25];
        double n_drawn = 0;
        double sum = 0;
        eb_scheme_draw(&(EbScheme){.seed = 42}, b, weights, 25);
        for (guint i = 0; i < 25; i++) {
            n_drawn += weights[i];
            sum += weights[i] * eb_table_column(table, 0)->values[i];
        }
        g_assert_cmpfloat(n_drawn, ==, 25);
        assert_near(replicates[b], sum / 25, 1e-11);
    }
}

static void test_earlier_moment_is_a_shorter_run(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) whole = test_analyse("bootstrap", table, NO_SETTINGS);
    g_autoptr(EbMoment) shorter = test_analyse("bootstrap", table, SETTINGS("replicates", "300"));
    g_autoptr(EbMoment) earlier =
        eb_moment_new(whole->record, NULL, eb_count_position(whole->record, 300), NULL, NULL);
    g_assert_cmpfloat(test_value(earlier, "statistic.bca.upper"), ==,
                      test_value(shorter, "statistic.bca.upper"));
}

static void test_warnings(void)
{
    g_autoptr(EbTable) constant = test_table("x\n0.1\n0.1\nNA\n0.1\n");
    g_autoptr(EbMoment) flat =
        test_analyse("bootstrap", constant, SETTINGS("statistic", "mean(x)"));
    g_assert_true(test_warns(flat, EB_WARNING_CONSTANT));
    g_assert_cmpfloat(test_value(flat, "dropped"), ==, 1);
    g_assert_cmpfloat(test_value(flat, "statistic.se.bootstrap"), ==, 0);

    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) few = test_analyse(
        "bootstrap", table, SETTINGS("statistic", "median(income)", "replicates", "50"));
    g_assert_true(test_warns(few, EB_WARNING_FEW_REPLICATES));
    g_assert_true(test_warns(few, EB_WARNING_JACKKNIFE_UNRELIABLE));
}

static void test_one_row_is_refused(void)
{
    g_autoptr(EbTable) table = test_table("x\n4\n");
    g_autoptr(GError) error = NULL;
    g_assert_null(test_try_analysis("bootstrap", table, NO_SETTINGS, &error));
    assert_contains(error->message, "two rows");
}

/* The greatest of five draws from uniform(0, 10) has the quantiles 10·p^(1/5). */
static void test_parametric_maximum(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[]){0, 2, 5, 7, 10}, 5);
    g_autoptr(EbMoment) all = test_analyse(
        "bootstrap", table,
        SETTINGS("statistic", "max(x)", "scheme", "parametric", "distribution", "uniform"));
    g_autoptr(EbMoment) basic =
        test_analyse("bootstrap", table,
                     SETTINGS("statistic", "max(x)", "scheme", "parametric", "distribution",
                              "uniform", "intervals", "basic"));
    assert_contains(all->report->headline, "basic interval");
    assert_near(test_value(all, "statistic.basic.lower"), 20 - 10 * pow(0.975, 0.2), 0.02);
    assert_near(test_value(all, "statistic.basic.upper"), 20 - 10 * pow(0.025, 0.2), 0.25);
    g_assert_true(test_warns(all, EB_WARNING_EXTREME));
    g_assert_false(test_warns(basic, EB_WARNING_EXTREME));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/bootstrap/interval-formulas", test_interval_formulas);
    g_test_add_func("/bootstrap/ideal-standard-error", test_ideal_standard_error);
    g_test_add_func("/bootstrap/rebuild", test_any_replicate_can_be_rebuilt);
    g_test_add_func("/bootstrap/earlier-moment", test_earlier_moment_is_a_shorter_run);
    g_test_add_func("/bootstrap/warnings", test_warnings);
    g_test_add_func("/bootstrap/one-row", test_one_row_is_refused);
    g_test_add_func("/bootstrap/parametric-maximum", test_parametric_maximum);
    return g_test_run();
}
