/* The bootstrap for regression, against closed forms and in seeded simulations. */
#include "core/analyses/regression/analysis.h"
#include "core/run/report-output.h"
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <string.h>

/* y = 2x + e, where the residuals e are orthogonal to 1 and x. So RSS = 28, Σ(x − x̄)² = 28, and
 * Σ(x − x̄)²e² = 178. */
static const char line[] = "x,y\n1,5\n2,3\n3,4\n4,8\n5,8\n6,11\n7,17\n";

static void test_schemes_reach_their_limits(void)
{
    const struct {
        const char *scheme;
        double se;
    } limits[] = {
        {"residual", sqrt(28.0 / 7 / 28)},
        {"parametric", sqrt(28.0 / 7 / 28)},
        {"wild", sqrt(178.0) / 28},
    };
    g_autoptr(EbTable) table = test_table(line);
    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "regression", table, SETTINGS("scheme", limits[i].scheme, "replicates", "400000"));
        assert_near(test_value(moment, "coef[x]"), 2, 1e-14);
        assert_near(test_value(moment, "coef[x].se.bootstrap") / limits[i].se, 1, 0.004);
        assert_near(test_value(moment, "coef[x].bias.bootstrap"), 0, 0.003);
    }
}

/* Parametric bands tend to the normal ones with variance RSS/n, and the simultaneous one to the
 * exact band. A million draws in R of the greatest |t| over the data's range give that 3.333. */
static void test_parametric_bands(void)
{
    g_autoptr(EbTable) table = test_table(line);
    g_autoptr(EbMoment) moment =
        test_analyse("regression", table, SETTINGS("scheme", "parametric", "replicates", "20000"));
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbBand classical = eb_regression_band(self, EB_BAND_CLASSICAL);
    const double shrinkage = sqrt(5.0 / 7) * 1.959964 / 2.570582;

    for (EbBandKind kind = EB_BAND_PERCENTILE; kind <= EB_BAND_BASIC; kind++) {
        const EbBand band = eb_regression_band(self, kind);
        for (guint i = 0; i < self->regression->learner->observations->n_grid; i++)
            assert_near((band.upper[i] - self->regression->curve[i]) /
                            (classical.upper[i] - self->regression->curve[i]),
                        shrinkage, 0.03);
    }
    assert_near(test_value(moment, "band.critical"), 3.333, 0.08);

    /* At the mean of x, se = √(RSS/5/7), and R's qt(0.975, 5) is 2.57058183564. */
    assert_near(eb_as_response(self->regression->learner->observations, classical.upper[50]),
                8 + 2.57058183564 * sqrt(28.0 / 5 / 7), 1e-10);
}

enum {
    N_ROWS = 30,
    N_SAMPLES = 500
};

static gboolean covers(const EbRegressionMoment *moment, EbBandKind kind, const EbRegression *truth)
{
    const EbObservations *own = moment->regression->learner->observations;
    const EbBand band = eb_regression_band(moment, kind);
    for (guint i = 0; i < own->n_grid; i++) {
        const double value = eb_as_response(truth->learner->observations, truth->curve[i]);
        if (value < eb_as_response(own, band.lower[i]) ||
            value > eb_as_response(own, band.upper[i]))
            return FALSE;
    }
    return TRUE;
}

