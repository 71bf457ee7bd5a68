/* Writes a file on a worker. The program stays alive until it is written, even without a window. */
#pragma once

#include <gio/gio.h>

/* What to write. `encode` is called on the worker, and `data` is freed afterwards. */
typedef struct {
    GBytes *(*encode)(gconstpointer data, GError **error);
    gpointer data;
    GDestroyNotify free_data;
    /* In the place of `encode`, for content that writes its own files. */
    gboolean (*write)(gconstpointer data, GFile *file, GError **error);
    /* If not NULL, a file that exists with another stamp is refused with G_IO_ERROR_WRONG_ETAG. */
    const char *stamp;
} EbContent;

/* How it went. It borrows everything. */
typedef struct {
    const char *name;      /* the file's, to show */
    const GError *refusal; /* NULL after success */
    const char *stamp;     /* of the file as it was written; NULL after a refusal */
} EbSaved;

/* `owner` may have been disposed. */
typedef void (*EbSavedFunc)(GObject *owner, const EbSaved *saved);

/* A name without any extension gets `extension`, and may then not replace a file, since the chooser
 * has not asked about that name. It never writes to `source`, which may be NULL. */
void eb_save_async(EbContent content, GFile *file, const char *extension, GFile *source,
                   GObject *owner, EbSavedFunc saved);
