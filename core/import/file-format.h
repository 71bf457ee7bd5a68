/* What the reader of a format is given, and what it provides.
 *
 * To add a format, write one EbFormat, declare it here and list it in format-detection.c. */
#pragma once

#include "core/import/byte-source.h"
#include "core/import/read-settings.h"
#include "core/table/table.h"

/* What every reader needs. All of it is borrowed. */
typedef struct EbReading EbReading;
struct EbReading {
    EbSource *source;
    const EbReadSettings *settings;
    GCancellable *cancellable;
    gboolean is_in_archive;

    /* These are filled in for the format. */
    const guint8 *head; /* the first EB_FORMAT_HEAD_BYTES */
    EbTable *(*read_member)(const EbReading *member,
                            GError **error); /* of an archive, in any format */
};

#define EB_FORMAT_HEAD_BYTES 512

typedef struct {
    /* Whether a file that starts with `head` is of this format. Past its end, `head` is zeros. */
    gboolean (*recognise)(const guint8 *head);
    /* An error gives only the cause, as a clause; eb_table_read() adds the file's name. */
    EbTable *(*read)(const EbReading *reading, GError **error);
    gboolean uses_library; /* that a damaged file might crash; see reader-process.h */
} EbFormat;

extern const EbFormat eb_format_zip;
extern const EbFormat eb_format_flat_ods;
extern const EbFormat eb_format_xls;
extern const EbFormat eb_format_statistical;
extern const EbFormat eb_format_r;
extern const EbFormat eb_format_non_table;
extern const EbFormat eb_format_delimited;
