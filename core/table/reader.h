/* Reading a table from a file of any supported format. The content decides the format.
 *
 * To add a format, write one EbFormat and list it in reader.c. */
#pragma once

#include "core/table/settings.h"
#include "core/table/source.h"
#include "core/table/table.h"

/* What every reader needs. All of it is borrowed. */
typedef struct {
    EbSource *source;
    const EbReadSettings *settings;
    GCancellable *cancellable;
} EbReading;

#define EB_FORMAT_HEAD_BYTES 512

typedef struct {
    /* Whether a file that starts with `head` is of this format. Past its end, `head` is zeros. */
    gboolean (*recognise)(const guint8 *head);
    /* An error gives only the cause, as a clause; eb_table_read() adds the file's name. */
    EbTable *(*read)(const EbReading *reading, GError **error);
} EbFormat;

extern const EbFormat eb_format_delimited;

/* Blocks until the table is read. `settings` may be NULL. A table without rows is refused. */
EbTable *eb_table_read(EbSource *source, const EbReadSettings *settings, GCancellable *cancellable,
                       GError **error);
