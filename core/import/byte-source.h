/* Where a table's bytes come from. Readers stream them, more than once if they need to, so a file
 * never has to fit in memory beside its table. A source is used by one thread; only its progress
 * may be read from another. */
#pragma once

#include <gio/gio.h>

typedef struct EbSource EbSource;

/* Neither touches the disk. A NULL `file` stands for standard input. */
EbSource *eb_source_new_for_file(GFile *file);
EbSource *eb_source_new_for_bytes(GBytes *bytes, const char *name);
void eb_source_unref(EbSource *source);

/* The file's name without its folder. */
const char *eb_source_name(const EbSource *source);
void eb_source_set_name(EbSource *source, const char *name);

/* NULL unless it is a local file that can be opened again. Known once it has been opened. */
const char *eb_source_path(const EbSource *source);

/* The name to give in an error: the whole path, if there is one. */
const char *eb_source_label(const EbSource *source);

/* A new stream from the first byte, already decompressed if the content is gzip, xz, bzip2 or zstd.
 */
GInputStream *eb_source_open(EbSource *source, GCancellable *cancellable, GError **error);

/* The same as a GSeekable. Compressed content is unpacked into memory for that. */
GInputStream *eb_source_open_seekable(EbSource *source, GCancellable *cancellable, GError **error);

GBytes *eb_source_read_all(EbSource *source, GCancellable *cancellable, GError **error);

/* The share of the reading that is done, from 0 to 1. */
void eb_source_set_progress(EbSource *source, double share);
double eb_source_progress(const EbSource *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbSource, eb_source_unref)
