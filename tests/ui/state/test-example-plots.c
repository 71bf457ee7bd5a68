/* Every plot of every example, at three sizes, with nothing clipped, overprinted or left out. */
#include "core/analyses/list.h"
#include "plots/figures/page-layout.h"
#include "tests/plots/figures/layout-checks.h"
#include "tests/support/support.h"
#include "ui/state/examples.h"

/* A main plot in the smallest window, an export, and a main plot on a projector. */
static const guint sizes[][2] = {{440, 310}, {680, 425}, {1400, 700}};

static void check_plot(const EbMoment *moment, const EbPlot *plot, const char *example)
{
    g_autofree char *what = g_strdup_printf("%s of %s for %s, step %g", plot->name,
                                            plot->analysis->name, example, moment->position);
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(EbLayout) layout = eb_layout_new(&eb_theme_light, sizes[i][0], sizes[i][1]);
        eb_layout_plot(layout, moment, plot, i == 1, NULL);
        check_texts(layout, what);
        check_nothing_left_out(layout, what);
    }
}

/* Fewer replicates than the defaults give the same pictures sooner. */
static void shorten(EbOptions *options)
{
    guint index = 0;
    if (eb_options_find(options, "likelihood-ratio", &index))
        eb_options_set_all(options, SETTINGS("replicates", "20", "max-components", "3"), NULL);
    else if (eb_options_find(options, "replicates", &index))
        eb_options_set(options, index, "300", NULL);
    if (eb_options_find(options, "samples", &index))
        eb_options_set(options, index, "150", NULL);
}

/* In the middle of an early step, and at the end. */
static void check_analysis(const EbAnalysis *analysis, const EbTable *table,
                           const char *const *settings, const char *example)
{
    static const double positions[] = {1.7, INFINITY};
    g_autoptr(EbOptions) options = test_options(analysis->options(), settings);
    g_autoptr(GError) error = NULL;
    shorten(options);

    g_autoptr(EbRecord) record =
        eb_job_run(&(EbOrder){analysis, table, options, G_MAXUINT}, &error);
    g_assert_no_error(error);
    for (gsize i = 0; i < G_N_ELEMENTS(positions); i++) {
        g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, positions[i], NULL, NULL);
        const EbPlot *plot = NULL;
        for (guint j = 0; (plot = eb_plot_nth(analysis, j)) != NULL; j++)
            if (eb_plot_applies(plot, moment->options) &&
                (!plot->is_still || !eb_moment_is_partial(moment)))
                check_plot(moment, plot, example);
    }
}

static EbTable *read_table(const EbExample *example)
{
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    return test_try_table(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NO_SETTINGS,
                          NULL);
}

static void test_example_plots(gconstpointer data)
{
    const EbExample *example = data;
    g_autoptr(EbTable) table = read_table(example);
    check_analysis(example->analysis, table, example->settings, example->name);
    check_analysis(eb_analysis_find("describe", NULL), table, NO_SETTINGS, example->name);
}

/* No example opens on these pages, or with these schemes. */
static void test_other_pages(void)
{
    static const char *const cases[][8] = {
        {"incomes", "test", "null", "40"},
        {"aml", "test", "variable", "time", "groups", "cens"},
        {"incomes", "simulate", "column", "income"},
        {"incomes", "simulate", "intervals", "percentile,bca,studentized,t"},
        {"cars", "regression", "scheme", "residual"},
        {"cars", "regression", "scheme", "parametric", "degree", "auto"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = read_table(eb_example_find(cases[i][0]));
        check_analysis(eb_analysis_find(cases[i][1], NULL), table, cases[i] + 2, cases[i][0]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (const EbExample *example = eb_examples; example->name != NULL; example++) {
        g_autofree char *path = g_strconcat("/example-plots/", example->name, NULL);
        g_test_add_data_func(path, example, test_example_plots);
    }
    g_test_add_func("/example-plots/other-pages", test_other_pages);
    return g_test_run();
}
