#include "core/import/byte-source.h"

#include "core/base/files.h"
#include "core/import/archive.h"
#include "core/import/gunzip.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

struct EbSource {
    GFile *file;
    GBytes *bytes; /* set for what cannot be opened twice, such as a pipe */
    char *name;
    char *label;
    gboolean is_size_checked;
    _Atomic double progress;
};

EbSource *eb_source_new_for_file(GFile *file)
{
    EbSource *source = g_atomic_rc_box_new0(EbSource);
    g_autofree char *base = file != NULL ? g_file_get_basename(file) : NULL;
    g_set_object(&source->file, file);
    source->label = eb_file_label(file);
    source->name = base != NULL ? g_filename_display_name(base) : g_strdup(source->label);
    return source;
}

EbSource *eb_source_new_for_bytes(GBytes *bytes, const char *name)
{
    EbSource *source = g_atomic_rc_box_new0(EbSource);
    source->bytes = g_bytes_ref(bytes);
    source->name = g_strdup(name);
    source->label = g_strdup(name);
    return source;
}

static void clear_source(gpointer data)
{
    EbSource *source = data;
    g_clear_object(&source->file);
    g_clear_pointer(&source->bytes, g_bytes_unref);
    g_free(source->name);
    g_free(source->label);
}

void eb_source_unref(EbSource *source)
{
    g_atomic_rc_box_release_full(source, clear_source);
}

const char *eb_source_name(const EbSource *source)
{
    return source->name;
}

void eb_source_set_name(EbSource *source, const char *name)
{
    g_free(source->name);
    source->name = g_strdup(name);
}

const char *eb_source_path(const EbSource *source)
{
    return source->bytes == NULL && source->file != NULL ? g_file_peek_path(source->file) : NULL;
}

const char *eb_source_label(const EbSource *source)
{
    return source->label;
}

static GInputStream *open_raw(EbSource *source, GCancellable *cancellable, GError **error)
{
    if (source->bytes != NULL)
        return g_memory_input_stream_new_from_bytes(source->bytes);

    g_autoptr(GInputStream) stream = NULL;
    if (source->file != NULL) {
        stream = eb_file_open(source->file, cancellable, error);
        if (stream == NULL || g_seekable_can_seek(G_SEEKABLE(stream)))
            return g_steal_pointer(&stream);
    }
    source->bytes = eb_stream_read_all(stream, cancellable, error);
    return source->bytes != NULL ? g_memory_input_stream_new_from_bytes(source->bytes) : NULL;
}

static GInputStream *open_unpacked(EbSource *source, GInputStream **raw, GCancellable *cancellable,
                                   GError **error)
{
    guint8 magic[8] = {0};
    *raw = open_raw(source, cancellable, error);
    if (*raw == NULL ||
        !g_input_stream_read_all(*raw, magic, sizeof magic, NULL, cancellable, error) ||
        !g_seekable_seek(G_SEEKABLE(*raw), 0, G_SEEK_SET, cancellable, error))
        return NULL;
    if (eb_is_gzip(magic))
        return eb_gunzip_stream_new(*raw);
    return eb_archive_is_compressed(magic) ? eb_archive_decompress(*raw, error)
                                           : g_object_ref(*raw);
}

/* Content that packs far better than data do may be past the limit. Unpacking it to nowhere tells,
 * much sooner than reading it would and without taking the memory. */
static gboolean check_unpacked_size(EbSource *source, GCancellable *cancellable, GError **error)
{
    enum {
        CHUNK_BYTES = 1 << 18,
        TRIAL_BYTES = 1 << 23,
        USUAL_RATIO = 20
    };
    g_autoptr(GInputStream) raw = NULL;
    g_autoptr(GInputStream) stream = open_unpacked(source, &raw, cancellable, error);
    g_autofree char *chunk = g_malloc(CHUNK_BYTES);
    gssize n_read = stream != NULL && stream != raw;

    for (gint64 total = 0; n_read > 0; total += n_read) {
        if (total > TRIAL_BYTES && total < USUAL_RATIO * g_seekable_tell(G_SEEKABLE(raw)))
            break;
        n_read = g_input_stream_read(stream, chunk, CHUNK_BYTES, cancellable, error);
    }
    return stream != NULL && n_read >= 0;
}

GInputStream *eb_source_open(EbSource *source, GCancellable *cancellable, GError **error)
{
    g_autoptr(GInputStream) raw = NULL;
    if (!source->is_size_checked && !check_unpacked_size(source, cancellable, error))
        return NULL;
    source->is_size_checked = TRUE;
    return open_unpacked(source, &raw, cancellable, error);
}

GBytes *eb_source_read_all(EbSource *source, GCancellable *cancellable, GError **error)
{
    g_autoptr(GInputStream) stream = eb_source_open(source, cancellable, error);
    return stream != NULL ? eb_stream_read_all(stream, cancellable, error) : NULL;
}

GInputStream *eb_source_open_seekable(EbSource *source, GCancellable *cancellable, GError **error)
{
    g_autoptr(GInputStream) stream = eb_source_open(source, cancellable, error);
    if (stream == NULL || G_IS_SEEKABLE(stream))
        return g_steal_pointer(&stream);

    g_autoptr(GBytes) bytes = eb_stream_read_all(stream, cancellable, error);
    return bytes != NULL ? g_memory_input_stream_new_from_bytes(bytes) : NULL;
}

void eb_source_set_progress(EbSource *source, double share)
{
    atomic_store(&source->progress, CLAMP(share, 0, 1));
}

double eb_source_progress(const EbSource *source)
{
    return atomic_load(&source->progress);
}
