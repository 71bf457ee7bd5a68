#include "core/analyses/em/analysis.h"
#include "core/run/report-output.h"
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>

static const double two_groups[] = {1, 2, 3, 11, 12, 13};

/* Groups so far apart have their own means and sds: 2 and 12, and √(2/3). */
static void test_offset_and_units(void)
{
    static const double shifts[][2] = {{0, 1}, {1e9, 1}, {0, 1e-150}, {-1e160, 1e150}};
    for (gsize i = 0; i < G_N_ELEMENTS(shifts); i++) {
        const double offset = shifts[i][0];
        const double unit = shifts[i][1];
        double values[6];
        for (guint j = 0; j < 6; j++)
            values[j] = offset + unit * two_groups[j];

        g_autoptr(EbTable) table = test_table_of(values, 6);
        g_autoptr(EbMoment) moment = test_analyse("em", table, NO_SETTINGS);
        assert_near((test_value(moment, "mean[1]") - offset) / unit, 2, 1e-5);
        assert_near((test_value(moment, "mean[2]") - offset) / unit, 12, 1e-5);
        assert_near(test_value(moment, "sd[2]") / unit, sqrt(2.0 / 3), 1e-5);
    }
}

static void test_half_steps(void)
{
    g_autoptr(EbTable) table = test_table_of(two_groups, 6);
    g_autoptr(EbMoment) end = test_analyse(
        "em", table, SETTINGS("init", "mean[1]=12, mean[2]=4, sd[1]=2, sd[2]=2, weight[1]=0.5"));
    g_autoptr(EbMoment) start = eb_moment_new(end->record, NULL, 0, NULL, NULL);
    g_autoptr(EbMoment) after_e = eb_moment_new(end->record, NULL, 1, NULL, NULL);
    g_autoptr(EbMoment) after_m = eb_moment_new(end->record, NULL, 2, NULL, NULL);

    g_assert_cmpfloat(((const EbEmMoment *)start)->assigned, ==, 0);
    g_assert_cmpfloat(((const EbEmMoment *)after_e)->assigned, ==, 1);
    assert_near(test_value(after_e, "mean[2]"), 4, 1e-12);
    assert_near(test_value(after_m, "mean[2]"), 2, 0.01);
    assert_contains(after_e->caption, "E step");

    /* At x the odds of component 1 are exp(((x − 4)² − (x − 12)²)/8). */
    g_autofree double *shares = eb_em_moment_impute((const EbEmMoment *)after_e,
                                                    (EbBlock){(const double[]){8, 9}, NULL, 2});
    assert_near(shares[0], 0.5, 1e-12);
    assert_near(shares[2], 1 / (1 + exp(-2)), 1e-12);

    /* A manual start keeps its numbering. */
    assert_near(test_value(end, "mean[1]"), 12, 1e-6);
}

static void test_collapse_is_named(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("init", "mean[1]=30, mean[2]=380, sd[2]=60"));
    g_assert_true(test_warns(moment, EB_WARNING_COLLAPSE));
    g_assert_cmpfloat(test_value(moment, "converged"), ==, 0);
    g_assert_cmpfloat(test_value(moment, "sd[2]"), >, 0);
    assert_contains(g_array_index(moment->report->warnings, EbWarning, 0).message, "385");
}

/* Three points on a line in any number of columns, or on one value of a column, draw a component
 * in. */
static void test_collapse_in_several_columns(void)
{
    static const char *const tails[][2] = {
        {"20,20,20\n21,21,21\n22,22,22\n", "linear function"},
        {"20,7,20\n21,7,24\n22,7,21\n24,7,25\n", "value 7 of “y”"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tails); i++) {
        g_autofree char *text = g_strconcat(
            "x,y,z\n1,2,3\n2,1,1\n3,4,2\n4,2,5\n2,5,4\n5,3,1\n1,1,2\n", tails[i][0], NULL);
        g_autoptr(EbTable) table = test_table(text);
        g_autoptr(EbMoment) moment =
            test_analyse("em", table, SETTINGS("columns", "x,y,z", "start", "heuristic"));
        g_autoptr(EbMoment) saved = test_analyse(
            "em", table, SETTINGS("columns", "x,y,z", "start", "heuristic", "prior", "conjugate"));
        g_assert_true(test_warns(moment, EB_WARNING_COLLAPSE));
        assert_contains(g_array_index(moment->report->warnings, EbWarning, 0).message, tails[i][1]);
        g_assert_true(isfinite(test_value(moment, "loglik")));
        g_assert_cmpfloat(test_value(saved, "converged"), ==, 1);
    }
}

