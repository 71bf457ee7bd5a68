/* Feeds each parser its samples, among which are the inputs that once broke it, and then seeded
 * damage to them. `./dev fuzz` searches much harder. */
#include "tests/abuse/fuzz-targets.h"
#include "tests/abuse/random-options.h"
#include "tests/support/support.h"

static void feed_folder(const FuzzTarget *target, const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(listing);
    for (const char *name = NULL; (name = g_dir_read_name(listing)) != NULL;) {
        g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
        g_autoptr(GBytes) sample = g_file_load_bytes(file, NULL, NULL, NULL);
        g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
        target->feed(sample);
        for (guint i = 0; i < (g_test_thorough() ? 20000 : 300); i++) {
            g_autoptr(GBytes) damaged = choose_damage(sample, random);
            target->feed(damaged);
        }
    }
}

static void test_target(gconstpointer data)
{
    const FuzzTarget *target = data;
    g_autofree char *folder =
        g_build_filename(TEST_SOURCE_ROOT, "tests", "abuse", "samples", target->name, NULL);
    feed_folder(target, folder);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++) {
        g_autofree char *path = g_strconcat("/damage/", target->name, NULL);
        g_test_add_data_func(path, target, test_target);
    }
    return g_test_run();
}
