/* emboot-cli as a script meets it. */
#include "tests/support/support.h"

#include <json-glib/json-glib.h>
#include <string.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

static const char nine[] = TEST_SOURCE_ROOT "/data/examples/nine.csv";

typedef struct {
    int status;
    char *out;
    char *err;
} Outcome;

static void clear_outcome(Outcome *outcome)
{
    g_free(outcome->out);
    g_free(outcome->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, clear_outcome)

/* `variables` holds names and values in turn. */
static Outcome spawn(const char *program, const char *const *arguments, const char *input,
                     const char *const *variables)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, program);
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) command = g_strv_builder_end(builder);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                  G_SUBPROCESS_FLAGS_STDERR_PIPE);
    for (; variables[0] != NULL; variables += 2)
        g_subprocess_launcher_setenv(launcher, variables[0], variables[1], TRUE);

    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)command, NULL);
    Outcome outcome = {0};
    g_assert_true(
        g_subprocess_communicate_utf8(process, input, NULL, &outcome.out, &outcome.err, NULL));
    g_assert_true(g_subprocess_get_if_exited(process));
    outcome.status = g_subprocess_get_exit_status(process);
    return outcome;
}

static Outcome cli(const char *const *arguments, const char *input)
{
    return spawn(g_getenv("EMBOOT_CLI"), arguments, input, NO_SETTINGS);
}

static void test_json_from_standard_input(void)
{
    g_auto(Outcome) outcome =
        cli(SETTINGS("bootstrap", "-", "--statistic", "median(v)", "--replicates=1", "--json"),
            "v\n1\n2\n10\nNA\n");
    g_autoptr(JsonNode) root = json_from_string(outcome.out, NULL);
    JsonObject *object = json_node_get_object(root);
    JsonObject *values = json_object_get_object_member(object, "values");

    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_cmpint(json_object_get_int_member(object, "format"), ==, 1);
    g_assert_cmpstr(json_object_get_string_member(object, "analysis"), ==, "bootstrap");
    g_assert_cmpfloat(json_object_get_double_member(values, "statistic"), ==, 2);
    g_assert_cmpfloat(json_object_get_double_member(values, "dropped"), ==, 1);
    g_assert_true(json_object_get_null_member(values, "statistic.se.bootstrap"));
    assert_contains(outcome.out, "few-replicates");
}

static void test_report_and_files(void)
{
    g_autofree char *image = test_scratch_path("page.svg");
    g_autofree char *table = test_scratch_path("estimates.csv");
    g_autofree char *plot_flag = g_strconcat("--plot=page=", image, NULL);
    g_autofree char *table_flag = g_strconcat("--table=estimates=", table, NULL);
    g_auto(Outcome) outcome = cli(SETTINGS("em", nine, "--start", "heuristic", "--stop", "absolute",
                                           "--tolerance", "1e-3", plot_flag, table_flag),
                                  NULL);
    g_autofree char *svg = NULL;
    g_autofree char *csv = NULL;

    assert_contains(outcome.out, "Converged after 8 iterations");
    g_assert_true(g_file_get_contents(image, &svg, NULL, NULL));
    assert_contains(svg, "Responsibilities");
    g_assert_true(g_file_get_contents(table, &csv, NULL, NULL));
    assert_contains(csv, "1,0.444");
}

