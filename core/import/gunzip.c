#include "core/import/gunzip.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <glib/gi18n.h>

#define EB_TYPE_GUNZIP (eb_gunzip_get_type())
G_DECLARE_FINAL_TYPE(EbGunzip, eb_gunzip, EB, GUNZIP, GInputStream)

struct _EbGunzip {
    GInputStream parent;
    GBufferedInputStream *packed;
    GConverter *inflater;
    gboolean is_between_members;
    guint64 n_unpacked;
};

G_DEFINE_FINAL_TYPE(EbGunzip, eb_gunzip, G_TYPE_INPUT_STREAM)

gboolean eb_is_gzip(const guint8 *head)
{
    return head[0] == 0x1f && head[1] == 0x8b;
}

/* One step, which may give no output. `is_over` is set at the end of the last member. */
static gboolean inflate(EbGunzip *self, void *buffer, gsize count, gsize *n_written,
                        gboolean *is_over, GError **error)
{
    gsize n_packed = 0;
    gsize n_used = 0;
    if (g_buffered_input_stream_get_available(self->packed) == 0 &&
        g_buffered_input_stream_fill(self->packed, -1, NULL, error) < 0)
        return FALSE;

    const guint8 *packed = g_buffered_input_stream_peek_buffer(self->packed, &n_packed);
    *is_over = self->is_between_members && (n_packed == 0 || *packed == 0);
    if (*is_over)
        return TRUE;

    const GConverterResult result =
        g_converter_convert(self->inflater, packed, n_packed, buffer, count, G_CONVERTER_NO_FLAGS,
                            &n_used, n_written, NULL);
    if (result == G_CONVERTER_ERROR)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("it is damaged or cut short, and cannot be unpacked"));

    self->is_between_members = result == G_CONVERTER_FINISHED;
    if (self->is_between_members)
        g_converter_reset(self->inflater);
    return n_used == 0 ||
           g_input_stream_skip(G_INPUT_STREAM(self->packed), n_used, NULL, error) >= 0;
}

static gssize read_unpacked(GInputStream *stream, void *buffer, gsize count,
                            GCancellable *cancellable, GError **error)
{
    EbGunzip *self = EB_GUNZIP(stream);
    gsize n_written = 0;
    gboolean is_over = FALSE;

    while (n_written == 0 && !is_over)
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !inflate(self, buffer, count, &n_written, &is_over, error))
            return -1;
    self->n_unpacked += n_written;
    return eb_file_check_size(self->n_unpacked, error) ? (gssize)n_written : -1;
}

GInputStream *eb_gunzip_stream_new(GInputStream *packed)
{
    EbGunzip *self = g_object_new(EB_TYPE_GUNZIP, NULL);
    self->packed = G_BUFFERED_INPUT_STREAM(g_buffered_input_stream_new_sized(packed, 1 << 16));
    return G_INPUT_STREAM(self);
}

static void finalize(GObject *object)
{
    EbGunzip *self = EB_GUNZIP(object);
    g_object_unref(self->packed);
    g_object_unref(self->inflater);
    G_OBJECT_CLASS(eb_gunzip_parent_class)->finalize(object);
}

static void eb_gunzip_class_init(EbGunzipClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_INPUT_STREAM_CLASS(class)->read_fn = read_unpacked;
}

static void eb_gunzip_init(EbGunzip *self)
{
    self->inflater = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
}
