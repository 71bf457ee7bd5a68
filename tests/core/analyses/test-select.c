/* What the search finds, and what it must not. Groups that lie far apart have their own moments as
 * the maximum, so its height has a closed form. */
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum {
    GROUP_SIZE = 30
};

typedef struct {
    EbTable *table;
    double loglik; /* with each group's own mean and covariance */
} Groups;

/* The rows of a group lie along (1, 1) with the sd `length`, and across it with the sd 1. `centres`
 * are in those two directions. */
static Groups draw_groups(const double (*centres)[2], gsize n_groups, double length)
{
    const gsize n = n_groups * GROUP_SIZE;
    g_autofree double *cells = g_new(double, 2 * n);
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    double loglik = -(double)n * (log((double)n_groups) + log(2 * G_PI) + 1);

    for (gsize k = 0; k < n_groups; k++) {
        double *x = cells + k * GROUP_SIZE;
        double *y = x + n;
        for (gsize i = 0; i < GROUP_SIZE; i++) {
            const double along = centres[k][0] + gsl_ran_gaussian(generator, length);
            const double across = centres[k][1] + gsl_ran_gaussian(generator, 1);
            x[i] = along + across;
            y[i] = along - across;
        }
        const double determinant =
            gsl_stats_variance(x, 1, GROUP_SIZE) * gsl_stats_variance(y, 1, GROUP_SIZE) -
            pow(gsl_stats_covariance(x, 1, y, 1, GROUP_SIZE), 2);
        loglik -= GROUP_SIZE / 2.0 * log(determinant * pow(1 - 1.0 / GROUP_SIZE, 2));
    }
    gsl_rng_free(generator);
    return (Groups){test_table_of_pairs(cells, cells + n, n), loglik};
}

/* As with crabs of four kinds, size is most of the spread, and tells nothing. */
static void test_groups_side_by_side(void)
{
    const Groups groups =
        draw_groups((const double[][2]){{0, 0}, {0, 12}, {0, 24}, {0, 36}}, 4, 200);
    g_autoptr(EbTable) table = groups.table;
    for (guint seed = 1; seed <= 5; seed++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "em", table,
            SETTINGS("columns", "x,y", "components", "4", "seed", eb_format_exact(seed).text));
        assert_near(test_value(moment, "loglik"), groups.loglik, 1e-3);
    }
}

static void test_many_groups(void)
{
    double centres[16][2];
    for (guint k = 0; k < G_N_ELEMENTS(centres); k++) {
        centres[k][0] = 14.0 * (k % 4);
        centres[k][1] = 14.0 * (k >> 2);
    }
    const Groups groups = draw_groups((const double(*)[2])centres, G_N_ELEMENTS(centres), 1);
    g_autoptr(EbTable) table = groups.table;
    g_autoptr(EbMoment) fit =
        test_analyse("em", table, SETTINGS("columns", "x,y", "components", "16"));
    g_autoptr(EbMoment) compared = test_analyse(
        "select", table, SETTINGS("columns", "x,y", "max-components", "4", "covariances", "tied"));

    assert_near(test_value(fit, "loglik"), groups.loglik, 1e-3);
    g_assert_cmpfloat(test_value(compared, "best.components"), ==, 4);
    g_assert_true(test_warns(compared, EB_WARNING_AT_LIMIT));
}

/* Even quantiles of a normal, and three more rows around `place`. */
static EbTable *add_clump(double place, double gap)
{
    double values[33];
    for (guint i = 0; i < G_N_ELEMENTS(values); i++)
        values[i] = i < 30 ? gsl_cdf_ugaussian_Pinv((i + 0.5) / 30) : place + gap * (i - 31.0);
    return test_table_of(values, G_N_ELEMENTS(values));
}

static void test_clump_within_is_spurious(void)
{
    g_autoptr(EbTable) table = add_clump(1.25, 0.001);
    g_autoptr(EbMoment) compared = test_analyse("select", table, NO_SETTINGS);
    g_autoptr(EbMoment) searched = test_analyse("em", table, NO_SETTINGS);
    g_autoptr(EbMoment) led =
        test_analyse("em", table, SETTINGS("init", "weight[2]=0.1, mean[2]=1.25, sd[2]=0.001"));

    /* It is the higher maximum, and would have the lowest BIC. */
    g_assert_cmpfloat(test_value(led, "bic"), <, test_value(compared, "bic[full,1]"));
    g_assert_cmpfloat(test_value(compared, "best.components"), ==, 1);
    g_assert_cmpfloat(fmin(test_value(searched, "sd[1]"), test_value(searched, "sd[2]")), >, 0.1);
    assert_contains(g_array_index(led->report->warnings, EbWarning, 0).message, "spurious");
}

static void test_clump_apart_is_a_group(void)
{
    g_autoptr(EbTable) table = add_clump(6, 0.1);
    g_autoptr(EbMoment) moment = test_analyse("em", table, NO_SETTINGS);
    assert_near(test_value(moment, "sd[2]"), 0.1 * sqrt(2.0 / 3), 1e-5);
    g_assert_cmpuint(moment->report->warnings->len, ==, 0);
}

