/* Every plot, on awkward data, at several sizes and moments. */
#include "core/analyses/em/analysis.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/list.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "plots/export/image-encoder.h"
#include "tests/plots/figures/layout-checks.h"
#include "tests/support/support.h"

static const char *const samples[][2] = {
    {"plain", "x\n0.1\n0.5\n0.7\n1.1\n2.5\n3.4\n3.5\n3.9\n4\n"},
    {"offset", "x\n1000000001\n1000000002\n1000000003\n1000000011\n1000000012\n1000000013\n"},
    {"tiny", "x\n1e-9\n2e-9\n3e-9\n11e-9\n12e-9\n14e-9\n"},
    {"huge", "x\n-1e300\n-2e299\n3e299\n8e299\n9e299\n1e300\n"},
    {"long-name", "Mean dry mass of the seedlings after twenty-one days <under> reduced light & "
                  "water (milligrams per plant)\n-1250000\n300000\n2750000\n2800000\n-900000\n"},
    {"outlier", "x\n1\n2\n2\n3\n4\n5\n1000000\n"},
};

static void check_plot(const EbMoment *moment, const EbPlot *plot, const char *what)
{
    static const guint sizes[][2] = {{540, 240}, {420, 700}, {1400, 700}};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(EbLayout) layout = eb_layout_new(&eb_theme_light, sizes[i][0], sizes[i][1]);
        eb_layout_plot(layout, moment, plot, i > 0, NULL);
        check_texts(layout, what);
        check_essentials(layout, what);
    }

    /* However small the figure, it keeps its text to itself. */
    g_autoptr(EbLayout) tiny = eb_layout_new(&eb_theme_dark, 90, 40);
    eb_layout_plot(tiny, moment, plot, TRUE, NULL);
    check_texts(tiny, what);
}

static void check_moment(const EbMoment *moment)
{
    const EbAnalysis *analysis = moment->record->analysis;
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(analysis, i)) != NULL; i++) {
        g_autofree char *what =
            g_strdup_printf("%s of %s, step %g", plot->name, analysis->name, moment->position);
        if (!plot->is_still || !eb_moment_is_partial(moment))
            check_plot(moment, plot, what);
    }

    const EbExport page = {NULL, eb_arrangement_usual(analysis), 1600, 1000, &eb_theme_light, TRUE};
    g_autoptr(EbLayout) layout = eb_export_layout(moment, &page);
    check_texts(layout, analysis->name);
    check_essentials(layout, analysis->name);
}

/* With all that any plot needs. */
static void check_run(const EbAnalysis *analysis, const EbTable *table, const char *const *settings)
{
    g_autoptr(EbOptions) options = test_options(analysis->options(), settings);
    g_autoptr(GError) error = NULL;
    guint index = 0;
    if (eb_options_find(options, "likelihood-ratio", &index))
        eb_options_set_all(options, SETTINGS("replicates", "40", "max-components", "3"), NULL);
    else if (eb_options_find(options, "replicates", &index) && !eb_options_is_set(options, index))
        eb_options_set(options, index, "300", NULL);
    if (eb_options_find(options, "samples", &index) && !eb_options_is_set(options, index))
        eb_options_set(options, index, "120", NULL);

    g_autoptr(EbRecord) record =
        eb_job_run(&(EbOrder){analysis, table, options, G_MAXUINT}, &error);
    const double positions[] = {0, 1, 1.5, INFINITY};
    g_assert_no_error(error);
    for (gsize i = 0; i < G_N_ELEMENTS(positions); i++) {
        g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, positions[i], NULL, NULL);
        check_moment(moment);
    }
}

static void test_sample(gconstpointer text)
{
    g_autoptr(EbTable) table = test_table(text);
    /* k-means refuses values whose squares overflow. */
    const gboolean is_huge = eb_table_column(table, 0)->facts.high > 1e200;
    for (const EbAnalysis *const *analysis = eb_analyses; *analysis != NULL; analysis++)
        if (!(is_huge && *analysis == &eb_analysis_kmeans) &&
            !g_str_equal((*analysis)->name, "simulate") && *analysis != &eb_analysis_regression &&
            *analysis != &eb_analysis_prediction)
            check_run(*analysis, table, NO_SETTINGS);
}

