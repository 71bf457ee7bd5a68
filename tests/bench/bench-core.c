/* Emboot's side of the benchmark; compare.py gives the protocol. Each run is the whole analysis, as
 * the window would do it, up to its report. */
#include "core/analyses/list.h"
#include "core/base/init.h"
#include "tests/support/support.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *analysis; /* NULL to read the file */
    const char *const *settings;
    const char *answer;
} Work;

static const Work works[] = {
    {"em", "em", SETTINGS("tolerance", "0"), "loglik"},
    {"refits", "em", SETTINGS("columns", "eruptions,waiting", "start", "kmeans", "se", "bootstrap"),
     "mean[1,2].se.bootstrap"},
    {"mean", "bootstrap", SETTINGS("statistic", "mean(x)", "intervals", "bca"),
     "statistic.bca.upper"},
    {"median", "bootstrap", SETTINGS("statistic", "median(x)", "intervals", "percentile"),
     "statistic.percentile.upper"},
    {"pairs", "regression", SETTINGS("response", "y", "predictors", "x"), "coef[x].se.bootstrap"},
    {"read"},
};

static EbTable *read_table(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(EbSource) source = eb_source_new_for_file(file);
    EbTable *table = eb_table_read(source, NULL, NULL, NULL);
    g_assert_nonnull(table);
    return table;
}

/* The sum of the cells' lowest 16 bits, which a single misrounded cell would change. */
static double checksum(const EbTable *table)
{
    guint64 sum = 0;
    for (guint i = 0; i < table->columns->len; i++) {
        for (gsize row = 0; row < table->n_rows; row++) {
            guint64 bits = 0;
            memcpy(&bits, &eb_table_column(table, i)->values[row], sizeof bits);
            sum += bits & G_MAXUINT16;
        }
    }
    return (double)sum;
}

static void report(gint64 microseconds, double answer)
{
    g_print("%s %s\n", eb_format_exact((double)microseconds / G_USEC_PER_SEC).text,
            eb_format_exact(answer).text);
}

static void time_reading(const char *path)
{
    const gint64 started = g_get_monotonic_time();
    g_autoptr(EbTable) table = read_table(path);
    const gint64 taken = g_get_monotonic_time() - started;
    report(taken, checksum(table));
}

/* Rows of the start are components, and its columns their means. */
static void set_start(EbOptions *options, const char *path, const EbTable *table)
{
    g_autofree char *start_path = g_strconcat(path, ".start", NULL);
    g_autoptr(EbTable) start = read_table(start_path);
    g_autoptr(GString) init = g_string_new(NULL);
    g_autoptr(GString) columns = g_string_new(NULL);
    const guint d = table->columns->len;

    for (guint j = 0; j < d; j++) {
        g_string_append_printf(columns, "%s%s", j > 0 ? "," : "", eb_table_column(table, j)->name);
        for (guint k = 1; k <= start->n_rows; k++) {
            const EbNumberText mean = eb_format_exact(eb_table_column(start, j)->values[k - 1]);
            if (d == 1)
                g_string_append_printf(init, "mean[%u]=%s, sd[%u]=1, ", k, mean.text, k);
            else
                g_string_append_printf(init, "mean[%u,%u]=%s, ", k, j + 1, mean.text);
            for (guint i = 0; i <= j && d > 1; i++)
                g_string_append_printf(init, "cov[%u,%u,%u]=%d, ", k, i + 1, j + 1, i == j);
        }
    }
    g_assert_true(eb_options_set_all(options,
                                     SETTINGS("columns", columns->str, "components",
                                              eb_format_exact((double)start->n_rows).text, "init",
                                              g_string_truncate(init, init->len - 2)->str),
                                     NULL));
}

static void time_analysis(const Work *work, const EbOrder *order)
{
    g_autoptr(GError) error = NULL;
    const gint64 started = g_get_monotonic_time();
    g_autoptr(EbRecord) record = eb_job_run(order, &error);
    g_assert_no_error(error);
    g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, INFINITY, NULL, NULL);
    report(g_get_monotonic_time() - started, test_value(moment, work->answer));
}

static void run(const Work *work, const char *path, const char *count, guint64 n_runs)
{
    if (work->analysis == NULL) {
        while (n_runs-- > 0)
            time_reading(path);
        return;
    }

    const EbAnalysis *analysis = eb_analysis_find(work->analysis, NULL);
    const gboolean is_em = g_str_equal(work->name, "em");
    g_autoptr(EbTable) table = read_table(path);
    g_autoptr(EbOptions) options = test_options(analysis->options(), work->settings);
    g_assert_true(eb_options_set_all(
        options, SETTINGS(is_em ? "max-iterations" : "replicates", count), NULL));
    if (is_em)
        set_start(options, path, table);
    while (n_runs-- > 0)
        time_analysis(work, &(EbOrder){analysis, table, options});
}

int main(int argc, char **argv)
{
    eb_init();
    for (gsize i = 0; argc == 5 && i < G_N_ELEMENTS(works); i++) {
        if (g_str_equal(works[i].name, argv[1])) {
            run(&works[i], argv[2], argv[3], g_ascii_strtoull(argv[4], NULL, 10));
            return 0;
        }
    }
    g_printerr("Usage: bench-core WORK FILE COUNT RUNS\n");
    return 2;
}
