/* The records of an xls workbook (BIFF8, in Microsoft's [MS-XLS]). A cursor is a plain value that
 * borrows the bytes. Reading past the end of a record gives zeros, and marks the cursor. */
#pragma once

#include <glib.h>

typedef struct {
    const guint8 *data;
    gsize size;
    gsize at;
    gsize end; /* of the present record */
    guint type;
    gboolean is_damaged;
} EbBiff;

/* Just before the record at `offset`. */
EbBiff eb_biff_at(GBytes *stream, gsize offset);

/* FALSE at the end of the bytes, or once they prove damaged. */
gboolean eb_biff_next(EbBiff *biff);

static inline gsize eb_biff_left(const EbBiff *biff)
{
    return biff->end - biff->at;
}

/* A little-endian number of up to eight bytes. */
guint64 eb_biff_integer(EbBiff *biff, guint n_bytes);

double eb_biff_double_of(guint64 bits);

/* Excel's four-byte form of a number. */
double eb_biff_packed_number(EbBiff *biff);

/* Replaces `text` with a string whose length takes `n_length_bytes`. It follows the string into
 * the records that continue this one. */
void eb_biff_text(EbBiff *biff, guint n_length_bytes, GString *text);
