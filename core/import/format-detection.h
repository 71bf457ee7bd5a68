/* The list of formats, and the choice among them by the first bytes of a file. The caller unrefs
 * the tables. */
#pragma once

#include "core/import/file-format.h"

typedef struct {
    const EbFormat *format;
    guint8 head[EB_FORMAT_HEAD_BYTES];
} EbDetectedFormat;

/* It fails only if the source cannot be read: what is of no other format is text. */
gboolean eb_detect_format(const EbReading *reading, EbDetectedFormat *detected, GError **error);

/* Calls the format's `read`, in this process. */
EbTable *eb_read_detected(const EbReading *reading, const EbDetectedFormat *detected,
                          GError **error);

/* The two in turn. */
EbTable *eb_read_by_content(const EbReading *reading, GError **error);
