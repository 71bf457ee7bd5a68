/* emboot-cli on a machine that fails it: a full disk, a read-only folder, a kill, too little
 * memory. It saves through the same code as the window. */
#include "tests/abuse/random-options.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <linux/capability.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum {
    NO_FAULT,
    FULL_DISK,
    KILL_IN_MID_WRITE,
    NO_PRIVILEGES,
    LITTLE_MEMORY,
    KILL_OF_THE_BUSY,
} Fault;

/* In the child. A limit on the size of files fails a write as a full disk does, or else kills. */
static void cause(gpointer data)
{
    const Fault fault = *(const Fault *)data;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    if (fault == FULL_DISK || fault == KILL_IN_MID_WRITE)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
    if (fault == FULL_DISK)
        (void)signal(SIGXFSZ, SIG_IGN);
    if (fault == NO_PRIVILEGES)
        prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0);
    if (fault == KILL_OF_THE_BUSY)
        setrlimit(RLIMIT_CPU, &(struct rlimit){1, 1});
    if (fault == LITTLE_MEMORY)
        setrlimit(RLIMIT_DATA, &(struct rlimit){150 << 20, 150 << 20});
}

/* Returns the status as waitpid() has it. */
static int run(Fault fault, const char *const *arguments, char **complaint)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, g_getenv("EMBOOT_CLI"));
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) command = g_strv_builder_end(builder);
    g_autofree char *out = NULL;
    int status = 0;
    g_assert_true(
        g_spawn_sync(NULL, command, NULL, 0, cause, &fault, &out, complaint, &status, NULL));
    return status;
}

static int save(Fault fault, const char *path, char **complaint)
{
    g_autofree char *data = test_example_path("faithful");
    return run(fault, SETTINGS("describe", data, "--save", path), complaint);
}

static void assert_holds(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    assert_contains(text, part);
}

static void test_failed_saves_leave_no_half(void)
{
    g_autofree char *old = test_write_scratch("old.emboot", "precious", -1);
    g_autofree char *linked = test_scratch_path("linked.emboot");
    g_autofree char *fresh = test_scratch_path("fresh.emboot");
    g_assert_cmpint(symlink(old, linked), ==, 0);

    for (const char *const *path = SETTINGS(old, linked, fresh); *path != NULL; path++) {
        g_autofree char *complaint = NULL;
        g_assert_cmpint(WEXITSTATUS(save(FULL_DISK, *path, &complaint)), ==, 1);
        assert_contains(complaint, "File too large");
        g_assert_true(WIFSIGNALED(save(KILL_IN_MID_WRITE, *path, NULL)));
        assert_holds(old, "precious");
        g_assert_false(g_file_test(fresh, G_FILE_TEST_EXISTS));
    }

    GStatBuf facts;
    g_assert_cmpint(save(NO_FAULT, linked, NULL), ==, 0);
    assert_holds(old, "waiting");
    g_assert_true(g_stat(old, &facts) == 0 && (facts.st_mode & 0777) == 0600);
}

static void test_full_device(void)
{
    g_autofree char *complaint = NULL;
    g_assert_cmpint(WEXITSTATUS(save(NO_FAULT, "/dev/full", &complaint)), ==, 1);
    assert_contains(complaint, "the disk is full");
}

static void test_read_only_folder(void)
{
    g_autofree char *folder = test_scratch_path("shut");
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
    g_autofree char *path = test_write_scratch("shut/old.emboot", "precious", -1);
    g_autofree char *complaint = NULL;

    g_chmod(folder, 0500);
    const int status = save(NO_PRIVILEGES, path, &complaint);
    g_chmod(folder, 0700);
    if (status == 0 && geteuid() == 0) {
        g_test_skip("Here root cannot give up its right to write anywhere.");
        return;
    }
    assert_contains(complaint, "permission is denied");
    assert_holds(path, "precious");
}

static void test_limits_under_a_memory_cap(void)
{
#ifdef __SANITIZE_ADDRESS__
    g_test_skip("The sanitizer needs more memory than the cap.");
#else
    static const char faithful[] = TEST_SOURCE_ROOT "/data/examples/faithful.csv";
    static const char *const cases[][10] = {
        {"describe", "--simulate", "x = normal(0, 1)", "--rows", "100000000"},
        {"em", "--simulate", "x = normal(0, 1)", "--rows", "9000000"},
        {"bootstrap", "--simulate", "x = normal(0, 1)", "--rows", "6000000"},
        {"bootstrap", faithful, "--replicates", "10000000", "--intervals", "studentized"},
        {"regression", faithful, "--replicates", "10000000"},
        {"describe", faithful, "--plot", "page=never.png", "--plot-size", "16384x16384"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *complaint = NULL;
        const int status = run(LITTLE_MEMORY, cases[i], &complaint);
        assert_contains(complaint, "memory");
        g_assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    }

    /* This file claims 150 million numbers, and it is the file that is at fault. */
    g_autofree char *complaint = NULL;
    run(LITTLE_MEMORY,
        SETTINGS("describe", TEST_SOURCE_ROOT "/tests/abuse/samples/r/overstated-length.RData"),
        &complaint);
    assert_contains(complaint, "damaged");
#endif
}

/* These formats go through libraries. With a file in crashers/, ReadStat 1.1.8 misuses memory. */
static void test_damaged_files_get_a_message(gconstpointer folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(listing)) != NULL;) {
        g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
        g_autoptr(GBytes) sound = g_file_load_bytes(file, NULL, NULL, NULL);
        g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
        for (guint i = 0; i < (g_test_thorough() ? 500 : 5); i++) {
            g_autoptr(GBytes) bytes = i > 0 ? choose_damage(sound, random) : g_bytes_ref(sound);
            g_autofree char *path = test_write_scratch("damaged", g_bytes_get_data(bytes, NULL),
                                                       (gssize)g_bytes_get_size(bytes));
            g_autofree char *complaint = NULL;
            const int status = run(NO_FAULT, SETTINGS("describe", path), &complaint);
            g_assert_true(WIFEXITED(status));
            if (WEXITSTATUS(status) != 0)
                assert_contains(complaint, "Cannot read");
        }
    }
}

static void test_a_reader_may_die(void)
{
    g_autofree char *sound = NULL;
    g_autofree char *complaint = NULL;
    g_assert_true(g_file_get_contents(TEST_SOURCE_ROOT "/tests/abuse/samples/sheets/flat.fods",
                                      &sound, NULL, NULL));
    g_autoptr(GString) text = g_string_new(sound);
    g_string_replace(text, "rows-repeated=\"3\"", "rows-repeated=\"1000000\"", 1);
    g_string_replace(text, "columns-repeated=\"2\"", "columns-repeated=\"190\"", 1);
    g_autofree char *path = test_write_scratch("long.fods", text->str, -1);

    const int status = run(KILL_OF_THE_BUSY, SETTINGS("describe", path), &complaint);
    assert_contains(complaint, "broke down");
    g_assert_true(WIFEXITED(status));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/faults/failed-saves", test_failed_saves_leave_no_half);
    g_test_add_func("/faults/full-device", test_full_device);
    g_test_add_func("/faults/read-only", test_read_only_folder);
    g_test_add_func("/faults/memory", test_limits_under_a_memory_cap);
    g_test_add_func("/faults/dead-reader", test_a_reader_may_die);
    g_test_add_data_func("/faults/damaged", TEST_SOURCE_ROOT "/tests/files",
                         test_damaged_files_get_a_message);
    g_test_add_data_func("/faults/crashers", TEST_SOURCE_ROOT "/tests/abuse/crashers",
                         test_damaged_files_get_a_message);
    return g_test_run();
}