/* The smoothed curve E f̂ is the fit to the data without their noise. */
static void test_simultaneous_coverage(gconstpointer noise)
{
    const gboolean is_unequal = g_str_equal(noise, "unequal");
    double x[N_ROWS];
    double f[N_ROWS];
    double y[N_ROWS];
    for (guint i = 0; i < N_ROWS; i++)
        f[i] = sin(9 * (x[i] = (double)i / N_ROWS));

    const char *const *settings = SETTINGS("basis", "spline", "replicates", "99", "threads", "1");
    g_autoptr(EbTable) exact = test_table_of_pairs(x, f, N_ROWS);
    g_autoptr(EbMoment) smoothed = test_analyse("regression", exact, settings);
    const EbRegression *truth = ((const EbRegressionMoment *)smoothed)->regression;
    EbRandom random = eb_random_stream(6, EB_STREAM_SAMPLE, 0);
    const gsl_rng generator = eb_random_as_gsl(&random);
    double simultaneous = 0;
    double pointwise = 0;

    for (guint sample = 0; sample < N_SAMPLES; sample++) {
        for (guint i = 0; i < N_ROWS; i++)
            y[i] = f[i] + gsl_ran_gaussian(&generator, is_unequal ? 0.5 + 2 * x[i] : 1);
        g_autoptr(EbTable) table = test_table_of_pairs(x, y, N_ROWS);
        g_autoptr(EbMoment) moment = test_analyse("regression", table, settings);
        simultaneous += covers((const EbRegressionMoment *)moment, EB_BAND_SIMULTANEOUS, truth);
        pointwise += covers((const EbRegressionMoment *)moment, EB_BAND_CLASSICAL, truth);
    }
    g_test_message("Coverage: %g and %g", simultaneous / N_SAMPLES, pointwise / N_SAMPLES);
    assert_near(simultaneous / N_SAMPLES, 0.955, 0.025);
    g_assert_cmpfloat(pointwise / N_SAMPLES, <, 0.85);
}

/* Scheffé's bound for 8 terms and 50 rows is √(8·qf(0.95, 8, 42)) = 4.16. */
static void test_critical_value_is_sane(void)
{
    double x[50];
    double y[50];
    for (guint i = 0; i < G_N_ELEMENTS(x); i++) {
        x[i] = gsl_cdf_ugaussian_Pinv((i + 0.5) / 50);
        y[i] = x[i] + gsl_cdf_ugaussian_Pinv((i * 19 % 50 + 0.5) / 50);
    }
    g_autoptr(EbTable) table = test_table_of_pairs(x, y, G_N_ELEMENTS(x));
    g_autoptr(EbMoment) moment =
        test_analyse("regression", table, SETTINGS("basis", "spline", "replicates", "2000"));
    g_assert_cmpfloat(test_value(moment, "band.critical"), >, 2.7);
    g_assert_cmpfloat(test_value(moment, "band.critical"), <, 4.16);
}

/* The noise is a shuffled grid of normal quantiles, times 1 + `fanning`·x. */
static EbMoment *fit_fan(gsize n, double fanning, const char *const *settings)
{
    g_autofree double *x = g_new(double, n);
    g_autofree double *y = g_new(double, n);
    for (gsize i = 0; i < n; i++) {
        x[i] = (double)i / (double)n;
        y[i] = (1 + fanning * x[i]) *
               gsl_cdf_ugaussian_Pinv(((double)((i * 43 + 11) % n) + 0.5) / (double)n);
    }
    g_autoptr(EbTable) table = test_table_of_pairs(x, y, n);
    return test_analyse("regression", table, settings);
}

