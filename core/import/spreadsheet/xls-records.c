#include "core/import/spreadsheet/xls-records.h"

#include <string.h>

enum {
    HEADER_BYTES = 4,
    RECORD_CONTINUE = 0x3c,
    TEXT_IS_WIDE = 1,
    TEXT_HAS_PHONETICS = 4,
    TEXT_HAS_RUNS = 8
};

EbBiff eb_biff_at(GBytes *stream, gsize offset)
{
    EbBiff biff = {0};
    biff.data = g_bytes_get_data(stream, &biff.size);
    biff.at = biff.end = MIN(offset, biff.size);
    return biff;
}

gboolean eb_biff_next(EbBiff *biff)
{
    if (biff->is_damaged || biff->size - biff->end < HEADER_BYTES)
        return FALSE;

    const guint8 *header = biff->data + biff->end;
    const gsize length = header[2] | (gsize)header[3] << 8;
    biff->type = header[0] | (guint)header[1] << 8;
    biff->at = biff->end + HEADER_BYTES;
    biff->is_damaged = length > biff->size - biff->at;
    biff->end = biff->is_damaged ? biff->at : biff->at + length;
    return !biff->is_damaged;
}

guint64 eb_biff_integer(EbBiff *biff, guint n_bytes)
{
    guint64 number = 0;
    biff->is_damaged |= eb_biff_left(biff) < n_bytes;
    for (guint i = 0; i < n_bytes && !biff->is_damaged; i++)
        number |= (guint64)biff->data[biff->at++] << 8 * i;
    return number;
}

double eb_biff_double_of(guint64 bits)
{
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Thirty bits are an integer, or else the top of a double; the last says to divide by 100. */
double eb_biff_packed_number(EbBiff *biff)
{
    const guint32 bits = (guint32)eb_biff_integer(biff, 4);
    const double number =
        bits & 2 ? (gint32)(bits & ~3U) / 4.0 : eb_biff_double_of((guint64)(bits & ~3U) << 32);
    return bits & 1 ? number / 100 : number;
}

/* Returns whether it had to move on to another record. */
static gboolean continue_if_spent(EbBiff *biff)
{
    if (eb_biff_left(biff) > 0)
        return FALSE;
    biff->is_damaged |= !eb_biff_next(biff) || biff->type != RECORD_CONTINUE;
    return TRUE;
}

static void skip(EbBiff *biff, guint64 n_bytes)
{
    while (n_bytes > 0 && !biff->is_damaged) {
        continue_if_spent(biff);
        const gsize n_here = MIN(n_bytes, eb_biff_left(biff));
        biff->at += n_here;
        n_bytes -= n_here;
    }
}

static void append_unit(GString *text, gunichar unit, gunichar *high_surrogate)
{
    if ((unit & 0xfc00) == 0xd800) {
        *high_surrogate = unit;
        return;
    }
    if ((unit & 0xfc00) == 0xdc00)
        unit = *high_surrogate != 0 ? 0x10000 + ((*high_surrogate & 0x3ff) << 10 | (unit & 0x3ff))
                                    : 0xfffd;
    *high_surrogate = 0;
    g_string_append_unichar(text, unit != 0 ? unit : ' ');
}

void eb_biff_text(EbBiff *biff, guint n_length_bytes, GString *text)
{
    continue_if_spent(biff);
    const guint64 length = eb_biff_integer(biff, n_length_bytes);
    guint64 flags = eb_biff_integer(biff, 1);
    guint64 n_extra = flags & TEXT_HAS_RUNS ? 4 * eb_biff_integer(biff, 2) : 0;
    gunichar high_surrogate = 0;

    n_extra += flags & TEXT_HAS_PHONETICS ? eb_biff_integer(biff, 4) : 0;
    g_string_truncate(text, 0);
    for (guint64 i = 0; i < length && !biff->is_damaged; i++) {
        /* Each part of a string says anew how wide its characters are. */
        if (continue_if_spent(biff))
            flags = eb_biff_integer(biff, 1);
        append_unit(text, (gunichar)eb_biff_integer(biff, flags & TEXT_IS_WIDE ? 2 : 1),
                    &high_surrogate);
    }
    skip(biff, n_extra);
}