static void test_unbounded_intervals(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[20]){1, 1}, 20);
    check_run(eb_analysis_find("bootstrap", NULL), table,
              SETTINGS("statistic", "1 / mean(x)", "replicates", "300"));
    check_run(eb_analysis_find("simulate", NULL), table,
              SETTINGS("population", "poisson(0.3)", "statistic", "log(mean(x))", "size", "10",
                       "samples", "20", "replicates", "99"));
}

static void test_every_population(void)
{
    static const char *const cases[][9] = {
        {"population", "uniform(0, 1)", "statistic", "max(x)", "intervals", "percentile,basic"},
        {"population", "lognormal(0, 2)", "size", "400", "sample", "500"},
        {"population", "normal(1000000000, 1)", "statistic", "sd(x)", "size", "2"},
        {"column", "x", "statistic", "median(x)", "intervals", ""},
    };
    g_autoptr(EbTable) table = test_table("x\n1\n2\n2\n2\n2\n5\n1000000\n");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        check_run(eb_analysis_find("simulate", NULL), table, cases[i]);
}

static void test_two_groups(void)
{
    g_autoptr(EbTable) table =
        test_table("y,g\n1,Treated with a dose that has a very long name\n2,b\n,b\n7,b\n");
    check_run(eb_analysis_find("test", NULL), table, SETTINGS("groups", "g"));
}

static void test_every_learner(void)
{
    static const struct {
        const EbAnalysis *analysis;
        const char *data;
        const char *settings[9];
    } cases[] = {
        {&eb_analysis_regression, "cars", {"replicates", "300", "at", "10"}},
        {&eb_analysis_regression,
         "mcycle",
         {"replicates", "300", "knots", "auto", "scheme", "wild", "variances", "unequal"}},
        {&eb_analysis_regression,
         "iris",
         {"replicates", "300", "predictors", "Species,Petal.Width", "scheme", "residual"}},
        {&eb_analysis_regression, "airquality", {"replicates", "300", "scheme", "parametric"}},
        {&eb_analysis_prediction, "mcycle", {"replicates", "300", "degree", "8"}},
        {&eb_analysis_prediction, "cars", {"replicates", "300", "neighbours", "auto"}},
        {&eb_analysis_prediction,
         "iris",
         {"replicates", "300", "predictors", "Species,Petal.Width", "depth", "2"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i].data);
        check_run(cases[i].analysis, table, cases[i].settings);
    }

    g_autoptr(EbTable) exact =
        test_table("x,y\n1000000001,2e-9\n1000000002,4e-9\n1000000004,8e-9\n");
    check_run(&eb_analysis_regression, exact, NO_SETTINGS);
    check_run(&eb_analysis_prediction, exact, NO_SETTINGS);
}

static void test_every_model(void)
{
    static const char *const cases[][10] = {
        {"faithful", "columns", "eruptions,waiting"},
        {"iris", "columns", "Sepal.Length,Sepal.Width,Petal.Length", "covariance", "tied-diagonal",
         "prior", "conjugate"},
        {"iris", "model", "kmeans", "components", "4"},
        {"newcomb", "model", "normal-uniform"},
        {"deaths", "model", "poisson-mixture", "columns", "deaths", "frequency", "days",
         "tolerance", "0.001"},
        {"moths", "counts", "85,196,341"},
        {"blood", "counts", "220,55,25,200", "dominance", "abo"},
        {"aml", "model", "exponential", "event", "cens"},
        {"one-missing", "model", "exponential"},
        {"airquality", "model", "missing-normal"},
        {"airquality", "model", "missing-normal", "columns", "Ozone"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i][0]);
        g_test_message("%s, %s", cases[i][0], cases[i][2]);
        check_run(&eb_analysis_em, table, cases[i] + 1);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/layout/", samples[i][0], NULL);
        g_test_add_data_func(path, samples[i][1], test_sample);
    }
    g_test_add_func("/layout/unbounded-intervals", test_unbounded_intervals);
    g_test_add_func("/layout/every-population", test_every_population);
    g_test_add_func("/layout/two-groups", test_two_groups);
    g_test_add_func("/layout/every-model", test_every_model);
    g_test_add_func("/layout/every-learner", test_every_learner);
    return g_test_run();
}