static void test_exit_statuses(void)
{
    static const struct {
        int status;
        const char *cause;
        const char *arguments[5];
    } cases[] = {
        {1, "no-such.csv", {"em", "no-such.csv"}},
        {1, "9 components", {"em", nine, "--components", "9"}},
        {1, "no-such-folder", {"em", nine, "--plot", "fit=no-such-folder/a.png"}},
        {2, "components", {"em", nine, "--compnents", "2"}},
        {2, "needs a value", {"em", nine, "--components"}},
        {2, ".png", {"em", nine, "--plot", "fit=a.gif"}},
        {2, "bootstrap", {"botstrap", nine}},
        {2, "needs a file", {"em"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Outcome) outcome = cli(cases[i].arguments, NULL);
        assert_contains(outcome.err, cases[i].cause);
        g_assert_cmpint(outcome.status, ==, cases[i].status);
    }
}

static void test_data_are_never_overwritten(void)
{
    g_autofree char *path = test_write_scratch("data.csv", "x\n1\n2\n4\n", -1);
    g_autofree char *flag = g_strconcat("--table=errors=", path, NULL);
    g_auto(Outcome) outcome = cli(SETTINGS("bootstrap", path, flag), NULL);
    g_autofree char *content = NULL;
    g_assert_cmpint(outcome.status, ==, 1);
    g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
    g_assert_cmpstr(content, ==, "x\n1\n2\n4\n");
}

static void test_decimal_comma_locale(void)
{
    g_autofree char *folder = test_make_german_locale();
    const char *const *german = SETTINGS("LOCPATH", folder, "LC_ALL", "de_DE.UTF-8");
    const char *const *arguments =
        SETTINGS("bootstrap", "-", "--level", "0.9", "--replicates", "50", "--json");
    const char *input = "a;b\n1.5;2,5\n2.25;3,5\n7;1\n";
    g_auto(Outcome) plain = cli(arguments, input);
    g_auto(Outcome) json = spawn(g_getenv("EMBOOT_CLI"), arguments, input, german);
    g_auto(Outcome) report =
        spawn(g_getenv("EMBOOT_CLI"), SETTINGS("describe", "-"), input, german);
    g_assert_cmpstr(json.out, ==, plain.out);
    assert_contains(json.out, "\"message\"");
    assert_contains(report.out, "3,58");
    assert_contains(report.out, "3 Zeilen");

    for (const char *const *name =
             SETTINGS("book.xlsx", "book.ods", "book.xls", "table.sav", "table.rds");
         *name != NULL; name++) {
        g_autofree char *path = g_build_filename(TEST_SOURCE_ROOT, "tests", "files", *name, NULL);
        const char *const *describe = SETTINGS("describe", path, "--derive", "z = size * 0.25",
                                               "--set", "size[1]=2.5", "--json");
        g_auto(Outcome) wanted = cli(describe, NULL);
        g_auto(Outcome) got = spawn(g_getenv("EMBOOT_CLI"), describe, NULL, german);
        g_assert_cmpint(got.status, ==, 0);
        g_assert_cmpstr(got.out, ==, wanted.out);
    }
}

static void test_simulate_and_export(void)
{
    g_autofree char *path = test_scratch_path("simulated.csv");
    g_autofree char *flag = g_strconcat("--table=data=", path, NULL);
    g_auto(Outcome) outcome =
        cli(SETTINGS("describe", "--simulate", "coin = bernoulli(1)", "--rows", "3", "--derive",
                     "a = coin + 1", "--derive", "b = a * 2", "--exclude", "2", flag),
            NULL);
    g_autofree char *csv = NULL;
    assert_contains(outcome.out, "2 rows and 3 columns");
    g_assert_true(g_file_get_contents(path, &csv, NULL, NULL));
    g_assert_cmpstr(csv, ==, "coin,a,b\n1,2,4\n1,2,4\n");
}

static void test_save_and_run(void)
{
    g_autofree char *path = test_scratch_path("saved.emboot");
    g_autofree char *image = test_scratch_path("saved.svg");
    g_autofree char *plot_flag = g_strconcat("--plot=histogram=", image, NULL);
    g_auto(Outcome) saved =
        cli(SETTINGS("bootstrap", "-", "--statistic", "sd(y)", "--derive", "y = v / 3", "--exclude",
                     "2", "--seed", "5", "--json", "--save", path),
            "v\n1\n2\n10\n4\nNA\n7\n");
    g_auto(Outcome) run = cli(SETTINGS("run", path, "--json", plot_flag), NULL);
    g_auto(Outcome) past = cli(SETTINGS("run", path, "--lesson-step", "2"), NULL);

    g_assert_cmpint(run.status, ==, 0);
    g_assert_cmpstr(run.out, ==, saved.out);
    g_assert_true(g_file_test(image, G_FILE_TEST_EXISTS));
    g_assert_cmpint(past.status, ==, 2);
}

/* A million rows by ten columns take 80 MB as doubles. */
static void test_memory_of_a_large_file(void)
{
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
    g_autofree char *path = test_scratch_path("large.csv");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileOutputStream) out = g_file_create(file, G_FILE_CREATE_NONE, NULL, NULL);
    g_autoptr(GString) block = g_string_new(NULL);
    for (guint i = 0; i < 10000; i++)
        g_string_append_printf(block, "%u.%06u%c", i % 7, i * 97, i % 10 == 9 ? '\n' : ',');
    for (guint i = 0; i < 1000; i++)
        g_assert_true(g_output_stream_write_all(G_OUTPUT_STREAM(out), block->str, block->len, NULL,
                                                NULL, NULL));

    g_auto(Outcome) outcome = cli(SETTINGS("describe", path), NULL);
    struct rusage usage;
    assert_contains(outcome.out, "1,000,000 rows and 10 columns");
    g_assert_cmpint(getrusage(RUSAGE_CHILDREN, &usage), ==, 0);
    g_assert_cmpint(usage.ru_maxrss * 1024, <, 3 * 80000000L);
#else
    g_test_skip("The peak memory is measured only on Linux, and without sanitizers.");
#endif
}

