/* Reading a table from a file of any supported format. The content decides the format.
 *
 * To add a format, write one EbFormat and list it in read-table.c. */
#pragma once

#include "core/import/byte-source.h"
#include "core/import/read-settings.h"
#include "core/table/table.h"

/* What every reader needs. All of it is borrowed. */
typedef struct {
    EbSource *source;
    const EbReadSettings *settings;
    GCancellable *cancellable;
    gboolean is_in_archive;
    const guint8 *head; /* the first EB_FORMAT_HEAD_BYTES, filled in for the format */
} EbReading;

#define EB_FORMAT_HEAD_BYTES 512

typedef struct {
    /* Whether a file that starts with `head` is of this format. Past its end, `head` is zeros. */
    gboolean (*recognise)(const guint8 *head);
    /* An error gives only the cause, as a clause; eb_table_read() adds the file's name. */
    EbTable *(*read)(const EbReading *reading, GError **error);
    gboolean uses_library; /* that a damaged file might crash; see reader-process.h */
} EbFormat;

extern const EbFormat eb_format_zipped;
extern const EbFormat eb_format_flat_ods;
extern const EbFormat eb_format_xls;
extern const EbFormat eb_format_statistical;
extern const EbFormat eb_format_r;
extern const EbFormat eb_format_non_table;
extern const EbFormat eb_format_delimited;

/* Chooses the format and calls its `read`. */
EbTable *eb_read_by_content(const EbReading *reading, GError **error);

/* Blocks until the table is read. `settings` may be NULL. A table without rows is refused. */
EbTable *eb_table_read(EbSource *source, const EbReadSettings *settings, GCancellable *cancellable,
                       GError **error);
