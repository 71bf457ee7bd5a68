#include "core/import/text/record-splitter.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/import/guesses/column-builder.h"
#include "core/import/text/fast-number-rows.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 16,
    /* Enough to share out among threads. */
    PLAIN_CAPACITY = 1 << 21,
    PADDING = 2 + EB_PLAIN_ROWS_PADDING,
    MOST_PATIENCE = 4096,
    /* More than the limit on columns, because a list of numbers may be all on one line. */
    MOST_CELLS = 1 << 20
};

static const char separator_bytes[EB_SEPARATOR_NONE + 1] = {
    [EB_SEPARATOR_TAB] = '\t',  [EB_SEPARATOR_SEMICOLON] = ';', [EB_SEPARATOR_BAR] = '|',
    [EB_SEPARATOR_COMMA] = ',', [EB_SEPARATOR_SPACE] = ' ',     [EB_SEPARATOR_ALIGNED] = ' ',
    [EB_SEPARATOR_NONE] = '\n',
};

struct EbRecordSplitter {
    EbGrid grid;
    const EbReading *reading;
    const EbEncoding *encoding;
    EbSeparator separator;
    EbSeparator declared;
    gboolean may_end_cell[256];
    GInputStream *stream;
    gboolean is_drained;
    guint64 n_bytes_read;
    char *buffer; /* with a line feed behind `end`, so that scans need no bounds check */
    gsize capacity;
    char *next;
    char *end;
    guint64 line;
    EbCell *cells;
    guint n_cells;
    guint cells_capacity;

    EbFastNumberRows *plain; /* made when it is first needed */
    guint64 plain_line;      /* the first at which to try it again */
    guint64 patience;        /* lines to wait after it fails */
};

typedef enum {
    SCAN_DONE,
    SCAN_NEEDS_MORE,
    SCAN_FAILED,
} Scan;

/* Moves the unread bytes to the front of the buffer, and reads more behind them. */
static gboolean refill(EbRecordSplitter *self, GError **error)
{
    const gsize n_kept = (gsize)(self->end - self->next);
    memmove(self->buffer, self->next, n_kept);
    if (n_kept > self->capacity / 2 || (self->plain != NULL && self->capacity < PLAIN_CAPACITY)) {
        char *grown = g_try_realloc(self->buffer, 2 * self->capacity + PADDING);
        if (grown == NULL)
            return eb_fail(error, EB_ERROR_LIMIT, _("there is not enough memory"));
        self->buffer = grown;
        self->capacity *= 2;
    }

    gsize n_read = 0;
    const gboolean is_read =
        g_input_stream_read_all(self->stream, self->buffer + n_kept, self->capacity - n_kept,
                                &n_read, self->reading->cancellable, error);
    self->is_drained = n_kept + n_read < self->capacity;
    self->next = self->buffer;
    self->end = self->buffer + n_kept + n_read;
    memset(self->end, 0, PADDING);
    self->end[0] = '\n';
    self->n_bytes_read += n_read;
    eb_source_set_progress(self->reading->source,
                           (double)self->n_bytes_read / (double)(self->encoding->size + 1));
    return is_read && !g_cancellable_set_error_if_cancelled(self->reading->cancellable, error);
}

static gboolean splits_at_spaces(const EbRecordSplitter *self)
{
    return separator_bytes[self->separator] == ' ';
}

static gboolean is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static char *skip_padding(const EbRecordSplitter *self, char *at)
{
    while (*at == ' ' || (*at == '\t' && self->separator != EB_SEPARATOR_TAB))
        at++;
    return at;
}

static char *find_cell_end(const EbRecordSplitter *self, char *at)
{
    while (TRUE) {
        while (!self->may_end_cell[(guint8)*at])
            at++;
        if (self->separator != EB_SEPARATOR_ALIGNED || *at != ' ' || g_ascii_isspace(at[1]))
            return at;
        at++;
    }
}

/* The quote that closes the one at `open`, or NULL if the buffer ends first. */
static char *find_closing_quote(const EbRecordSplitter *self, char *open)
{
    for (char *at = open + 1; at < self->end; at += 2) {
        at = memchr(at, '"', (gsize)(self->end - at));
        if (at == NULL || at[1] != '"')
            return at;
    }
    return NULL;
}

static Scan refuse_line(const EbRecordSplitter *self, EbErrorCode code, const char *cause,
                        GError **error)
{
    eb_fail(error, code, _("on line %s, %s"), eb_format_count(self->line).text, cause);
    return SCAN_FAILED;
}

