/* The request is in the child's environment, and the file is its standard input. It writes a byte
 * of progress now and then, END_OF_PROGRESS, and then its answer. */
#include "core/import/reader-process.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/import/format-detection.h"
#include "core/import/table-serialisation.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

#define REQUEST_TYPE "(smsiiiumsms)"
#define ANSWER_TYPE "(ism" EB_TABLE_VARIANT_TYPE ")"

enum {
    FULL_PROGRESS = 250,
    END_OF_PROGRESS = 255,
    PROGRESS_INTERVAL_US = 50000
};

static const char request_variable[] = "EMBOOT_READER_REQUEST";
static const char own_program[] = "/proc/self/exe";
static gboolean is_on;

static GMutex output_lock;

/* If the parent is gone, writing ends the child. */
static gpointer report_progress(gpointer source)
{
    for (gboolean is_heard = TRUE; is_heard;) {
        g_usleep(PROGRESS_INTERVAL_US);
        g_mutex_lock(&output_lock);
        is_heard = putchar((int)(FULL_PROGRESS * CLAMP(eb_source_progress(source), 0, 1))) != EOF &&
                   fflush(stdout) == 0;
        g_mutex_unlock(&output_lock);
    }
    _Exit(EXIT_FAILURE);
}

static GVariant *answer(GVariant *request)
{
    EbReadSettings settings = {0};
    const char *name = NULL;
    g_variant_get(request, "(&sm&siiium&sm&s)", &name, &settings.sheet, &settings.separator,
                  &settings.decimal, &settings.header, &settings.first_line, &settings.encoding,
                  &settings.missing);
    g_autoptr(GFile) input = g_vfs_get_file_for_path(g_vfs_get_local(), "/dev/stdin");
    EbSource *source = eb_source_new_for_file(input);
    eb_source_set_name(source, name);
    g_thread_unref(g_thread_new("progress", report_progress, source));

    g_autoptr(GError) error = NULL;
    g_autoptr(EbTable) table = eb_read_by_content(&(EbReading){source, &settings}, &error);
    g_autofree char *cause =
        g_utf8_make_valid(error != NULL ? eb_file_describe_error(error) : "", -1);
    return g_variant_new("(ism@" EB_TABLE_VARIANT_TYPE ")",
                         error != NULL && error->domain == EB_ERROR ? error->code : EB_ERROR_INPUT,
                         cause, table != NULL ? eb_table_to_variant(table) : NULL);
}

static void serve(const char *text)
{
#ifdef __linux__
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
#endif
    GVariant *request = g_variant_parse(G_VARIANT_TYPE(REQUEST_TYPE), text, NULL, NULL, NULL);
    GVariant *reply = request != NULL ? answer(request) : NULL;
    g_mutex_lock(&output_lock);
    _Exit(reply != NULL && putchar(END_OF_PROGRESS) != EOF &&
                  fwrite(g_variant_get_data(reply), g_variant_get_size(reply), 1, stdout) == 1 &&
                  fflush(stdout) == 0
              ? EXIT_SUCCESS
              : EXIT_FAILURE);
}

void eb_reader_process_start(void)
{
    if (g_getenv(request_variable) != NULL)
        serve(g_getenv(request_variable));
    is_on = g_file_test(own_program, G_FILE_TEST_IS_EXECUTABLE);
}

gboolean eb_reader_process_is_on(void)
{
    return is_on;
}

static char *write_request(const EbReading *reading)
{
    const EbReadSettings *settings = reading->settings;
    g_autoptr(GVariant) request = g_variant_ref_sink(
        g_variant_new(REQUEST_TYPE, eb_source_name(reading->source), settings->sheet,
                      settings->separator, settings->decimal, settings->header,
                      settings->first_line, settings->encoding, settings->missing));
    return g_variant_print(request, FALSE);
}

static GSubprocess *launch(const EbReading *reading, const char *path, GError **error)
{
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autofree char *request = write_request(reading);
    g_subprocess_launcher_setenv(launcher, request_variable, request, TRUE);
    g_subprocess_launcher_setenv(launcher, "LC_MESSAGES", setlocale(LC_MESSAGES, NULL), TRUE);
    g_subprocess_launcher_setenv(launcher, "LC_NUMERIC", setlocale(LC_NUMERIC, NULL), TRUE);
    g_subprocess_launcher_unsetenv(launcher, "LC_ALL");
    g_subprocess_launcher_set_stdin_file_path(launcher, path);
    return g_subprocess_launcher_spawn(launcher, error, own_program, NULL);
}

/* What is not a local file goes by way of a temporary one, which the child keeps open. */
static GSubprocess *launch_on_copy(const EbReading *reading, GError **error)
{
    g_autoptr(GBytes) bytes = eb_source_read_all(reading->source, reading->cancellable, error);
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) copy = bytes != NULL ? g_file_new_tmp(NULL, &stream, error) : NULL;
    if (copy == NULL)
        return NULL;

    GSubprocess *child =
        g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(stream)),
                                  g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL,
                                  reading->cancellable, error)
            ? launch(reading, g_file_peek_path(copy), error)
            : NULL;
    g_file_delete(copy, NULL, NULL);
    return child;
}

static GBytes *await_answer(const EbReading *reading, GInputStream *output, GError **error)
{
    guint8 progress = 0;
    while (progress != END_OF_PROGRESS &&
           g_input_stream_read(output, &progress, 1, reading->cancellable, NULL) == 1)
        eb_source_set_progress(reading->source,
                               (double)MIN(progress, FULL_PROGRESS) / FULL_PROGRESS);
    return eb_stream_read_all(output, reading->cancellable, error);
}

static EbTable *take_answer(GBytes *bytes, GError **error)
{
    g_autoptr(GVariant) reply =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(ANSWER_TYPE), bytes, FALSE));
    g_autoptr(GVariant) packed = NULL;
    const char *cause = NULL;
    int code = 0;
    g_variant_get(reply, "(i&sm@" EB_TABLE_VARIANT_TYPE ")", &code, &cause, &packed);

    EbTable *table = packed != NULL ? eb_table_from_variant(packed) : NULL;
    if (table == NULL)
        eb_fail(error, (EbErrorCode)code, "%s",
                *cause != '\0' ? cause : _("there is not enough memory"));
    return table;
}

EbTable *eb_read_in_process(const EbReading *reading, GError **error)
{
    const char *path = eb_source_path(reading->source);
    g_autoptr(GSubprocess) child =
        path != NULL ? launch(reading, path, error) : launch_on_copy(reading, error);
    if (child == NULL)
        return NULL;

    g_autoptr(GBytes) bytes = await_answer(reading, g_subprocess_get_stdout_pipe(child), error);
    if (bytes == NULL) {
        g_subprocess_force_exit(child);
        return NULL;
    }
    if (g_subprocess_wait_check(child, NULL, NULL))
        return take_answer(bytes, error);
    eb_fail(error, EB_ERROR_INPUT,
            _("its reader broke down, so it is damaged or too large for the memory"));
    return NULL;
}
