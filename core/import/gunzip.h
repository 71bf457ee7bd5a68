/* Unpacks gzip. GConverterInputStream would end in silence after the first of several members, and
 * libarchive does not test the checksums. */
#pragma once

#include <gio/gio.h>

/* `head` has at least two bytes. */
gboolean eb_is_gzip(const guint8 *head);

/* Takes a reference. Reading fails as soon as it passes the limit of a file's size. */
GInputStream *eb_gunzip_stream_new(GInputStream *packed);