/* Finds the cell at `*at`, and leaves `*at` on the separator or line end behind it. */
static Scan scan_cell(const EbRecordSplitter *self, char **at, gboolean may_quote, EbCell *cell,
                      GError **error)
{
    char *start = skip_padding(self, *at);
    if (*start == '"' && may_quote) {
        char *close = find_closing_quote(self, start);
        if (close == NULL && (self->is_drained || self->end - start > 2L * EB_MAX_CELL_BYTES))
            return refuse_line(
                self, EB_ERROR_INPUT,
                self->is_drained
                    ? _("a quotation mark is not closed")
                    : _("a quotation mark is not closed within the limit of 1 MiB a cell"),
                error);
        if (close == NULL)
            return SCAN_NEEDS_MORE;

        *at = splits_at_spaces(self) ? close + 1 : skip_padding(self, close + 1);
        *cell =
            (EbCell){.text = start + 1, .length = (gsize)(close - start) - 1, .is_quoted = TRUE};
    }
    /* In `"big" dog` the quotes are part of the text. */
    if (*start != '"' || !may_quote || !self->may_end_cell[(guint8) * *at]) {
        *at = find_cell_end(self, start);
        *cell = (EbCell){.text = start, .length = (gsize)(*at - start)};
    }
    if (cell->length > EB_MAX_CELL_BYTES)
        return refuse_line(self, EB_ERROR_LIMIT, _("a cell is larger than the limit of 1 MiB"),
                           error);
    return SCAN_DONE;
}

static gboolean starts_comment(const char *line)
{
    return (line[0] == '#' && (line[1] == '#' || line[1] == ' ' || is_line_end(line[1]))) ||
           (line[0] == '`' && strncmp(line, "```", 3) == 0);
}

/* Finds the cells of the next record without changing the buffer, so that it can start over after
 * a refill. Leaves `*at` on the line end. */
static Scan scan_record(EbRecordSplitter *self, char **at, GError **error)
{
    const gboolean may_quote = !starts_comment(self->next);
    *at = self->next;

    for (self->n_cells = 0;; (*at)++) {
        if (self->n_cells == MOST_CELLS)
            return refuse_line(self, EB_ERROR_LIMIT,
                               _("there are more cells than the limit of 16,384 columns"), error);
        if (self->n_cells == self->cells_capacity) {
            self->cells_capacity = 2 * self->cells_capacity + 16;
            self->cells = g_renew(EbCell, self->cells, self->cells_capacity);
        }
        const Scan scan = scan_cell(self, at, may_quote, &self->cells[self->n_cells++], error);
        if (scan != SCAN_DONE)
            return scan;
        if (splits_at_spaces(self) && is_line_end(*skip_padding(self, *at)))
            *at = skip_padding(self, *at);
        if (is_line_end(**at))
            return *at + 1 < self->end || self->is_drained ? SCAN_DONE : SCAN_NEEDS_MORE;
    }
}

/* Turns doubled quotes into single ones, and returns the number of line ends in the cell. */
static guint unquote(char *text, gsize *length)
{
    guint n_lines = 0;
    gsize n_kept = 0;
    for (gsize i = 0; i < *length; i++) {
        n_lines += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        text[n_kept++] = text[i];
        i += text[i] == '"';
    }
    *length = n_kept;
    return n_lines;
}

/* Two stray quotes enclose about as many separators for each line as a row has. */
static gboolean encloses_rows(const EbRecordSplitter *self, const EbCell *cell, guint n_lines)
{
    const char separator = separator_bytes[self->separator];
    guint64 n_separators = 0;
    for (gsize i = 0; i < cell->length; i++)
        n_separators +=
            cell->text[i] == separator && (separator != ' ' || cell->text[i + 1] != ' ');
    return 4 * n_separators >= 3 * (guint64)n_lines * (self->n_cells - 1);
}

static guint count_characters(const char *from, const char *to)
{
    guint count = 0;
    for (; from < to; from++)
        count += ((guint8)*from & 0xc0) != 0x80;
    return count;
}

static void locate_cells(EbRecordSplitter *self)
{
    const char *passed = self->next;
    guint n_passed = 0;
    for (EbCell *cell = self->cells; cell < self->cells + self->n_cells; cell++) {
        cell->from = n_passed + count_characters(passed, cell->text);
        passed = cell->text + cell->length;
        cell->to = n_passed = cell->from + count_characters(cell->text, passed);
    }
}

static void finish_cell(const EbRecordSplitter *self, EbCell *cell, EbGridRow *row)
{
    char *text = (char *)cell->text;
    const guint n_lines = cell->is_quoted ? unquote(text, &cell->length) : 0;
    row->n_more_lines += n_lines;
    row->hides_rows |= n_lines > 0 && encloses_rows(self, cell, n_lines);
    while (cell->length > 0 && (guint8)text[cell->length - 1] <= ' ')
        cell->length--;
    text[cell->length] = '\0';
    for (; cell->length > 0 && (guint8)*cell->text <= ' '; cell->length--)
        cell->text++;
}

