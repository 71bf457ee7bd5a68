/* The entry points for libFuzzer. FUZZ_TARGET names the target. */
#include "core/base/init.h"
#include "tests/abuse/fuzz-targets.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static const FuzzTarget *target = fuzz_targets;

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    eb_init();
    g_log_set_fatal_mask(G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL);
    g_log_set_fatal_mask("GLib", G_LOG_LEVEL_CRITICAL);
    while (target->name != NULL && g_strcmp0(target->name, g_getenv("FUZZ_TARGET")) != 0)
        target++;
    g_assert_nonnull(target->name);
    return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new(data, size);
    target->feed(input);
    return 0;
}