static void test_refusals(void)
{
    static const struct {
        const char *text;
        const char *settings[7];
        const char *cause;
    } cases[] = {
        {"x\n1\n2\n3\n", {"components", "3"}, "3 distinct values"},
        {"x\n5\n5\n5\n", {"components", "1"}, "one distinct value"},
        {"x,y\n1,a\n2,b\n", {"columns", "y"}, "text"},
        {"size\n1\n2\n4\n", {"columns", "sise"}, "size"},
        {"x\n1\n2\n4\n", {"init", "sd[1]=-1"}, "sd[1]"},
        {"x\n1\n2\n4\n", {"init", "mean[3]=1"}, "mean[3]"},
        {"x,y,z\n1,2,3\n2,1,3\n4,4,8\n5,2,7\n0,3,3\n",
         {"columns", "x,y,z"},
         "“z” is a linear function"},
        {"x,y\n1,2\n2,1\n4,4\n5,2\n",
         {"columns", "x,y", "init", "cov[1,2,1]=99"},
         "positive definite"},
        {"x,y\n1,2\n2,1\n4,4\n5,2\n", {"columns", "x,y", "model", "exponential"}, "one column"},
        {"x,y\n1,NA\n2,NA\nNA,4\nNA,2\n",
         {"model", "missing-normal", "columns", "x,y"},
         "No row has both"},
        {"x\n1\n2.5\n4\n", {"model", "poisson-mixture"}, "2.5"},
        {"x\n1\n-2\n4\n", {"model", "exponential"}, "negative"},
        {"x,e\n1,0\n3,0\n", {"model", "exponential", "event", "e"}, "censored"},
        {"x,e\n1,1\n3,2\n", {"model", "exponential", "event", "e"}, "holds 2"},
        {"x,f\n1,1\n3,5\n4,2\n", {"columns", "f", "frequency", "f"}, "both fitted"},
        {"x,y\n1,1\n3,5\n4,2\n", {"columns", "x,X"}, "twice"},
        {"x,f\n1,1\n3,0.5\n4,2\n", {"columns", "x", "frequency", "f"}, "0.5"},
        {"x\n1\n2\n4\n", {"model", "exponential", "algorithm", "ecm"}, "no blocks"},
        {"x\n1\n2\n4\n", {"model", "kmeans", "se", "louis"}, "no likelihood"},
        {"x\n1\n", {"counts", "1,2,3", "dominance", "abo"}, "four phenotypes"},
        {"x\n1\n", {"counts", "0,0"}, "All the counts"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i].text);
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis("em", table, cases[i].settings, &error));
        assert_contains(error->message, cases[i].cause);
    }
}

/* With no carrier of the first allele, its frequency is 0, and the third is √(25/100). */
static void test_estimate_on_a_boundary(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("counts", "0,75,25", "se", "louis,bootstrap"));
    assert_near(test_value(moment, "allele[3]"), 0.5, 1e-6);
    g_assert_true(test_warns(moment, EB_WARNING_NO_STANDARD_ERROR));
    g_assert_true(isnan(test_value(moment, "allele[3].se.louis")));
    /* By the delta method, √((1 − q²)/4n). */
    assert_near(test_value(moment, "allele[3].se.bootstrap"), sqrt(0.75 / 400), 0.004);
}

/* Sorting refits by their means would mix up a narrow and a wide component about one centre. */
static void test_refits_keep_their_labels(void)
{
    double values[400];
    for (guint i = 0; i < 400; i++)
        values[i] = gsl_cdf_gaussian_Pinv((i % 200 + 0.5) / 200, i < 200 ? 1 : 10);
    g_autoptr(EbTable) table = test_table_of(values, 400);
    g_autoptr(EbMoment) moment = test_analyse(
        "em", table, SETTINGS("init", "mean[1]=0, mean[2]=0, sd[1]=1, sd[2]=9", "se", "bootstrap"));
    g_assert_cmpfloat(test_value(moment, "sd[1].percentile.upper"), <, 1.4);
    g_assert_cmpfloat(test_value(moment, "sd[2].percentile.lower"), >, 8);
}

static char *tabulate(const EbMoment *moment, const char *name)
{
    g_autoptr(EbTable) table = eb_moment_tabulation(moment, name)->make(moment, NULL);
    return test_csv(table);
}

/* From λ = 1 the step is 2λ/(5λ + 1), and the missing time is expected to be 1/λ. */
static void test_long_tables(void)
{
    g_autoptr(EbTable) table = test_example("one-missing");
    g_autoptr(EbMoment) moment = test_analyse(
        "em", table, SETTINGS("model", "exponential", "init", "rate=1", "max-iterations", "2"));
    g_autofree char *trace = tabulate(moment, "trace");
    g_autofree char *rows = tabulate(moment, "rows");
    assert_contains(trace, "iteration,evaluations,loglik,q,rate");
    assert_contains(trace, ",0.25");
    assert_contains(rows, "y_filled");
    assert_contains(rows, ",4");

    g_autoptr(EbTable) groups = test_table("x,g\n12,b\n1,a\nNA,a\n2,a\n11,b\n3,b\n");
    g_autoptr(EbMoment) clustered = test_analyse("kmeans", groups, SETTINGS("labels", "g"));
    g_autofree char *classes = tabulate(clustered, "rows");
    assert_contains(classes, "12,b,0,1,2");
    assert_near(test_value(clustered, "within-ss"), 2.5, 1e-12);
    g_assert_cmpfloat(test_value(clustered, "class[1,b]"), ==, 1);
    g_assert_cmpfloat(test_value(clustered, "class[2,b]"), ==, 2);
}

