#include "core/base/files.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_BYTES = 1 << 20
};

char *eb_file_label(GFile *file)
{
    return file != NULL ? g_file_get_parse_name(file) : g_strdup(_("standard input"));
}

const char *eb_file_describe_error(const GError *error)
{
    switch (error->domain == G_IO_ERROR     ? (GIOErrorEnum)error->code
            : error->domain == G_FILE_ERROR ? g_io_error_from_file_error((GFileError)error->code)
                                            : G_IO_ERROR_FAILED) {
    case G_IO_ERROR_NOT_FOUND:
        return _("there is no such file or folder");
    case G_IO_ERROR_IS_DIRECTORY:
        return _("it is a folder");
    case G_IO_ERROR_PERMISSION_DENIED:
    case G_IO_ERROR_READ_ONLY:
        return _("permission is denied");
    case G_IO_ERROR_NO_SPACE:
        return _("the disk is full");
    case G_IO_ERROR_PARTIAL_INPUT:
        return _("it is cut short");
    default:
        return error->message;
    }
}

gboolean eb_file_check_size(guint64 size, GError **error)
{
    return size <= EB_MAX_FILE_BYTES ||
           eb_fail(error, EB_ERROR_LIMIT, _("it is larger than the limit of 2 GiB"));
}

/* Reads up to CHUNK_BYTES from `stream`, or from standard input if there is none. */
static gssize read_chunk(GInputStream *stream, char *buffer, GCancellable *cancellable,
                         GError **error)
{
    if (stream != NULL)
        return g_input_stream_read(stream, buffer, CHUNK_BYTES, cancellable, error);

    const gsize n_read = fread(buffer, 1, CHUNK_BYTES, stdin);
    if (!ferror(stdin))
        return (gssize)n_read;
    eb_fail(error, EB_ERROR_INPUT, "%s", g_strerror(errno));
    return -1;
}

GBytes *eb_stream_read_all(GInputStream *stream, GCancellable *cancellable, GError **error)
{
    g_autofree char *buffer = NULL;
    gsize length = 0;
    gsize capacity = 0;

    while (eb_file_check_size(length, error)) {
        if (length + CHUNK_BYTES > capacity) {
            capacity = length + length / 2 + CHUNK_BYTES;
            char *grown = g_try_realloc(buffer, capacity);
            if (grown == NULL) {
                eb_fail(error, EB_ERROR_LIMIT, _("there is not enough memory"));
                return NULL;
            }
            buffer = grown;
        }
        const gssize n_read = read_chunk(stream, buffer + length, cancellable, error);
        if (n_read <= 0)
            return n_read == 0 ? g_bytes_new_take(g_steal_pointer(&buffer), length) : NULL;
        length += (gsize)n_read;
    }
    return NULL;
}

GInputStream *eb_file_open(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, error);
    if (stream == NULL)
        return NULL;

    g_autoptr(GFileInfo) info =
        g_file_input_stream_query_info(stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);
    const guint64 size =
        info != NULL ? g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE) : 0;
    return eb_file_check_size(size, error) ? G_INPUT_STREAM(g_steal_pointer(&stream)) : NULL;
}

