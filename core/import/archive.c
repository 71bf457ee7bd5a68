#include "core/import/archive.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <string.h>

#define EB_TYPE_UNPACKER (eb_unpacker_get_type())
G_DECLARE_FINAL_TYPE(EbUnpacker, eb_unpacker, EB, UNPACKER, GInputStream)

struct _EbUnpacker {
    GInputStream parent;
    GInputStream *packed;
    struct archive *archive;
    gboolean is_encrypted; /* the present file */
    guint64 n_unpacked;
    guint8 buffer[1 << 15];
};

G_DEFINE_FINAL_TYPE(EbUnpacker, eb_unpacker, G_TYPE_INPUT_STREAM)

static gboolean refuse(const EbUnpacker *self, GError **error)
{
    if (self->is_encrypted)
        return eb_fail(error, EB_ERROR_INPUT, _("it is protected by a password"));
    return eb_fail(error, EB_ERROR_INPUT, _("it is damaged or cut short, and cannot be unpacked"));
}

static gssize read_unpacked(GInputStream *stream, void *buffer, gsize count,
                            GCancellable *cancellable, GError **error)
{
    EbUnpacker *self = EB_UNPACKER(stream);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return -1;

    const gssize n_read = archive_read_data(self->archive, buffer, count);
    if (n_read < 0) {
        refuse(self, error);
        return -1;
    }
    self->n_unpacked += (guint64)n_read;
    return eb_file_check_size(self->n_unpacked, error) ? n_read : -1;
}

static void finalize(GObject *object)
{
    EbUnpacker *self = EB_UNPACKER(object);
    archive_read_free(self->archive);
    g_object_unref(self->packed);
    G_OBJECT_CLASS(eb_unpacker_parent_class)->finalize(object);
}

static void eb_unpacker_class_init(EbUnpackerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_INPUT_STREAM_CLASS(class)->read_fn = read_unpacked;
}

static void eb_unpacker_init(EbUnpacker *self)
{
    self->archive = archive_read_new();
}

static la_ssize_t read_packed(struct archive *archive, void *data, const void **buffer)
{
    EbUnpacker *self = data;
    *buffer = self->buffer;
    return g_input_stream_read(self->packed, self->buffer, sizeof self->buffer, NULL, NULL);
}

static la_int64_t seek_packed(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    GSeekable *packed = G_SEEKABLE(((EbUnpacker *)data)->packed);
    const GSeekType from = whence == SEEK_SET   ? G_SEEK_SET
                           : whence == SEEK_CUR ? G_SEEK_CUR
                                                : G_SEEK_END;
    return g_seekable_seek(packed, offset, from, NULL, NULL) ? g_seekable_tell(packed)
                                                             : ARCHIVE_FATAL;
}

static EbUnpacker *new_unpacker(GInputStream *packed)
{
    EbUnpacker *self = g_object_new(EB_TYPE_UNPACKER, NULL);
    self->packed = g_object_ref(packed);
    archive_read_set_read_callback(self->archive, read_packed);
    archive_read_set_callback_data(self->archive, self);
    return self;
}

gboolean eb_archive_is_compressed(const guint8 *head)
{
    return memcmp(head,
                  "\xfd"
                  "7zXZ",
                  5) == 0 ||
           memcmp(head, "\x28\xb5\x2f\xfd", 4) == 0 ||
           (memcmp(head, "BZh", 3) == 0 && memcmp(head + 4, "1AY&", 4) == 0);
}

GInputStream *eb_archive_decompress(GInputStream *stream, GError **error)
{
    g_autoptr(EbUnpacker) self = new_unpacker(stream);
    struct archive_entry *entry = NULL;
    archive_read_support_filter_xz(self->archive);
    archive_read_support_filter_bzip2(self->archive);
    archive_read_support_filter_zstd(self->archive);
    archive_read_support_format_raw(self->archive);

    if (archive_read_open1(self->archive) == ARCHIVE_OK &&
        archive_read_next_header(self->archive, &entry) == ARCHIVE_OK)
        return G_INPUT_STREAM(g_steal_pointer(&self));
    refuse(self, error);
    return NULL;
}

static EbUnpacker *open_zip(GInputStream *zip, GError **error)
{
    g_autoptr(EbUnpacker) self = new_unpacker(zip);
    if (!g_seekable_seek(G_SEEKABLE(zip), 0, G_SEEK_SET, NULL, error))
        return NULL;

    archive_read_support_format_zip_seekable(self->archive);
    archive_read_set_seek_callback(self->archive, seek_packed);
    if (archive_read_open1(self->archive) == ARCHIVE_OK)
        return g_steal_pointer(&self);
    refuse(self, error);
    return NULL;
}

/* NULL at the end, or where the archive is damaged. */
static struct archive_entry *next_file(EbUnpacker *self, char **name)
{
    struct archive_entry *entry = NULL;
    for (int status = 0; (status = archive_read_next_header(self->archive, &entry)) == ARCHIVE_OK ||
                         status == ARCHIVE_WARN;) {
        /* A name may not fit the locale, and then there is none. */
        const char *path = archive_entry_pathname(entry);
        if (archive_entry_filetype(entry) != AE_IFREG)
            continue;
        self->is_encrypted = archive_entry_is_encrypted(entry);
        g_free(*name);
        *name = g_strdelimit(g_strdup(path != NULL ? path : "?"), "\\", '/');
        return entry;
    }
    return NULL;
}

char **eb_archive_list(GInputStream *zip, GError **error)
{
    g_autoptr(EbUnpacker) self = open_zip(zip, error);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autofree char *name = NULL;
    if (self == NULL)
        return NULL;

    for (struct archive_entry *entry = NULL; (entry = next_file(self, &name)) != NULL;) {
        if (!eb_file_check_size((guint64)archive_entry_size(entry), error))
            return NULL;
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

GInputStream *eb_archive_open(GInputStream *zip, const char *name, GError **error)
{
    g_autoptr(EbUnpacker) self = open_zip(zip, error);
    g_autofree char *found = NULL;
    if (self == NULL)
        return NULL;

    while (next_file(self, &found) != NULL)
        if (g_ascii_strcasecmp(found, name) == 0)
            return G_INPUT_STREAM(g_steal_pointer(&self));
    refuse(self, error);
    return NULL;
}