/* The nine values have the mean 19.7 / 9 and the median 2.5; without the last, the mean is 15.7
 * / 8. */
static void test_pins_and_figure_titles_are_saved(void)
{
    g_autofree char *document = test_scratch_path("pinned.emboot");
    g_autofree char *image = test_scratch_path("pinned.svg");
    g_autofree char *plot = g_strconcat("histogram=", image, NULL);
    g_auto(Outcome) saved = cli(SETTINGS("bootstrap", nine, "--pin", "statistic=median(x)", "--pin",
                                         "exclude=9; seed=2", "--plot", plot, "--plot-title",
                                         "Mine", "--save", document),
                                NULL);
    g_auto(Outcome) rerun = cli(SETTINGS("run", document, "--json", "--plot", plot), NULL);
    g_autoptr(JsonNode) root = json_from_string(rerun.out, NULL);
    JsonObject *values = json_object_get_object_member(json_node_get_object(root), "values");
    g_autofree char *drawing = NULL;

    assert_contains(saved.out, "A: median(x)");
    assert_near(json_object_get_double_member(values, "statistic"), 19.7 / 9, 1e-12);
    assert_near(json_object_get_double_member(values, "pin[A].statistic"), 2.5, 1e-12);
    assert_near(json_object_get_double_member(values, "pin[B].statistic"), 15.7 / 8, 1e-12);
    g_assert_true(g_file_get_contents(image, &drawing, NULL, NULL));
    assert_contains(drawing, ">Mine<");
    assert_contains(drawing, "A: median(x)");
}

static void test_pin_of_other_data(void)
{
    g_auto(Outcome) outcome =
        cli(SETTINGS("bootstrap", nine, "--exclude", "5", "--pin", "exclude=7"), NULL);
    assert_contains(outcome.out, "A: Other data");
}

static void test_bad_pins(void)
{
    static const char *const cases[][2] = {{"median", "OPTION=VALUE"},
                                           {"colour=red", "no option"},
                                           {"page=em", "cannot be pinned"},
                                           {"statistic=mean(z)", "Cannot show pin A"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Outcome) outcome = cli(SETTINGS("bootstrap", nine, "--pin", cases[i][0]), NULL);
        g_assert_cmpint(outcome.status, !=, 0);
        assert_contains(outcome.err, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/cli/json", test_json_from_standard_input);
    g_test_add_func("/cli/report-and-files", test_report_and_files);
    g_test_add_func("/cli/exit-statuses", test_exit_statuses);
    g_test_add_func("/cli/never-overwrites", test_data_are_never_overwritten);
    g_test_add_func("/cli/simulate", test_simulate_and_export);
    g_test_add_func("/cli/documents", test_save_and_run);
    g_test_add_func("/cli/memory", test_memory_of_a_large_file);
    g_test_add_func("/cli/locale", test_decimal_comma_locale);
    g_test_add_func("/cli/pins", test_pins_and_figure_titles_are_saved);
    g_test_add_func("/cli/bad-pins", test_bad_pins);
    g_test_add_func("/cli/pin-of-other-data", test_pin_of_other_data);
    return g_test_run();
}