static void test_short_search_offers_a_longer(void)
{
    g_autoptr(EbTable) table = test_example("iris");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table,
                     SETTINGS("columns", "Sepal.Length,Sepal.Width", "components", "16",
                              "covariance", "tied", "starts", "4"));
    g_assert_true(test_warns(moment, EB_WARNING_DOUBTFUL_FIT));
    const EbWarning *warning = &g_array_index(moment->report->warnings, EbWarning, 0);
    assert_contains(warning->message, "there may be a higher maximum");
    g_assert_cmpstr(warning->remedy.option, ==, "starts");
    g_assert_cmpstr(warning->remedy.value.text, ==, "40");
}

static void test_ratings_are_named(void)
{
    g_autoptr(GString) text = g_string_new("age,rating\n");
    for (guint i = 0; i < 40; i++)
        g_string_append_printf(text, "%u,%u\n", 20 + i, 1 + i * 7 % 5);
    g_autoptr(EbTable) table = test_table(text->str);
    g_autoptr(EbMoment) two = test_analyse("em", table, SETTINGS("columns", "age,rating"));
    g_autoptr(EbMoment) one =
        test_analyse("em", table, SETTINGS("columns", "age,rating", "components", "1"));
    assert_contains(g_array_index(two->report->warnings, EbWarning, 0).message,
                    "“rating” has only 5");
    g_assert_cmpuint(one->report->warnings->len, ==, 0);
}

/* The variances of a, b and their sum are 2, 2 and 7.2, and k is constant. */
static void test_columns_are_refused_only_where_needed(void)
{
    g_autoptr(EbTable) table =
        test_table("k,a,b,sum\n7,1,1,2\n7,2,3,5\n7,3,2,5\n7,4,5,9\n7,5,4,9\n");
    const double each = -2.5 * (log(2 * G_PI) + 1);
    g_autoptr(EbMoment) dependent =
        test_analyse("select", table, SETTINGS("columns", "a,b,sum", "max-components", "1"));
    g_autoptr(EbMoment) constant =
        test_analyse("select", table, SETTINGS("columns", "k,a,b", "max-components", "1"));
    g_autoptr(EbMoment) clustered = test_analyse("kmeans", table, SETTINGS("columns", "k,a"));

    assert_near(test_value(dependent, "loglik[diagonal,1]"), 3 * each - 2.5 * log(2 * 2 * 7.2),
                1e-9);
    assert_contains(g_array_index(dependent->report->warnings, EbWarning, 0).message,
                    ": full, tied.");
    assert_near(test_value(constant, "loglik[spherical,1]"), 3 * (each - 2.5 * log(4.0 / 3)), 1e-9);
    g_assert_null(eb_report_find_value(constant->report, "loglik[diagonal,1]"));
    assert_near(test_value(clustered, "within-ss"), 2.5, 1e-9);
}

/* The weight is 2/32, with the standard error √(2·30/32³); the sd of two rows has half itself. */
static void test_intervals_keep_to_their_ranges(void)
{
    double values[32] = {20, 22};
    for (guint i = 2; i < G_N_ELEMENTS(values); i++)
        values[i] = gsl_cdf_ugaussian_Pinv((i - 1.5) / 30);
    g_autoptr(EbTable) table = test_table_of(values, G_N_ELEMENTS(values));
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("se", "louis", "level", "0.99"));

    assert_near(test_value(moment, "weight[2].normal.upper"),
                0.0625 + 2.575829 * sqrt(60.0 / 32768), 1e-5);
    g_assert_cmpfloat(test_value(moment, "weight[2].normal.lower"), ==, 0);
    g_assert_cmpfloat(test_value(moment, "weight[1].normal.upper"), ==, 1);
    g_assert_cmpfloat(test_value(moment, "sd[2].normal.lower"), ==, 0);
}

/* Eight rows lie 3.5 sds out, where the other hundred would put one in forty samples. */
static void test_tight_group_in_the_tail(void)
{
    double values[108];
    for (guint i = 0; i < G_N_ELEMENTS(values); i++)
        values[i] = i < 100 ? gsl_cdf_ugaussian_Pinv((i + 0.5) / 100)
                            : 3.5 + 0.15 * gsl_cdf_ugaussian_Pinv((i - 99.5) / 8);
    g_autoptr(EbTable) table = test_table_of(values, G_N_ELEMENTS(values));
    g_autoptr(EbMoment) moment = test_analyse("em", table, NO_SETTINGS);
    assert_near(test_value(moment, "weight[2]"), 8.0 / 108, 1e-3);
    g_assert_cmpuint(moment->report->warnings->len, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/select/groups-side-by-side", test_groups_side_by_side);
    g_test_add_func("/select/many-groups", test_many_groups);
    g_test_add_func("/select/clump-within-is-spurious", test_clump_within_is_spurious);
    g_test_add_func("/select/clump-apart-is-a-group", test_clump_apart_is_a_group);
    g_test_add_func("/select/short-search-offers-a-longer", test_short_search_offers_a_longer);
    g_test_add_func("/select/ratings-are-named", test_ratings_are_named);
    g_test_add_func("/select/columns-are-refused-only-where-needed",
                    test_columns_are_refused_only_where_needed);
    g_test_add_func("/select/intervals-keep-to-their-ranges", test_intervals_keep_to_their_ranges);
    g_test_add_func("/select/tight-group-in-the-tail", test_tight_group_in_the_tail);
    return g_test_run();
}
