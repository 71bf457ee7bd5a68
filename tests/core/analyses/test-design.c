/* Strata, blocks and columns of different lengths. */
#include "core/analyses/bootstrap/moment.h"
#include "tests/support/support.h"

static const char strata[] = "g,y,x\na,1,3\nb,20,1\nc,41,4\na,4,1\nb,23,5\nc,45,9\nb,21,2\nc,70,6\n"
                             "b,35,5\nc,44,3\nc,40,5\nc,52,8\na,2,7\n";

static EbMoment *bootstrap(const EbTable *table, const char *statistic, const char *option,
                           const char *value)
{
    return test_analyse("bootstrap", table,
                        SETTINGS("statistic", statistic, option, value, "replicates", "20"));
}

/* From R: each row is deleted and its stratum reweighted; the last is boot's var.linear(). Adding 0
 * takes a statistic off its shortcut. */
static void test_stratified_errors(void)
{
    static const struct {
        const char *statistic;
        double se, bias, acceleration, delta;
    } cases[] = {
        {"mean(y)", 2.3863517252, 0, 0.071321669695, 2.1548761243},
        {"mean(y) + 0", 2.3863517252, 0, 0.071321669695, 2.1548761243},
        {"sd(y)", 3.01013963749, 0.36852960610, 0.10898341159, 2.52177830123},
        {"sd(y) + 0", 3.01013963749, 0.36852960610, 0.10898341159, 2.52177830123},
        {"cor(x, y)", 0.243395295696, 0.012726349844, -0.041324154620, 0.199384539001},
        {"var(y[g == 'b']) / var(y[g == 'c'])", 1.57439183382, 1.26654065376, -0.1117645943,
         0.31357066477},
    };
    g_autoptr(EbTable) table = test_table(strata);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment = bootstrap(table, cases[i].statistic, "strata", "g");
        assert_near(test_value(moment, "statistic.se.jackknife"), cases[i].se, 1e-9);
        assert_near(test_value(moment, "statistic.bias.jackknife"), cases[i].bias, 1e-9);
        assert_near(test_value(moment, "statistic.bca.acceleration"), cases[i].acceleration, 1e-9);
        assert_near(test_value(moment, "statistic.se.delta"), cases[i].delta, 1e-4);
    }
}

/* R's qt() at Satterthwaite's degrees of freedom. The jackknife of a mean is its formula. */
static void test_stratified_intervals(void)
{
    g_autoptr(EbTable) table = test_table(strata);
    g_autoptr(EbMoment) formula =
        test_analyse("bootstrap", table,
                     SETTINGS("statistic", "mean(y)", "strata", "g", "intervals", "t,studentized",
                              "replicates", "400"));
    g_autoptr(EbMoment) jackknifed =
        test_analyse("bootstrap", table,
                     SETTINGS("statistic", "mean(y) + 0", "strata", "g", "intervals", "studentized",
                              "replicates", "400"));
    assert_near(test_value(formula, "statistic.t.lower"), 25.003744765, 1e-8);
    assert_near(test_value(formula, "statistic.t.upper"), 36.227024465, 1e-8);
    assert_near(test_value(formula, "statistic.studentized.upper"),
                test_value(jackknifed, "statistic.studentized.upper"), 1e-8);
}

static void test_stratified_median_shortcut(void)
{
    for (guint n = 4; n < 60; n++) {
        double x[60];
        double stratum[60];
        for (guint i = 0; i < n; i++) {
            x[i] = (i * i * 37 + i) % (n % 3 == 0 ? 4 : 101);
            stratum[i] = i % 7 % 3;
        }
        g_autoptr(EbTable) table = test_table_of_pairs(x, stratum, n);
        g_autoptr(EbMoment) fast = bootstrap(table, "median(x)", "strata", "y");
        g_autoptr(EbMoment) plain = bootstrap(table, "quantile(x, 0.5)", "strata", "y");
        for (const char *const *name =
                 SETTINGS("statistic.se.jackknife", "statistic.bias.jackknife");
             *name != NULL; name++)
            assert_near(test_value(fast, *name), test_value(plain, *name), 1e-9);
    }
}

/* Each pair lies 1 to either side of its own mean, so SE² = Σnₕsₕ²/n² = 2/n. */
static void test_groups_of_many_small_strata(void)
{
    enum {
        N = 2400
    };
    double x[N];
    double pair[N];
    for (guint i = 0; i < N; i++) {
        pair[i] = floor(i / 2.0);
        x[i] = pair[i] + (i % 2 == 0 ? 1 : -1);
    }
    g_autoptr(EbTable) table = test_table_of_pairs(x, pair, N);
    g_autoptr(EbMoment) moment = bootstrap(table, "mean(x) + 0", "strata", "y");
    assert_near(test_value(moment, "statistic.se.jackknife") / sqrt(2.0 / N), 1, 0.06);
    assert_near(test_value(moment, "statistic.se.delta") / sqrt(1.0 / N), 1, 0.06);
    g_assert_true(test_warns(moment, EB_WARNING_SCHEME));
}

static void test_lone_row(void)
{
    g_autoptr(EbTable) table = test_table("g,y\na,1\na,2\na,3\na,4\na,5\na,6\na,7\na,8\nb,90\n");
    g_autoptr(EbMoment) moment =
        bootstrap(table, "mean(y[g == 'a']) - mean(y[g == 'b'])", "strata", "g");
    g_assert_true(test_warns(moment, EB_WARNING_SCHEME));
    assert_near(test_value(moment, "statistic.se.jackknife"), sqrt(6.0 / 8), 1e-12);
}