static void test_bands_that_fall_short_warn(void)
{
    static const struct {
        gsize n;
        double fanning;
        const char *settings[7];
        gboolean warns;
    } cases[] = {
        {100, 0, {"bands", "classical,percentile,simultaneous"}, FALSE},
        {100, 0, {"scheme", "residual"}, FALSE},
        {100, 4, {NULL}, FALSE},
        {100, 4, {"bands", "classical"}, TRUE},
        {100, 4, {"bands", "simultaneous"}, FALSE},
        {100, 4, {"bands", "simultaneous", "scheme", "residual"}, TRUE},
        {100, 4, {"variances", "unequal", "scheme", "residual"}, FALSE},
        {30, 0, {"basis", "spline", "scheme", "wild", "bands", "percentile"}, TRUE},
        {30, 0, {"basis", "spline", "scheme", "residual", "bands", "basic"}, TRUE},
        {30, 0, {"basis", "spline", "scheme", "residual", "bands", "simultaneous"}, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment = fit_fan(cases[i].n, cases[i].fanning, cases[i].settings);
        g_test_message("Case %zu", i);
        g_assert_cmpint(test_warns(moment, EB_WARNING_SCHEME), ==, cases[i].warns);
    }
}

static void test_sigma(void)
{
    g_autoptr(EbMoment) few = fit_fan(30, 0, SETTINGS("replicates", "1000"));
    g_autofree char *json = eb_write_json(few, NULL, NULL);
    g_assert_true(isnan(test_value(few, "sigma.percentile.lower")));
    g_assert_false(isnan(test_value(few, "sigma.classical.lower")));
    assert_contains(json, "resamples make it too small");

    g_autoptr(EbMoment) wild = fit_fan(100, 0, SETTINGS("scheme", "wild", "quantity", "sigma"));
    g_assert_true(isnan(test_value(wild, "sigma.basic.upper")));
    g_assert_true(test_warns(wild, EB_WARNING_NO_INTERVAL));

    /* R: sqrt(4504 / qchisq(c(0.975, 0.025), 4504)) */
    g_autoptr(EbMoment) many = fit_fan(4506, 0, SETTINGS("replicates", "100"));
    const double sigma = test_value(many, "sigma");
    assert_near(test_value(many, "sigma.classical.lower") / sigma, 0.979770684853, 1e-11);
    assert_near(test_value(many, "sigma.classical.upper") / sigma, 1.021088373784, 1e-11);
    g_assert_cmpfloat(test_value(many, "sigma.bca.lower"), <, sigma);
}

static const double digits[] = {3, 1, 4, 1, 5,  9,  2,  6,  5,  3,  5,
                                8, 9, 7, 9, 13, 12, 13, 18, 14, 16, 22};

/* R: lm(y ~ bs(x, knots = quantile(unique(x), 1:4 / 5))) */
static void test_tied_knots(void)
{
    double x[G_N_ELEMENTS(digits)];
    for (guint i = 0; i < G_N_ELEMENTS(x); i++)
        x[i] = MAX(i, 11) - 11;
    g_autoptr(EbTable) table = test_table_of_pairs(x, digits, G_N_ELEMENTS(x));
    g_autoptr(EbMoment) moment = test_analyse(
        "regression", table, SETTINGS("response", "y", "predictors", "x", "knots", "4"));
    assert_near(test_value(moment, "sigma"), 2.46836721646, 1e-10);
    g_assert_true(test_warns(moment, EB_WARNING_FEW_VALUES));
}

/* With a term for each distinct value, the curve goes through their means. */
static void test_few_distinct_values(void)
{
    for (guint n_distinct = 2; n_distinct <= 7; n_distinct++) {
        double x[21];
        for (guint i = 0; i < G_N_ELEMENTS(x); i++)
            x[i] = MIN(i / 3, n_distinct - 1);
        g_autoptr(EbTable) table = test_table_of_pairs(x, digits, G_N_ELEMENTS(x));
        g_autoptr(EbMoment) moment =
            test_analyse("regression", table,
                         SETTINGS("response", "y", "predictors", "x", "basis", "spline", "at", "0",
                                  "replicates", "50"));
        assert_near(test_value(moment, "fit[0]"), 8.0 / 3, 1e-12);
        g_assert_true(test_warns(moment, EB_WARNING_FEW_VALUES));

        g_autoptr(EbMoment) predicted = test_analyse(
            "prediction", table,
            SETTINGS("response", "y", "predictors", "x", "learner", "spline", "replicates", "50"));
        g_autoptr(EbMoment) tuned = test_analyse(
            "prediction", table,
            SETTINGS("response", "y", "predictors", "x", "knots", "auto", "replicates", "50"));
        g_assert_cmpfloat(test_value(predicted, "df.exact"), ==, n_distinct);
        g_assert_false(isnan(test_value(tuned, "error.632plus")));
    }
}

static void test_tuning_widens_the_band(void)
{
    g_autoptr(EbTable) table = test_example("mcycle");
    g_autoptr(EbMoment) moment = test_analyse(
        "regression", table, SETTINGS("knots", "auto", "scheme", "residual", "replicates", "1000"));
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbBand honest = eb_regression_band(self, EB_BAND_PERCENTILE);
    const EbBand fixed = eb_regression_band(self, EB_BAND_FIXED);
    double excess = 0;
    for (guint i = 0; i < self->regression->learner->observations->n_grid; i++)
        excess += honest.upper[i] - honest.lower[i] - 1.05 * (fixed.upper[i] - fixed.lower[i]);
    g_assert_cmpfloat(excess, >, 0);
    g_assert_cmpfloat(self->n_choices[self->regression->learner->rung], <, 900);
}

/* y = (x − c)¹² − 3(x − c) exactly, in whole numbers that a double holds. */
static void test_offsets_and_high_degrees(void)
{
    const double centre = 1.7e9;
    double x[21];
    double y[21];
    for (guint i = 0; i < G_N_ELEMENTS(x); i++) {
        x[i] = centre + i - 10;
        y[i] = pow(x[i] - centre, 12) - 3 * (x[i] - centre);
    }
    g_autoptr(EbTable) table = test_table_of_pairs(x, y, G_N_ELEMENTS(x));
    g_autoptr(EbMoment) moment = test_analyse(
        "regression", table, SETTINGS("degree", "12", "scheme", "wild", "at", "1700000011"));
    assert_near(test_value(moment, "coef[x^12]"), 1, 1e-13);
    assert_near(test_value(moment, "coef[x^11]") / (-12 * centre), 1, 1e-13);
    assert_near(test_value(moment, "fit[1700000011]") / (pow(11, 12) - 33), 1, 1e-13);
    g_assert_true(test_warns(moment, EB_WARNING_CONSTANT));
}

/* The level that occurs once is absent from (5/6)⁶ of the resamples. */
static void test_rank_deficient_resamples(void)
{
    g_autoptr(EbTable) table = test_table("g,y\nb,9\na,1\na,2\na,4\na,5\na,8\n");
    g_autoptr(EbMoment) moment =
        test_analyse("regression", table, SETTINGS("replicates", "100000"));
    assert_near(test_value(moment, "coef[g=b]"), 9 - 4, 1e-13);
    assert_near(test_value(moment, "replicates.failed") / 100000, pow(5.0 / 6, 6), 0.005);
    g_assert_true(test_warns(moment, EB_WARNING_FAILED_REPLICATES));
}

static void test_threads_do_not_matter(void)
{
    static const char *const cases[][3] = {{"regression", "knots", "auto"},
                                           {"prediction", "depth", "auto"}};
    g_autoptr(EbTable) table = test_example("mcycle");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) one =
            test_analyse(cases[i][0], table,
                         SETTINGS(cases[i][1], cases[i][2], "replicates", "777", "threads", "1"));
        g_autoptr(EbMoment) five =
            test_analyse(cases[i][0], table,
                         SETTINGS(cases[i][1], cases[i][2], "replicates", "777", "threads", "5"));
        g_autofree char *wanted = eb_write_json(one, NULL, NULL);
        g_autofree char *got = eb_write_json(five, NULL, NULL);
        g_assert_cmpstr(got, ==, wanted);
    }
}

