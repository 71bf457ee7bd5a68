/* Every analysis, with seeded random options on degenerate data, gives a result that can be shown
 * or a refusal. With `-m thorough` it goes on for much longer, from the seed that it prints. */
#include "core/analyses/list.h"
#include "core/run/report-output.h"
#include "plots/export/image-files.h"
#include "tests/abuse/random-options.h"
#include "tests/support/support.h"

#include <string.h>

static const double patience_seconds = 100;

typedef enum {
    ORDINARY,
    CONSTANT,
    TIED,
    HUGE_VALUES,
    TINY_VALUES,
    MIXED_SIZES,
    OFFSET,
    GAPPY,
    MISSING,
    N_PATTERNS
} Pattern;

static double draw_cell(Pattern pattern, GRand *random)
{
    const double u = g_rand_double_range(random, -1, 3);
    const double values[N_PATTERNS] = {
        [ORDINARY] = u,
        [CONSTANT] = 1,
        [TIED] = floor(fabs(u)),
        [HUGE_VALUES] = u * 1e300,
        [TINY_VALUES] = u * 1e-300,
        [MIXED_SIZES] = u < 0   ? 1e300
                        : u < 1 ? 1e-300
                                : u,
        [OFFSET] = 1e15 + floor(u),
        [GAPPY] = u < 1 ? NAN : u,
        [MISSING] = NAN,
    };
    return values[pattern];
}

static EbTable *draw_table(GRand *random, GString *story)
{
    static const gsize lengths[] = {0, 1, 2, 3, 3, 5, 12, 12, 30, 30};
    const gsize n = choose_among(lengths, random);
    EbTable *table = eb_table_new("sweep", n);
    for (const char *const *name = SETTINGS("x", "y", "g"); *name != NULL; name++) {
        const gboolean is_text = g_str_equal(*name, "g");
        const Pattern pattern = g_rand_int(random) % N_PATTERNS;
        GPtrArray *levels = is_text ? g_ptr_array_new_with_free_func(g_free) : NULL;
        double *values = g_new(double, n + 1);
        g_string_append_printf(story, "%s:", *name);
        for (gsize i = 0; i < n; i++) {
            values[i] = is_text ? i >= n / 2 && i > 0 : draw_cell(pattern, random);
            g_string_append_printf(story, " %.17g", values[i]);
        }
        for (gsize i = 0; is_text && i < MIN(n, 2); i++)
            g_ptr_array_add(levels, g_strdup(i == 0 ? "a" : "b"));
        eb_table_add(table, eb_column_new(*name, values, n, levels));
        g_string_append_c(story, '\n');
    }
    return table;
}

/* Those that decide the time are always set, and so are small. */
static EbOptions *draw_options(const EbAnalysis *analysis, GRand *random, GString *story)
{
    const char *const *costly =
        SETTINGS("replicates", "samples", "max-iterations", "max-components");
    const char *const *central = SETTINGS("model", "scheme", "statistic", "learner", "basis", "se");
    EbOptions *options = eb_options_new(analysis->options());
    for (guint i = 0; i < analysis->options()->n_options; i++) {
        const EbOption *option = &analysis->options()->options[i];
        const guint odds = g_strv_contains(central, option->name) ? 2 : 6;
        if (!g_strv_contains(costly, option->name) && g_rand_int(random) % odds != 0)
            continue;
        g_autofree char *value = choose_value(option, random);
        if (eb_options_set(options, i, value, NULL))
            g_string_append_printf(story, "--%s='%s' ", option->name, value);
    }
    return options;
}

static void assert_fit_to_show(const char *text, const GString *story)
{
    if (!g_utf8_validate(text, -1, NULL) ||
        g_regex_match_simple("\\b(nan|inf)\\b|\\(null\\)", text, G_REGEX_CASELESS, 0))
        g_error("%s\ngave\n%.1500s", story->str, text);
}

static void show(const EbRecord *record, GRand *random, const GString *story)
{
    const double position =
        g_rand_boolean(random) ? INFINITY : g_rand_double(random) * record->last_step;
    g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, position, NULL, NULL);
    g_assert_nonnull(moment);
    g_autofree char *text = eb_write_text(moment->report);
    assert_fit_to_show(text, story);

    EbExport export = {NULL, {{0}}, 500, 350, &eb_theme_light, TRUE};
    for (guint i = 0; (export.plot = eb_moment_nth_plot(moment, i)) != NULL; i++) {
        if (g_rand_int(random) % 3 != 0)
            continue;
        g_autoptr(GBytes) bytes = eb_export_encode(moment, &export, EB_IMAGE_SVG, NULL);
        g_assert_nonnull(bytes);
        g_autofree char *svg = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
        assert_fit_to_show(svg, story);
    }
}

/* Returns whether there was a result. */
static gboolean try_one(const EbAnalysis *analysis, GRand *random)
{
    g_autoptr(GString) story = g_string_new(NULL);
    g_autoptr(EbTable) table = draw_table(random, story);
    g_autoptr(EbOptions) options = draw_options(analysis, random, story);
    const EbPlot *plot = eb_plot_nth(analysis, g_rand_int(random) % 20);
    const guint needs = plot != NULL && eb_plot_applies(plot, options) ? plot->needs : 0;
    if (g_test_verbose() && g_test_thorough())
        g_printerr("%s %s needs %u\n", analysis->name, story->str, needs);

    g_autoptr(EbJob) job = eb_job_start(&(EbOrder){analysis, table, options, needs});
    if (!eb_job_wait(job, patience_seconds))
        g_error("%s\ndid not end", story->str);
    const GError *refusal = eb_job_status(job).error;
    g_autoptr(EbRecord) record = eb_job_take(job);
    if (refusal != NULL)
        assert_fit_to_show(refusal->message, story);
    else
        show(record, random, story);
    return refusal == NULL;
}

static void test_analysis(gconstpointer analysis)
{
    g_autoptr(GRand) random =
        g_rand_new_with_seed(g_test_thorough() ? (guint32)g_test_rand_int() : 1);
    /* Whatever its options, the simulation also bootstraps large samples. */
    const guint cost = analysis == eb_analysis_find("simulate", NULL) ? 20 : 1;
    const guint n_trials = (g_test_thorough() ? 6000 : 400) / cost;
    guint n_results = 0;
    for (guint i = 0; i < n_trials; i++)
        n_results += try_one(analysis, random) ? 1 : 0;
    g_test_message("%u results in %u trials", n_results, n_trials);
    g_assert_cmpuint(n_results, >, n_trials / 100);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (const EbAnalysis *const *analysis = eb_analyses; *analysis != NULL; analysis++) {
        g_autofree char *path = g_strconcat("/sweep/", (*analysis)->name, NULL);
        g_test_add_data_func(path, *analysis, test_analysis);
    }
    return g_test_run();
}