static void test_blocks(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) brief = bootstrap(table, "mean(income)", "block-length", "3");
    g_autoptr(EbMoment) lengthy = bootstrap(table, "mean(income)", "block-length", "20");
    g_assert_true(isnan(test_value(brief, "statistic.se.jackknife")));
    g_assert_true(isnan(test_value(brief, "statistic.se.delta")));
    assert_contains(brief->report->detail, "delta method are left out");
    g_assert_false(test_warns(brief, EB_WARNING_SCHEME));
    g_assert_true(test_warns(lengthy, EB_WARNING_SCHEME));
}

static void test_columns_of_different_lengths(void)
{
    g_autoptr(EbTable) ragged = test_table("a,b\n1,5\n2,7\n4,6\n9,\n8,\n7,\n");
    g_autoptr(EbTable) gappy = test_table("a,b\n9,\n1,5\n8,\n2,7\n3,3\n4,6\n");
    g_autoptr(EbMoment) differences =
        test_analyse("test", ragged, SETTINGS("variable", "a - b", "scheme", "normal"));
    g_autoptr(EbMoment) ended = bootstrap(ragged, "mean(a - b)", "seed", "1");
    g_autoptr(EbMoment) separate = bootstrap(gappy, "mean(a) - mean(b)", "seed", "1");
    g_autoptr(EbMoment) paired = bootstrap(gappy, "cov(a, b)", "seed", "1");
    g_assert_true(test_warns(differences, EB_WARNING_SCHEME));
    g_assert_true(test_warns(ended, EB_WARNING_SCHEME));
    g_assert_true(test_warns(separate, EB_WARNING_SCHEME));
    g_assert_false(test_warns(paired, EB_WARNING_SCHEME));
}

static void test_unequal_spreads_and_sizes(void)
{
    static const struct {
        guint n_first;
        double scale;
        gboolean warns;
    } cases[] = {
        {10, 3, TRUE},  {40, 3, TRUE},   {25, 3, FALSE},
        {10, 1, FALSE}, {5, 0.5, FALSE}, /* R: pf(0.25 * 2.5 / (90 / 44), 4, 44) is 0.13 */
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        double x[50];
        double group[50];
        for (guint i = 0; i < 50; i++) {
            group[i] = i < cases[c].n_first ? 1 : 2;
            x[i] = (i % 5 - 2.0) * (i < cases[c].n_first ? cases[c].scale : 1);
        }
        g_autoptr(EbTable) table = test_table_of_pairs(x, group, 50);
        g_autoptr(EbMoment) moment = test_analyse(
            "test", table, SETTINGS("variable", "x", "groups", "y", "replicates", "100"));
        g_assert_cmpint(test_warns(moment, EB_WARNING_SCHEME), ==, cases[c].warns);
        assert_contains(moment->report->detail, "same distribution");
    }
}

/* Half of the population is 0 and half 100, so its variance is 2500. Every stratified sample of
 * eight has s² = 2500 · 8/7, and so has every resample. */
static void test_stratified_variance_is_corrected(void)
{
    const double x[] = {0, 0, 0, 0, 100, 100, 100, 100};
    g_autoptr(EbTable) table = test_table_of_pairs(x, x, G_N_ELEMENTS(x));
    g_autoptr(EbMoment) moment = bootstrap(table, "var(x)", "strata", "y");
    assert_near(test_value(moment, "statistic.bias.jackknife"), 2500.0 / 7, 1e-8);
    assert_near(test_value(moment, "statistic.corrected.jackknife"), 2500, 1e-8);
    assert_near(test_value(moment, "statistic.bias.bootstrap"), 0, 1e-8);
}

/* Forty rows at ±1 have nₕsₕ² = 1600/39, and a pair at ±d has 4d². So resampling gives
 * (40 + 2d²)/(1600/39 + 4d²) of the variance: 93% for d = 1, and 50% for d = 50. */
static void test_shrinkage_follows_the_variance(void)
{
    for (guint d = 1; d <= 50; d += 49) {
        double x[42];
        double stratum[42];
        for (guint i = 0; i < 42; i++) {
            stratum[i] = i < 40 ? 1 : 2;
            x[i] = (i % 2 == 0 ? 1.0 : -1.0) * (i < 40 ? 1 : d);
        }
        g_autoptr(EbTable) table = test_table_of_pairs(x, stratum, 42);
        g_autoptr(EbMoment) moment = bootstrap(table, "mean(x)", "strata", "y");
        assert_near(eb_bootstrap_of((const EbIntervalMoment *)moment)->jackknife.shrinkage,
                    (40 + 2.0 * d * d) / (1600.0 / 39 + 4.0 * d * d), 1e-12);
        g_assert_cmpint(test_warns(moment, EB_WARNING_SCHEME), ==, d == 50);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/design/stratified-errors", test_stratified_errors);
    g_test_add_func("/design/stratified-intervals", test_stratified_intervals);
    g_test_add_func("/design/stratified-median", test_stratified_median_shortcut);
    g_test_add_func("/design/many-small-strata", test_groups_of_many_small_strata);
    g_test_add_func("/design/lone-row", test_lone_row);
    g_test_add_func("/design/blocks", test_blocks);
    g_test_add_func("/design/column-lengths", test_columns_of_different_lengths);
    g_test_add_func("/design/unequal-spreads", test_unequal_spreads_and_sizes);
    g_test_add_func("/design/stratified-variance", test_stratified_variance_is_corrected);
    g_test_add_func("/design/shrinkage", test_shrinkage_follows_the_variance);
    return g_test_run();
}