static void test_refusals(void)
{
    static const struct {
        const char *text;
        const char *settings[5];
        const char *cause;
    } cases[] = {
        {"x\n1\n2\n3\n", {NULL}, "two columns"},
        {"x,y\n1,2\n2,NA\n4,1\n", {NULL}, "2 have the response"},
        {"x,y\n1,2\n2,5\n4,1\n", {"degree", "2"}, "3 coefficients take at least 4"},
        {"x,y\n1,2\n1,5\n4,1\n4,2\n5,0\n5,3\n",
         {"knots", "1"},
         "5 distinct values of “x”, which has 3"},
        {"x,z,y\n1,3,2\n2,5,5\n4,9,1\n7,15,2\n",
         {"predictors", "x,z"},
         "“z” is a linear combination"},
        {"x,z,y\n1,3,2\n2,3,5\n4,3,1\n7,3,2\n", {"predictors", "x,z"}, "“z” is the same"},
        {"g,y\na,2\nb,5\na,1\nb,2\n", {"degree", "1"}, "holds text"},
        {line, {"response", "x", "predictors", "x"}, "both the response"},
        {line, {"knots", "0", "at", "9"}, "runs only from 1 to 7"},
        {line, {"at", "many"}, "must list numbers"},
        {line, {"quantity", "coef[z]"}, "no quantity"},
        {"x,y\n1e-200,1e200\n3e-200,5e200\n4e-200,2e200\n", {NULL}, "Change the units"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i].text);
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis("regression", table, cases[i].settings, &error));
        assert_contains(error->message, cases[i].cause);
    }
}

