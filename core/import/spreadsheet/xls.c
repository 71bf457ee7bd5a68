/* Excel 97 to 2003. libgsf opens the container. The records are read here, because FreeXL 1.0.6
 * reports every cell with a formula as empty. */
#include "core/base/error.h"
#include "core/import/guesses/grid-to-table.h"
#include "core/import/sheet-choice.h"
#include "core/import/spreadsheet/excel-styles.h"
#include "core/import/spreadsheet/xls-records.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>
#include <string.h>

typedef enum {
    RECORD_FORMULA = 0x06,
    RECORD_END = 0x0a,
    RECORD_EPOCH = 0x22,
    RECORD_PASSWORD = 0x2f,
    RECORD_SHEET = 0x85,
    RECORD_PACKED_NUMBERS = 0xbd,
    RECORD_STYLE = 0xe0,
    RECORD_SHARED_TEXTS = 0xfc,
    RECORD_SHARED_TEXT = 0xfd,
    RECORD_NUMBER = 0x203,
    RECORD_TEXT = 0x204,
    RECORD_TRUTH_OR_ERROR = 0x205,
    RECORD_FORMULA_TEXT = 0x207,
    RECORD_PACKED_NUMBER = 0x27e,
    RECORD_FORMAT = 0x41e,
    RECORD_BEGIN = 0x809,
} RecordType;

enum {
    VERSION_8 = 0x600,
    N_ROWS = 1 << 16
};

typedef struct {
    EbWorkbook workbook;
    const EbReading *reading;
    GBytes *stream;
    GArray *offsets; /* of gsize: where each sheet starts */
    GPtrArray *shared;
    EbExcelStyles styles;
    GString *text;
} Book;

/* Cells may come in any order, so each row lists the offsets of its records. */
typedef struct {
    EbGrid grid;
    const Book *book;
    GPtrArray *rows; /* of GArray * of gsize, or NULL */
    guint n_read;
    EbSheetRow row;
} Sheet;

static gboolean refuse_damage(GError **error)
{
    return eb_fail(error, EB_ERROR_INPUT, _("it is damaged or cut short"));
}

/* A result that is no number has its last two bytes set; text follows in a record of its own. */
static void set_formula_result(Sheet *sheet, EbBiff *biff, guint64 column, guint64 style)
{
    static const char *const results[] = {"", "FALSE", "NA", ""};
    const guint64 bits = eb_biff_integer(biff, 8);
    const guint kind = bits & 3;
    if (bits >> 48 != 0xffff) {
        eb_excel_set_number(&sheet->book->styles, style, &sheet->row, column,
                            eb_biff_double_of(bits), NULL);
        return;
    }

    g_string_assign(sheet->book->text, kind == 1 && (bits >> 16 & 1) ? "TRUE" : results[kind]);
    for (guint i = 0; kind == 0 && i < 2 && biff->type != RECORD_FORMULA_TEXT; i++)
        eb_biff_next(biff);
    if (biff->type == RECORD_FORMULA_TEXT)
        eb_biff_text(biff, 2, sheet->book->text);
    eb_sheet_row_set_text(&sheet->row, column, sheet->book->text->str);
}

static const char *read_text(const Book *book, EbBiff *biff)
{
    if (biff->type == RECORD_TEXT) {
        eb_biff_text(biff, 2, book->text);
        return book->text->str;
    }
    if (biff->type == RECORD_TRUTH_OR_ERROR) {
        const guint64 value = eb_biff_integer(biff, 2);
        return value > 1 ? "NA" : value == 1 ? "TRUE" : "FALSE";
    }
    const guint64 index = eb_biff_integer(biff, 4);
    biff->is_damaged |= index >= book->shared->len;
    return biff->is_damaged ? "" : book->shared->pdata[index];
}

static void set_cells(Sheet *sheet, EbBiff *biff)
{
    const EbExcelStyles *styles = &sheet->book->styles;
    guint64 column = eb_biff_integer(biff, 4) >> 16;

    if (biff->type == RECORD_PACKED_NUMBER || biff->type == RECORD_PACKED_NUMBERS) {
        for (; eb_biff_left(biff) >= 6; column++) {
            const guint64 style = eb_biff_integer(biff, 2);
            eb_excel_set_number(styles, style, &sheet->row, column, eb_biff_packed_number(biff),
                                NULL);
        }
        return;
    }
    const guint64 style = eb_biff_integer(biff, 2);
    if (biff->type == RECORD_FORMULA)
        set_formula_result(sheet, biff, column, style);
    else if (biff->type == RECORD_NUMBER)
        eb_excel_set_number(styles, style, &sheet->row, column,
                            eb_biff_double_of(eb_biff_integer(biff, 8)), NULL);
    else
        eb_sheet_row_set_text(&sheet->row, column, read_text(sheet->book, biff));
}