static gboolean next_row(EbGrid *grid, EbGridRow *row, GError **error)
{
    EbRecordSplitter *self = (EbRecordSplitter *)grid;
    char *line_end = NULL;

    for (Scan scan = SCAN_NEEDS_MORE; scan != SCAN_DONE;) {
        if (self->next >= self->end && self->is_drained)
            return FALSE;
        scan = scan_record(self, &line_end, error);
        if (scan == SCAN_FAILED || (scan == SCAN_NEEDS_MORE && !refill(self, error)))
            return FALSE;
    }

    *row = (EbGridRow){self->cells, self->n_cells, self->line, starts_comment(self->next)};
    if (splits_at_spaces(self))
        locate_cells(self);
    self->next = line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
    for (guint i = 0; i < self->n_cells; i++)
        finish_cell(self, &self->cells[i], row);
    self->line += 1 + row->n_more_lines;
    return TRUE;
}

/* Room for the rest of the file, by the lines so far, saves moving the columns as they grow. What
 * is never written takes no memory. */
static void reserve_rest(const EbRecordSplitter *self, const GPtrArray *builders)
{
    const double n_passed = (double)self->n_bytes_read - (double)(self->end - self->next);
    const double n_lines =
        1.05 * (double)self->line * ((double)self->encoding->size / n_passed - 1);
    for (guint i = 0; i < builders->len && n_lines > 0; i++)
        eb_column_builder_reserve(builders->pdata[i],
                                  (gsize)fmin(n_lines, (double)EB_MAX_CELLS / builders->len));
}

static gsize take_plain(EbGrid *grid, const GPtrArray *builders)
{
    EbRecordSplitter *self = (EbRecordSplitter *)grid;
    if (self->line < self->plain_line || self->separator == EB_SEPARATOR_ALIGNED)
        return 0;
    if (self->plain == NULL) {
        self->plain = eb_fast_number_rows_new();
        reserve_rest(self, builders);
    }

    const char separator = separator_bytes[self->separator];
    const char *next = self->next;
    const gsize n_rows =
        eb_fast_number_rows_read(self->plain, builders, separator, &next, self->end);
    self->next += next - self->next;
    self->line += n_rows;
    self->patience = n_rows > 0 ? 0 : MIN(2 * self->patience + 1, MOST_PATIENCE);
    self->plain_line = self->line + self->patience;
    return n_rows;
}

static void skip_marks(EbRecordSplitter *self)
{
    if (strncmp(self->next, "\xef\xbb\xbf", 3) == 0)
        self->next += 3;

    const char *declaration = self->next + (*self->next == '"');
    if (g_ascii_strncasecmp(declaration, "sep=", 4) != 0 || strcspn(self->next, "\r\n") > 16)
        return;
    for (EbSeparator separator = EB_SEPARATOR_TAB; separator <= EB_SEPARATOR_SPACE; separator++)
        if (declaration[4] == separator_bytes[separator])
            self->declared = separator;
    if (self->declared != EB_SEPARATOR_AUTO)
        self->next += strcspn(self->next, "\r\n");
}

static gboolean rewind_records(EbGrid *grid, GError **error)
{
    EbRecordSplitter *self = (EbRecordSplitter *)grid;
    g_clear_object(&self->stream);
    self->stream = eb_encoding_open(self->reading, self->encoding, error);
    self->next = self->end = self->buffer;
    self->n_bytes_read = 0;
    self->line = 1;
    self->plain_line = 0;
    if (self->stream == NULL || !refill(self, error))
        return FALSE;
    skip_marks(self);
    return TRUE;
}

EbRecordSplitter *eb_record_splitter_new(const EbReading *reading, const EbEncoding *encoding)
{
    EbRecordSplitter *self = g_new0(EbRecordSplitter, 1);
    self->grid = (EbGrid){.rewind = rewind_records, .next = next_row, .take_plain = take_plain};
    self->reading = reading;
    self->encoding = encoding;
    self->capacity = FIRST_CAPACITY;
    self->buffer = g_malloc(self->capacity + PADDING);
    return self;
}

void eb_record_splitter_free(EbRecordSplitter *records)
{
    g_clear_object(&records->stream);
    g_clear_pointer(&records->plain, eb_fast_number_rows_free);
    g_free(records->buffer);
    g_free(records->cells);
    g_free(records);
}

EbGrid *eb_record_splitter_grid(EbRecordSplitter *records, EbSeparator separator)
{
    records->separator = separator;
    for (guint byte = 0; byte < G_N_ELEMENTS(records->may_end_cell); byte++)
        records->may_end_cell[byte] = is_line_end((char)byte) ||
                                      (char)byte == separator_bytes[separator] ||
                                      (byte == '\t' && splits_at_spaces(records));
    /* Spreadsheets turn to the semicolon where the comma is taken by numbers. */
    records->grid.usual_decimal =
        separator == EB_SEPARATOR_SEMICOLON ? EB_DECIMAL_COMMA : EB_DECIMAL_POINT;
    return &records->grid;
}

EbSeparator eb_record_splitter_declared(const EbRecordSplitter *records)
{
    return records->declared;
}