/* A resample of ten rows lacks a level of k rows with the chance (1 − k/10)¹⁰: 35% for one row, and
 * 3% for three. */
static void test_many_failures_void_the_intervals(void)
{
    const double y[] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3};
    for (guint k = 1; k <= 3; k += 2) {
        const double x[10] = {1, k > 1, k > 1};
        g_autoptr(EbTable) table = test_table_of_pairs(x, y, 10);
        g_autoptr(EbMoment) moment =
            test_analyse("regression", table, SETTINGS("replicates", "1000"));
        g_autofree char *json = eb_write_json(moment, NULL, NULL);
        g_assert_true(test_warns(moment, EB_WARNING_FAILED_REPLICATES));
        g_assert_cmpint(strstr(json, "not to be trusted") != NULL, ==, k == 1);
    }
}

/* With a kurtosis of k, the error of an sd is √((k − 1)/2) times the classical one: 1 for normal
 * noise, and 2 for exponential. */
static void test_sigma_with_heavy_tails(void)
{
    for (int is_heavy = FALSE; is_heavy <= TRUE; is_heavy++) {
        double x[100];
        double y[100];
        for (guint i = 0; i < 100; i++) {
            const double p = ((i * 43 + 11) % 100 + 0.5) / 100;
            x[i] = i;
            y[i] = is_heavy ? -log(p) : gsl_cdf_ugaussian_Pinv(p);
        }
        g_autoptr(EbTable) table = test_table_of_pairs(x, y, 100);
        g_autoptr(EbMoment) moment =
            test_analyse("regression", table, SETTINGS("quantity", "sigma", "replicates", "100"));
        g_autofree char *json = eb_write_json(moment, NULL, NULL);
        g_assert_cmpint(strstr(json, "heavier tails") != NULL, ==, is_heavy);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/regression/limits", test_schemes_reach_their_limits);
    g_test_add_func("/regression/parametric-bands", test_parametric_bands);
    g_test_add_data_func("/regression/coverage/equal", "equal", test_simultaneous_coverage);
    g_test_add_data_func("/regression/coverage/unequal", "unequal", test_simultaneous_coverage);
    g_test_add_func("/regression/critical", test_critical_value_is_sane);
    g_test_add_func("/regression/shortfall", test_bands_that_fall_short_warn);
    g_test_add_func("/regression/sigma", test_sigma);
    g_test_add_func("/regression/ties/knots", test_tied_knots);
    g_test_add_func("/regression/ties/few-values", test_few_distinct_values);
    g_test_add_func("/regression/tuning", test_tuning_widens_the_band);
    g_test_add_func("/regression/accuracy", test_offsets_and_high_degrees);
    g_test_add_func("/regression/rank-deficient", test_rank_deficient_resamples);
    g_test_add_func("/regression/threads", test_threads_do_not_matter);
    g_test_add_func("/regression/refusals", test_refusals);
    g_test_add_func("/regression/many-failures", test_many_failures_void_the_intervals);
    g_test_add_func("/regression/sigma-tails", test_sigma_with_heavy_tails);
    return g_test_run();
}
