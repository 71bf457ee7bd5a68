#include "tests/support/support.h"
#include "core/analyses/list.h"
#include "core/base/init.h"
#include "core/run/reading-options.h"
#include "core/table/csv-writer.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

static char *scratch;

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    (void)g_remove(path);
}

void test_remove_scratch(void)
{
    remove_tree(scratch);
}

void test_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    eb_init();
    scratch = g_dir_make_tmp("emboot-test-XXXXXX", NULL);
    g_assert_nonnull(scratch);
    g_assert_cmpint(atexit(test_remove_scratch), ==, 0);
}

char *test_example_path(const char *name)
{
    return g_strdup_printf("%s/data/examples/%s.csv", TEST_SOURCE_ROOT, name);
}

char *test_scratch_path(const char *name)
{
    return g_build_filename(scratch, name, NULL);
}

char *test_write_scratch(const char *name, const char *content, gssize length)
{
    char *path = test_scratch_path(name);
    g_assert_true(g_file_set_contents_full(path, content, length, G_FILE_SET_CONTENTS_CONSISTENT,
                                           0600, NULL));
    return path;
}

char *test_make_german_locale(void)
{
    g_autofree char *locale = test_scratch_path("de_DE.UTF-8");
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) localedef = g_subprocess_new(
        G_SUBPROCESS_FLAGS_NONE, &error, "localedef", "-i", "de_DE", "-f", "UTF-8", locale, NULL);
    g_assert_no_error(error);
    g_subprocess_wait_check(localedef, NULL, &error);
    g_assert_no_error(error);
    return g_path_get_dirname(locale);
}

EbTable *test_example(const char *name)
{
    g_autofree char *path = test_example_path(name);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(EbSource) source = eb_source_new_for_file(file);
    g_autoptr(GError) error = NULL;
    EbTable *table = eb_table_read(source, NULL, NULL, &error);
    g_assert_no_error(error);
    return table;
}

EbTable *test_try_table(const void *content, gsize length, const char *const *settings,
                        GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(content, length);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, "test.csv");
    g_autoptr(EbOptions) options = test_options(&eb_reading_options, settings);
    const EbReadSettings reading = eb_reading_settings(options);
    return eb_table_read(source, &reading, NULL, error);
}

EbTable *test_table(const char *text)
{
    g_autoptr(GError) error = NULL;
    EbTable *table = test_try_table(text, strlen(text), NO_SETTINGS, &error);
    g_assert_no_error(error);
    return table;
}

EbTable *test_table_of(const double *values, gsize n)
{
    EbTable *table = eb_table_new("test", n);
    eb_table_add(table, eb_column_new("x", g_memdup2(values, n * sizeof *values), n, NULL));
    return table;
}

EbTable *test_table_of_pairs(const double *x, const double *y, gsize n)
{
    EbTable *table = test_table_of(x, n);
    eb_table_add(table, eb_column_new("y", g_memdup2(y, n * sizeof *y), n, NULL));
    return table;
}

double *test_overlapping_draws(gsize n)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    double *values = g_new(double, n);
    for (gsize i = 0; i < n; i++) {
        const double radius = sqrt(-2 * log(1 - g_rand_double(random)));
        const double z = radius * cos(2 * G_PI * g_rand_double(random));
        values[i] = g_rand_double(random) < 0.4 ? z : 1.5 + 0.8 * z;
    }
    return values;
}

EbOptions *test_options(const EbOptionTable *table, const char *const *settings)
{
    g_autoptr(GError) error = NULL;
    EbOptions *options = eb_options_new(table);
    eb_options_set_all(options, settings, &error);
    g_assert_no_error(error);
    return options;
}

EbMoment *test_try_analysis(const char *analysis, const EbTable *table, const char *const *settings,
                            GError **error)
{
    const EbAnalysis *found = eb_analysis_find(analysis, NULL);
    g_autoptr(EbOptions) options = test_options(found->options(), settings);
    g_autoptr(EbRecord) record = eb_job_run(&(EbOrder){found, table, options}, error);
    return record != NULL ? eb_moment_new(record, NULL, record->last_step, NULL, error) : NULL;
}

EbMoment *test_analyse(const char *analysis, const EbTable *table, const char *const *settings)
{
    g_autoptr(GError) error = NULL;
    EbMoment *moment = test_try_analysis(analysis, table, settings, &error);
    g_assert_no_error(error);
    return moment;
}

double test_value(const EbMoment *moment, const char *name)
{
    const EbValue *value = eb_report_find_value(moment->report, name);
    if (value == NULL)
        g_error("The report has no value %s", name);
    return value->value;
}

gboolean test_warns(const EbMoment *moment, EbWarningCode code)
{
    const GArray *warnings = moment->report->warnings;
    for (guint i = 0; i < warnings->len; i++)
        if (g_array_index(warnings, EbWarning, i).code == code)
            return TRUE;
    return FALSE;
}

char *test_csv(const EbTable *table)
{
    g_autoptr(GBytes) bytes = eb_csv_write_table(table, NULL, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

void assert_contains(const char *text, const char *part)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("“%s” is not in “%s”", part, text != NULL ? text : "");
}