static gboolean next_row(EbGrid *grid, EbGridRow *row, GError **error)
{
    Sheet *sheet = (Sheet *)grid;
    while (sheet->n_read < N_ROWS && sheet->rows->pdata[sheet->n_read] == NULL)
        sheet->n_read++;
    if (sheet->n_read == N_ROWS ||
        g_cancellable_set_error_if_cancelled(sheet->book->reading->cancellable, error))
        return FALSE;

    const GArray *offsets = sheet->rows->pdata[sheet->n_read++];
    eb_sheet_row_reset(&sheet->row);
    for (guint i = 0; i < offsets->len; i++) {
        EbBiff biff = eb_biff_at(sheet->book->stream, g_array_index(offsets, gsize, i));
        eb_biff_next(&biff);
        set_cells(sheet, &biff);
        if (biff.is_damaged)
            return refuse_damage(error);
    }
    return eb_sheet_row_lend(&sheet->row, sheet->n_read, row, error);
}

static gboolean rewind_sheet(EbGrid *grid, GError **error)
{
    ((Sheet *)grid)->n_read = 0;
    return TRUE;
}

static gboolean holds_cells(RecordType type)
{
    return type == RECORD_FORMULA || type == RECORD_PACKED_NUMBER ||
           type == RECORD_PACKED_NUMBERS || type == RECORD_SHARED_TEXT || type == RECORD_NUMBER ||
           type == RECORD_TEXT || type == RECORD_TRUTH_OR_ERROR;
}

/* A chart on the sheet has records of its own, between a begin and an end one level down. */
static gboolean index_rows(EbBiff biff, GPtrArray *rows)
{
    int depth = 0;
    for (gsize offset = biff.end; eb_biff_next(&biff); offset = biff.end) {
        depth += (biff.type == RECORD_BEGIN) - (biff.type == RECORD_END);
        if (depth <= 0)
            return biff.type == RECORD_END;
        if (depth > 1 || !holds_cells(biff.type))
            continue;
        gpointer *offsets = &rows->pdata[eb_biff_integer(&biff, 2)];
        *offsets = *offsets != NULL ? *offsets : g_array_new(FALSE, FALSE, sizeof(gsize));
        g_array_append_vals(*offsets, &offset, 1);
    }
    return FALSE;
}

static void free_offsets(gpointer offsets)
{
    if (offsets != NULL)
        g_array_unref(offsets);
}

static EbTable *read_sheet(EbWorkbook *workbook, guint index, GError **error)
{
    const Book *book = (const Book *)workbook;
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_offsets);
    g_auto(EbSheetRow) row = eb_sheet_row_new();
    Sheet sheet = {{rewind_sheet, next_row, EB_DECIMAL_POINT, TRUE}, book, rows, 0, row};

    g_ptr_array_set_size(rows, N_ROWS);
    if (index_rows(eb_biff_at(book->stream, g_array_index(book->offsets, gsize, index)), rows))
        return eb_grid_read(&sheet.grid, book->reading, error);
    refuse_damage(error);
    return NULL;
}

static void add_sheet(Book *book, EbBiff *biff)
{
    const gsize offset = eb_biff_integer(biff, 4);
    const gboolean is_hidden = (eb_biff_integer(biff, 1) & 3) != 0;
    if (eb_biff_integer(biff, 1) != 0) /* a chart or a macro */
        return;

    eb_biff_text(biff, 1, book->text);
    book->workbook.first_choice += is_hidden && book->workbook.first_choice == book->offsets->len;
    g_ptr_array_add(book->workbook.names, g_strdup(book->text->str));
    g_array_append_vals(book->offsets, &offset, 1);
}

