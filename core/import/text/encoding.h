/* Finds how a text file is encoded, in one pass that also holds it to the size limit. */
#pragma once

#include "core/import/file-format.h"

typedef struct {
    char name[40];         /* as iconv knows it */
    gboolean is_guess;     /* a legacy code page, which a file does not declare */
    guint64 n_stray_bytes; /* in a file that is otherwise UTF-8 */
    guint64 size;          /* of the whole content, in bytes */
} EbEncoding;

/* Refuses content that is not text. */
gboolean eb_encoding_detect(const EbReading *reading, EbEncoding *encoding, GError **error);

/* A new stream of the content as UTF-8. */
GInputStream *eb_encoding_open(const EbReading *reading, const EbEncoding *encoding,
                               GError **error);