/* A run that keeps parts of the one before must give what a fresh run gives. */
static void test_kept_parts_are_not_stale(void)
{
    static const char *const changes[][2] = {
        {"se", "louis,bootstrap"}, {"replicates", "30"},
        {"components", "3"},       {"seed", "2"},
        {"prior", "conjugate"},    {"max-components", "3"},
        {"columns", "eruptions"},  {"columns", "eruptions,waiting"},
        {"covariances", "tied"},   {"covariance", "tied"},
    };
    g_autoptr(EbTable) table = test_example("faithful");
    g_autoptr(EbOptions) options =
        test_options(eb_analysis_em.options(),
                     SETTINGS("columns", "waiting", "replicates", "20", "max-components", "2",
                              "likelihood-ratio", "yes", "algorithm", "squarem"));
    g_autoptr(EbRecord) previous = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_assert_true(eb_options_set_all(options, SETTINGS(changes[i][0], changes[i][1]), NULL));
        g_autoptr(EbRecord) fresh = eb_job_run(&(EbOrder){&eb_analysis_em, table, options}, NULL);
        g_autoptr(EbRecord) before = previous;
        previous = eb_job_run(&(EbOrder){&eb_analysis_em, table, options, 0, before}, NULL);

        g_autoptr(EbMoment) wanted = eb_moment_new(fresh, NULL, INFINITY, NULL, NULL);
        g_autoptr(EbMoment) got = eb_moment_new(previous, NULL, INFINITY, NULL, NULL);
        g_autofree char *wanted_json = eb_write_json(wanted, NULL, NULL);
        g_autofree char *got_json = eb_write_json(got, NULL, NULL);
        g_assert_cmpstr(got_json, ==, wanted_json);
    }
}

/* Two Poissons overlap so much that a refit often gives the lower one the greater weight. */
static void test_refits_keep_their_order(void)
{
    g_autoptr(EbTable) table = test_example("deaths");
    g_autoptr(EbMoment) moment = test_analyse(
        "em", table, SETTINGS("model", "poisson-mixture", "frequency", "days", "se", "bootstrap"));
    const EbReplicates *refits =
        ((const EbEmMoment *)moment)->results->refits[EB_SE_BOOTSTRAP].replicates;
    for (gsize b = 0; b < refits->capacity; b++)
        g_assert_false(eb_replicates_series(refits, 2)[b] >
                       eb_replicates_series(refits, 3)[b] + 1e-6);
}

static void test_doubtful_fits(void)
{
    static const struct {
        const char *text;
        const char *settings[5];
        const char *doubt;
    } cases[] = {
        {"x\n1\n2\n3\n11\n12\n", {"init", "mean[1]=7, mean[2]=7"}, "are the same"},
        {"x\n0\n0\n0\n0\n0\n7\n8\n9\n",
         {"model", "poisson-mixture"},
         "Mean of component 1 is in effect 0"},
        {"x\n1\n2\n3\n11\n", {"model", "normal-uniform", "half-width", "2"}, "at least 5"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i].text);
        g_autoptr(EbMoment) moment = test_analyse("em", table, cases[i].settings);
        g_assert_true(test_warns(moment, EB_WARNING_DOUBTFUL_FIT));
        assert_contains(g_array_index(moment->report->warnings, EbWarning, 0).message,
                        cases[i].doubt);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/em/offset-and-units", test_offset_and_units);
    g_test_add_func("/em/half-steps", test_half_steps);
    g_test_add_func("/em/collapse", test_collapse_is_named);
    g_test_add_func("/em/refusals", test_refusals);
    g_test_add_func("/em/collapse-in-several-columns", test_collapse_in_several_columns);
    g_test_add_func("/em/boundary", test_estimate_on_a_boundary);
    g_test_add_func("/em/labels", test_refits_keep_their_labels);
    g_test_add_func("/em/order", test_refits_keep_their_order);
    g_test_add_func("/em/doubts", test_doubtful_fits);
    g_test_add_func("/em/long-tables", test_long_tables);
    g_test_add_func("/em/kept-parts", test_kept_parts_are_not_stale);
    return g_test_run();
}