static void read_global(Book *book, EbBiff *biff)
{
    if (biff->type == RECORD_SHEET) {
        add_sheet(book, biff);
    } else if (biff->type == RECORD_EPOCH) {
        book->styles.counts_from_1904 = eb_biff_integer(biff, 2) == 1;
    } else if (biff->type == RECORD_STYLE) {
        eb_excel_styles_add_style(&book->styles, (guint)(eb_biff_integer(biff, 4) >> 16));
    } else if (biff->type == RECORD_FORMAT) {
        const guint id = (guint)eb_biff_integer(biff, 2);
        eb_biff_text(biff, 2, book->text);
        eb_excel_styles_add_format(&book->styles, id, book->text->str);
    } else if (biff->type == RECORD_SHARED_TEXTS) {
        for (guint64 n = eb_biff_integer(biff, 8) >> 32; n > 0 && !biff->is_damaged; n--) {
            eb_biff_text(biff, 2, book->text);
            g_ptr_array_add(book->shared, g_strdup(book->text->str));
        }
    }
}

static gboolean read_globals(Book *book, GError **error)
{
    EbBiff biff = eb_biff_at(book->stream, 0);
    if (!eb_biff_next(&biff) || eb_biff_integer(&biff, 2) != VERSION_8)
        return eb_fail(error, EB_ERROR_INPUT, _("it is older than Excel 97; save it as xlsx"));

    while (eb_biff_next(&biff) && biff.type != RECORD_END) {
        if (biff.type == RECORD_PASSWORD)
            return eb_fail(error, EB_ERROR_INPUT, _("it is protected by a password"));
        read_global(book, &biff);
    }
    return biff.type == RECORD_END || refuse_damage(error);
}

static GsfInput *find_workbook(GsfInfile *container, GError **error)
{
    GsfInput *input = gsf_infile_child_by_name(container, "Workbook");
    input = input != NULL ? input : gsf_infile_child_by_name(container, "Book");
    if (input != NULL)
        return input;

    g_autoptr(GObject) locked = (GObject *)gsf_infile_child_by_name(container, "EncryptedPackage");
    eb_fail(error, EB_ERROR_INPUT, "%s",
            locked != NULL ? _("it is protected by a password")
                           : _("it is an Office document, but no workbook"));
    return NULL;
}

static void ignore(const char *domain, GLogLevelFlags level, const char *message, gpointer unused)
{
}

/* libgsf logs the details of any damage. The user gets one plain sentence instead. */
static gpointer silence_library(gpointer unused)
{
    g_log_set_handler("libgsf:msole", G_LOG_LEVEL_MASK | G_LOG_FLAG_FATAL, ignore, NULL);
    g_log_set_handler("libgsf", G_LOG_LEVEL_MASK | G_LOG_FLAG_FATAL, ignore, NULL);
    return NULL;
}

static GBytes *extract_stream(GBytes *file, GError **error)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, silence_library, NULL);

    gsize size = 0;
    const guint8 *data = g_bytes_get_data(file, &size);
    g_autoptr(GObject) memory = (GObject *)gsf_input_memory_new(data, (gsf_off_t)size, FALSE);
    g_autoptr(GObject) container = (GObject *)gsf_infile_msole_new(GSF_INPUT(memory), NULL);
    g_autoptr(GObject) input =
        container != NULL ? (GObject *)find_workbook(GSF_INFILE(container), error) : NULL;
    if (container != NULL && input == NULL)
        return NULL;

    const gsize length = input != NULL ? (gsize)gsf_input_size(GSF_INPUT(input)) : 0;
    g_autofree guint8 *copy = length <= size ? g_try_malloc(length) : NULL;
    if (copy != NULL && gsf_input_read(GSF_INPUT(input), length, copy) != NULL)
        return g_bytes_new_take(g_steal_pointer(&copy), length);
    refuse_damage(error);
    return NULL;
}

static EbTable *read_xls(const EbReading *reading, GError **error)
{
    g_autoptr(GBytes) file = eb_source_read_all(reading->source, reading->cancellable, error);
    g_autoptr(GBytes) stream = file != NULL ? extract_stream(file, error) : NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GPtrArray) shared = g_ptr_array_new_with_free_func(g_free);
    g_auto(EbExcelStyles) styles = eb_excel_styles_new();
    g_autoptr(GString) text = g_string_new(NULL);
    Book book = {{_("Excel 97 workbook"), names, 0, read_sheet},
                 reading,
                 stream,
                 offsets,
                 shared,
                 styles,
                 text};

    return stream != NULL && read_globals(&book, error)
               ? eb_workbook_read(&book.workbook, reading, error)
               : NULL;
}

static gboolean recognise(const guint8 *head)
{
    return memcmp(head, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 8) == 0;
}

const EbFormat eb_format_xls = {recognise, read_xls, TRUE};
