/* Compressed content as streams, through libarchive. An error gives only the cause, as a clause. */
#pragma once

#include <gio/gio.h>

/* Whether these first bytes are those of xz, bzip2 or zstd. `head` has at least eight. */
gboolean eb_archive_is_compressed(const guint8 *head);

/* What such a stream unpacks to. */
GInputStream *eb_archive_decompress(GInputStream *stream, GError **error);

/* The names of the files in a zip archive, whose stream must be seekable. It refuses an archive
 * that says it unpacks to more than the limit. The caller frees them with g_strfreev(). */
char **eb_archive_list(GInputStream *zip, GError **error);

/* One of those files, whose name is matched without regard to case. It takes over `zip`'s position
 * until it is freed, and fails as soon as it passes the limit. */
GInputStream *eb_archive_open(GInputStream *zip, const char *name, GError **error);