/* To a remote file; or to a device or a pipe, which cannot be replaced. */
static gboolean write_stream(GFile *file, GBytes *content, GError **error)
{
    g_autoptr(GFileOutputStream) stream =
        g_file_is_native(file) ? g_file_append_to(file, G_FILE_CREATE_NONE, NULL, error)
                               : g_file_replace(file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
    if (stream == NULL)
        return FALSE;

    gsize size = 0;
    const char *data = g_bytes_get_data(content, &size);
    const gboolean is_written =
        g_output_stream_write_all(G_OUTPUT_STREAM(stream), data, size, NULL, NULL, error);

    /* Only a cancelled close keeps the half-written file from taking the old one's place. */
    g_autoptr(GCancellable) abandon = g_cancellable_new();
    if (!is_written)
        g_cancellable_cancel(abandon);
    return g_output_stream_close(G_OUTPUT_STREAM(stream), abandon, is_written ? error : NULL) &&
           is_written;
}

/* GIO writes in place where the file is new or linked, or its folder read-only, and a failure would
 * then leave half a file. */
static gboolean write_and_rename(const char *path, int mode, GBytes *content, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(content, &size);
    return g_file_set_contents_full(path, size > 0 ? data : "", (gssize)size,
                                    G_FILE_SET_CONTENTS_CONSISTENT, mode, error);
}

/* The path behind any links. The caller frees it. */
static char *resolve(const char *path)
{
#ifdef G_OS_UNIX
    char resolved[PATH_MAX];
    if (realpath(path, resolved) != NULL)
        return g_strdup(resolved);
#endif
    return g_strdup(path);
}

static gboolean replace_content(GFile *file, GBytes *content, GError **error)
{
    const char *path = g_file_is_native(file) ? g_file_peek_path(file) : NULL;
    GStatBuf facts;
    if (path != NULL && g_stat(path, &facts) != 0)
        return write_and_rename(path, 0666, content, error);
    if (path == NULL || !S_ISREG(facts.st_mode))
        return write_stream(file, content, error);
    if (g_access(path, W_OK) != 0) {
        g_set_error_literal(error, G_IO_ERROR, (int)g_io_error_from_errno(errno),
                            g_strerror(errno));
        return FALSE;
    }
    g_autofree char *target = resolve(path);
    return write_and_rename(target, (int)(facts.st_mode & 0777), content, error);
}

gboolean eb_file_write(GFile *file, GBytes *content, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (replace_content(file, content, &cause))
        return TRUE;

    g_autofree char *label = eb_file_label(file);
    return eb_fail(error, EB_ERROR_OUTPUT, _("Cannot write %s: %s."), label,
                   eb_file_describe_error(cause));
}

static char *identify(GFile *file)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info != NULL ? g_file_info_get_attribute_as_string(info, G_FILE_ATTRIBUTE_ID_FILE)
                        : NULL;
}

gboolean eb_file_check_differs(GFile *output, GFile *source, GError **error)
{
    g_autofree char *output_id = identify(output);
    g_autofree char *source_id = identify(source);
    if (output_id == NULL || g_strcmp0(output_id, source_id) != 0)
        return TRUE;

    g_autofree char *label = eb_file_label(output);
    return eb_fail(error, EB_ERROR_OUTPUT,
                   _("%s is the file that the data came from, which Emboot never writes. Choose "
                     "another name."),
                   label);
}

gboolean eb_file_check_absent(GFile *file, GError **error)
{
    g_autofree char *label = eb_file_label(file);
    return !g_file_query_exists(file, NULL) ||
           eb_fail(error, EB_ERROR_EXISTS,
                   _("“%s” exists already. To replace it, choose it by its full name."), label);
}

char *eb_file_stem(const char *name)
{
    const char *dot = *name != '\0' ? strchr(name + 1, '.') : NULL;
    return dot != NULL ? g_strndup(name, (gsize)(dot - name)) : g_strdup(name);
}

GFile *eb_file_with_extension(GFile *file, const char *extension)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *extended = g_strconcat(uri, ".", extension, NULL);
    return g_file_new_for_uri(
        g_regex_match_simple("\\.([a-z]{3,4}|emboot)$", uri, G_REGEX_CASELESS, 0) ? uri : extended);
}

char *eb_file_stamp(GFile *file)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file,
                          G_FILE_ATTRIBUTE_ETAG_VALUE "," G_FILE_ATTRIBUTE_STANDARD_SIZE
                                                      "," G_FILE_ATTRIBUTE_STANDARD_TYPE,
                          G_FILE_QUERY_INFO_NONE, NULL, NULL);
    if (info == NULL || g_file_info_get_attribute_uint32(info, G_FILE_ATTRIBUTE_STANDARD_TYPE) ==
                            G_FILE_TYPE_SPECIAL)
        return NULL;

    /* The tag is a time, which some file systems keep only to two seconds. */
    const char *tag = g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ETAG_VALUE);
    return g_strdup_printf("%s %" G_GUINT64_FORMAT, tag != NULL ? tag : "",
                           g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE));
}
