#include "core/import/text/fast-number-rows.h"

#include "core/import/fast-decimal.h"
#include "core/import/guesses/column-builder.h"
#include "core/numeric/thread-pool.h"

#include <math.h>
#include <string.h>

enum {
    PIECE_BYTES = 1 << 16,
    MOST_PIECES = 32,
    /* Whole numbers of more digits may be codes. */
    SURE_DIGITS = 15
};

/* Some whole lines, for one thread. */
typedef struct {
    const char *next;
    const char *end;
    gsize n_rows;
    double *cells; /* row by row */
    guint8 *sorts; /* of EbPlainSort, for each cell; in the block of `cells` */
    gsize capacity;
} Piece;

struct EbFastNumberRows {
    EbPool *pool;
    Piece pieces[MOST_PIECES];
    guint n_pieces;
    /* The pieces behind an odd line are read in vain, so it takes on more only while all goes well.
     */
    guint n_dared;

    const GPtrArray *builders;
    guint width;
    char separator;
    char *marks; /* the decimal mark of each column */
};

/* Takes eight bytes at a time, without a branch on each (Lemire 2021). */
static inline const char *read_digits(const char *text, guint64 *digits)
{
    static const guint32 tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    for (guint n = 8; n == 8; text += n) {
        guint64 word = 0;
        memcpy(&word, text, sizeof word);
        word = GUINT64_FROM_LE(word) ^ 0x3030303030303030;
        const guint64 others = (word | (word + 0x7676767676767676)) & 0x8080808080808080;
        n = others != 0 ? (guint)__builtin_ctzll(others) / 8 : 8;

        word = word << (32 - 4 * n) << (32 - 4 * n);
        word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
        word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
        *digits = *digits * tens[n] + (guint32)(word * 10000 + (word >> 32));
    }
    return text;
}

/* NULL if what follows the “e” is not one to three digits. */
static const char *read_exponent(const char *text, int *exponent)
{
    const char *start = text + (*text == '-' || *text == '+');
    guint64 digits = 0;
    const char *end = read_digits(start, &digits);
    if (end == start || end - start > 3)
        return NULL;
    *exponent += *text == '-' ? -(int)digits : (int)digits;
    return end;
}

static gboolean is_too_long(const char *start, const char *end)
{
    while (*start == '0' || *start == '.' || *start == ',')
        start++;
    return end - start > EB_MOST_DECIMAL_DIGITS;
}

/* Returns the end of the cell, or NULL if it is not plain. A missing one is NaN. */
static inline const char *read_cell(const char *text, char mark, double *value, EbPlainSort *sort)
{
    const char *start = text + (*text == '-');
    const char *point = start;
    guint64 digits = 0;
    for (; (guint8)(*point - '0') < 10; point++)
        digits = digits * 10 + (guint8)(*point - '0');
    if (point == start) {
        *value = NAN;
        *sort = EB_PLAIN_MISSING;
        return text + (text[0] == 'N' && text[1] == 'A' ? 2 : 0);
    }

    const char *end = *point == mark ? read_digits(point + 1, &digits) : point;
    int exponent = end > point ? (int)(point + 1 - end) : 0;
    if ((*start == '0' && point - start > 1) || end == point + 1 ||
        (end - start >= SURE_DIGITS && (end == point || is_too_long(start, end))))
        return NULL;

    *sort = end == point ? EB_PLAIN_WHOLE : EB_PLAIN_MARKED;
    if ((*end | ' ') == 'e')
        end = read_exponent(end + 1, &exponent);
    else if (exponent == -3 && point - start <= 3 && *start != '0')
        *sort = EB_PLAIN_DOUBTFUL;
    *value = eb_decimal_value(digits, exponent) * (1 - 2 * (int)(start - text));
    return isnan(*value) ? NULL : end;
}

/* Returns the start of the next line, or NULL if this one is not plain or has no number. */
static const char *read_row(const EbFastNumberRows *self, const char *at, double *cells,
                            guint8 *sorts)
{
    gboolean has_number = FALSE;
    for (guint i = 0; i < self->width; i++) {
        EbPlainSort sort = EB_PLAIN_MISSING;
        if (i > 0 && *at++ != self->separator)
            return NULL;
        const char *start = at;
        at = read_cell(start, self->marks[i], &cells[i], &sort);
        /* Two spaces in a row enclose no cell. */
        if (at == NULL || (at == start && self->separator == ' '))
            return NULL;
        sorts[i] = (guint8)sort;
        has_number |= sort != EB_PLAIN_MISSING;
    }
    at += *at == '\r';
    return *at == '\n' && has_number ? at + 1 : NULL;
}

