/* Prediction errors, tuning and bagging, where the truth is known. */
#include "core/analyses/prediction/analysis.h"
#include "tests/support/support.h"

#include <gsl/gsl_randist.h>

enum {
    N_ROWS = 600
};

/* Noise around `curve`; or without one, classes that have nothing to do with x. */
static EbTable *simulate(gsize n, guint64 seed, double (*curve)(double x))
{
    EbRandom random = eb_random_stream(seed, EB_STREAM_SAMPLE, 0);
    const gsl_rng generator = eb_random_as_gsl(&random);
    double x[N_ROWS];
    double y[N_ROWS];
    for (gsize i = 0; i < n; i++) {
        x[i] = eb_random_unit(&random);
        y[i] = curve != NULL ? curve(x[i]) + gsl_ran_gaussian(&generator, 1) : (double)(i % 2);
    }
    return test_table_of_pairs(x, y, n);
}

/* The true error is ½. One neighbour has a training error of 0, so .632 gives 0.632·½ (Efron and
 * Tibshirani 1997). */
static void test_632_on_pure_noise(void)
{
    g_autoptr(EbTable) table = simulate(N_ROWS, 1, NULL);
    g_autoptr(EbMoment) moment = test_analyse(
        "prediction", table, SETTINGS("neighbours", "1", "loss", "zero-one", "replicates", "500"));
    g_assert_cmpfloat(test_value(moment, "error.training"), ==, 0);
    assert_near(test_value(moment, "error.no-information"), 0.5, 1e-12);
    assert_near(test_value(moment, "error.632"), 0.316, 0.025);
    assert_near(test_value(moment, "error.632plus"), 0.5, 0.05);
    assert_near(test_value(moment, "error.naive"), 0.368 * 0.5, 0.02);
    assert_near(test_value(moment, "out-of-bag.share"), pow(1 - 1.0 / N_ROWS, N_ROWS), 0.003);
}

static double cubic(double x)
{
    return 300 * (x - 0.1) * (x - 0.5) * (x - 0.9);
}

static double flat(double x)
{
    return 0;
}

/* The trace is p for least squares, and n/k for k neighbours without ties. */
static void test_degrees_of_freedom(void)
{
    static const struct {
        const char *settings[3];
        double trace;
    } cases[] = {{{"degree", "4"}, 5}, {{"knots", "3"}, 7}, {{"neighbours", "8"}, 12.5}};
    g_autoptr(EbTable) table = simulate(100, 2, cubic);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment = test_analyse("prediction", table, cases[i].settings);
        assert_near(test_value(moment, "df.exact"), cases[i].trace, 1e-12);
        assert_near(test_value(moment, "df"), cases[i].trace, 4 * test_value(moment, "df.mc"));
    }
}

static void test_tuning_finds_the_truth(void)
{
    g_autoptr(EbTable) curved = simulate(200, 3, cubic);
    g_autoptr(EbMoment) polynomial =
        test_analyse("prediction", curved, SETTINGS("degree", "auto", "replicates", "200"));
    g_assert_cmpfloat(test_value(polynomial, "chosen[1]") + test_value(polynomial, "chosen[2]"), ==,
                      0);
    assert_near(test_value(polynomial, "error.nested-cv"), 1, 0.25);
    g_assert_cmpfloat(test_value(polynomial, "degree"), >=, 3);
}

/* On noise, the best of many cross-validated errors is too low, and nesting is not fooled. */
static void test_nesting_is_honest(void)
{
    double optimism = 0;
    for (guint seed = 0; seed < 40; seed++) {
        g_autoptr(EbTable) table = simulate(40, seed, flat);
        g_autoptr(EbMoment) moment =
            test_analyse("prediction", table, SETTINGS("neighbours", "auto", "replicates", "1"));
        optimism += (test_value(moment, "error.nested-cv") - test_value(moment, "error.cv")) / 40;
    }
    g_assert_cmpfloat(optimism, >, 0.03);
}

static void test_copies_share_a_fold(void)
{
    double weights[30] = {0};
    guint sizes[EB_N_FOLDS + 1] = {0};
    for (guint i = 0; i < G_N_ELEMENTS(weights); i++)
        weights[i] = i % 3;
    g_autofree guint8 *folds = eb_deal_folds((EbRows){weights, weights, G_N_ELEMENTS(weights)},
                                             eb_random_stream(1, EB_STREAM_GROUPS, 0));
    for (guint i = 0; i < G_N_ELEMENTS(weights); i++) {
        g_assert_cmpint(folds[i] == EB_N_FOLDS, ==, weights[i] == 0);
        sizes[folds[i]]++;
    }
    for (guint fold = 0; fold < EB_N_FOLDS; fold++)
        g_assert_cmpuint(sizes[fold], ==, 2);
}

/* An earlier moment is what a shorter run would give. */
static void test_checkpoints(void)
{
    g_autoptr(EbTable) table = test_example("mcycle");
    g_autoptr(EbMoment) all =
        test_analyse("prediction", table, SETTINGS("depth", "5", "replicates", "1234"));
    g_autoptr(EbMoment) few =
        test_analyse("prediction", table, SETTINGS("depth", "5", "replicates", "3"));
    g_autoptr(EbMoment) third = eb_moment_new(all->record, NULL, 3, NULL, NULL);
    g_assert_cmpfloat(test_value(all, "replicates"), ==, 1234);
    g_assert_cmpfloat(test_value(third, "error.bagged"), ==, test_value(few, "error.bagged"));
    g_assert_cmpfloat(test_value(all, "error.bagged"), <,
                      0.9 * test_value(all, "error.loo-bootstrap"));

    /* A row is in all three resamples with chance 0.632³. */
    assert_near(test_value(few, "never-left-out"), 133 * pow(0.632, 3), 12);
    g_assert_true(test_warns(few, EB_WARNING_NEVER_LEFT_OUT));
    g_assert_false(test_warns(all, EB_WARNING_NEVER_LEFT_OUT));
}

static void test_refusals(void)
{
    static const struct {
        const char *text;
        const char *settings[5];
        const char *cause;
    } cases[] = {
        {"x,y\n1,2\n2,5\n4,1\n", {"neighbours", "3"}, "3 neighbours take at least 4"},
        {"x,y\n1,2\n2,5\n4,1\n", {"loss", "zero-one"}, "exactly two"},
        {"x,y\n1,a\n2,b\n4,c\n", {"response", "y"}, "exactly two"},
        {"x,y\n1,2e200\n2,5e200\n4,1e200\n", {NULL}, "Change its units"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i].text);
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis("prediction", table, cases[i].settings, &error));
        assert_contains(error->message, cases[i].cause);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/prediction/632", test_632_on_pure_noise);
    g_test_add_func("/prediction/degrees-of-freedom", test_degrees_of_freedom);
    g_test_add_func("/prediction/tuning", test_tuning_finds_the_truth);
    g_test_add_func("/prediction/nesting", test_nesting_is_honest);
    g_test_add_func("/prediction/folds", test_copies_share_a_fold);
    g_test_add_func("/prediction/checkpoints", test_checkpoints);
    g_test_add_func("/prediction/refusals", test_refusals);
    return g_test_run();
}
