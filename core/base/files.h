/* Files in and out. These calls block, so the window makes them on worker threads.
 *
 * The errors of reading give only the cause, as a clause; the caller adds the file's name. */
#pragma once

#include <gio/gio.h>

/* The name to show for `file` in a message. NULL stands for standard input. The caller frees it. */
char *eb_file_label(GFile *file);

/* The cause of a failed read or write, as a clause that does not repeat the path. */
const char *eb_file_describe_error(const GError *error);

/* Refuses a size past EB_MAX_FILE_BYTES. */
gboolean eb_file_check_size(guint64 size, GError **error);

GInputStream *eb_file_open(GFile *file, GCancellable *cancellable, GError **error);

/* The rest of `stream`, or of standard input for NULL. */
GBytes *eb_stream_read_all(GInputStream *stream, GCancellable *cancellable, GError **error);

/* Replaces `file` atomically: a failed write leaves an old file whole. */
gboolean eb_file_write(GFile *file, GBytes *content, GError **error);

/* Refuses to write to the file that the data came from, under any of its names. */
gboolean eb_file_check_differs(GFile *output, GFile *source, GError **error);

/* Refuses a file that exists. */
gboolean eb_file_check_absent(GFile *file, GError **error);

/* A file's name without its extensions. The caller frees it. */
char *eb_file_stem(const char *name);

/* `file` itself if its name has an extension, and otherwise with this one. It does not block. */
GFile *eb_file_with_extension(GFile *file, const char *extension);

/* A text that changes whenever the file does; NULL if there is no such file, or only a pipe.
 * The caller frees it. */
char *eb_file_stamp(GFile *file);