static void read_piece(gsize task, guint worker, gpointer context)
{
    EbFastNumberRows *self = context;
    Piece *piece = &self->pieces[task];
    const char *next = piece->next;
    gsize n = 0;

    while (next < piece->end) {
        const char *after = read_row(self, next, piece->cells + n, piece->sorts + n);
        if (after == NULL)
            break;
        next = after;
        n += self->width;
    }
    piece->next = next;
    piece->n_rows = n / self->width;
}

static void add_column(gsize column, guint worker, gpointer context)
{
    const EbFastNumberRows *self = context;
    for (const Piece *piece = self->pieces; piece < self->pieces + self->n_pieces; piece++)
        eb_column_builder_add_plain(self->builders->pdata[column], piece->cells + column,
                                    piece->sorts + column, self->width, piece->n_rows);
}

/* Each cell takes a byte or more, and the last row may be given up part of the way. */
static gboolean make_room(Piece *piece, guint width)
{
    const gsize needed = (gsize)(piece->end - piece->next) + width;
    if (needed > piece->capacity) {
        g_free(piece->cells);
        piece->cells = g_try_malloc_n(2 * needed, sizeof(double) + 1);
        piece->capacity = piece->cells != NULL ? 2 * needed : 0;
    }
    if (piece->cells != NULL)
        piece->sorts = (guint8 *)(piece->cells + piece->capacity);
    return piece->cells != NULL;
}

static void cut_pieces(EbFastNumberRows *self, const char *text, const char *end)
{
    if (text >= end || memchr(text, '\n', (gsize)(end - text)) == NULL)
        end = text;
    while (end > text && end[-1] != '\n')
        end--;
    for (self->n_pieces = 0; text < end && self->n_pieces < self->n_dared; self->n_pieces++) {
        Piece *piece = &self->pieces[self->n_pieces];
        const char *from = text + MIN(PIECE_BYTES, end - text - 1);
        piece->next = text;
        piece->end = text = (const char *)memchr(from, '\n', (gsize)(end - from)) + 1;
        if (!make_room(piece, self->width))
            return;
    }
}

/* Keeps the pieces up to the first odd line, and returns their rows. */
static gsize keep_pieces(EbFastNumberRows *self)
{
    gsize n_rows = 0;
    guint n_kept = 0;
    gboolean is_stuck = FALSE;
    for (; n_kept < self->n_pieces && !is_stuck; n_kept++) {
        n_rows += self->pieces[n_kept].n_rows;
        is_stuck = self->pieces[n_kept].next < self->pieces[n_kept].end;
    }
    self->n_pieces = n_kept;
    self->n_dared = is_stuck ? 1 : MIN(2 * self->n_dared, MOST_PIECES);
    return n_rows;
}

gsize eb_fast_number_rows_read(EbFastNumberRows *self, const GPtrArray *builders, char separator,
                               const char **text, const char *end)
{
    self->builders = builders;
    self->width = builders->len;
    self->separator = separator;
    self->marks = g_realloc(self->marks, self->width);
    for (guint i = 0; i < self->width; i++) {
        self->marks[i] = eb_column_builder_plain_mark(builders->pdata[i]);
        if (self->marks[i] == '\0' || self->marks[i] == separator)
            return 0;
    }

    cut_pieces(self, *text, end);
    if (self->n_pieces == 0)
        return 0;
    eb_pool_for(self->pool, self->n_pieces, read_piece, self);
    const gsize n_rows = keep_pieces(self);
    for (guint i = 0; i < self->width; i++)
        if (!eb_column_builder_reserve(builders->pdata[i], n_rows))
            return 0;

    eb_pool_for(self->n_pieces > 1 ? self->pool : NULL, self->width, add_column, self);
    *text = self->pieces[self->n_pieces - 1].next;
    return n_rows;
}

EbFastNumberRows *eb_fast_number_rows_new(void)
{
    EbFastNumberRows *self = g_new0(EbFastNumberRows, 1);
    self->pool = eb_pool_new(0, NULL);
    self->n_dared = 1;
    return self;
}

void eb_fast_number_rows_free(EbFastNumberRows *self)
{
    for (guint i = 0; i < MOST_PIECES; i++)
        g_free(self->pieces[i].cells);
    eb_pool_free(self->pool);
    g_free(self->marks);
    g_free(self);
}
