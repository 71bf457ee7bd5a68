/* OpenDocument spreadsheets, zipped (ods) or flat (fods), streamed row by row. */
#include "core/import/spreadsheet/ods.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/import/guesses/grid-to-table.h"
#include "core/import/sheet-choice.h"
#include "core/import/spreadsheet/sheet-row.h"
#include "core/import/zip-member.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    EbWorkbook workbook;
    const EbReading *reading;
    const char *path; /* within the archive; NULL if flat */
} Book;

typedef struct {
    EbGrid grid;
    const Book *book;
    guint index;
    EbXml *xml;
    int depth;
    EbSheetRow row;
    GString *text;
    guint64 line;
    guint64 n_repeats; /* of the row, still to come */
} Sheet;

static void read_paragraphs(EbXml *xml, GString *text)
{
    const int depth = eb_xml_depth(xml);
    while (eb_xml_next(xml, depth)) {
        if (!eb_xml_is(xml, "p")) { /* a comment or a drawing */
            eb_xml_skip(xml);
            continue;
        }
        g_string_append(text, text->len > 0 ? " " : "");
        while (eb_xml_next_with_text(xml, depth + 1, NULL, text))
            if (eb_xml_is(xml, "s") || eb_xml_is(xml, "tab") || eb_xml_is(xml, "line-break"))
                g_string_append_c(text, ' ');
    }
}

/* Leaves the cell's text in `text`, and returns whether that is a number that the file stores. */
static gboolean read_value(EbXml *xml, GString *text)
{
    const char *number = eb_xml_attribute(xml, "value");
    const char *date = eb_xml_attribute(xml, "date-value");
    const char *truth = eb_xml_attribute(xml, "boolean-value");
    const gboolean is_number =
        number != NULL && g_strcmp0(eb_xml_attribute(xml, "value-type"), "string") != 0;

    g_string_truncate(text, 0);
    if (is_number) {
        g_string_append(text, number);
    } else if (date != NULL) {
        g_string_append(text, date);
        g_string_replace(text, "T00:00:00", "", 1);
        g_string_replace(text, "T", " ", 1);
    } else if (truth != NULL) {
        g_string_append(text, *truth == 't' ? "TRUE" : "FALSE");
    } else {
        read_paragraphs(xml, text);
        return FALSE;
    }
    eb_xml_skip(xml);
    return is_number;
}

static void read_cells(Sheet *sheet)
{
    EbXml *xml = sheet->xml;
    const int depth = eb_xml_depth(xml);
    eb_sheet_row_reset(&sheet->row);

    for (guint64 column = 0; eb_xml_next(xml, depth);) {
        const guint64 end = column + eb_xml_number(xml, "number-columns-repeated", 1);
        double number = 0;
        const gboolean is_number =
            read_value(xml, sheet->text) && eb_parse_number(sheet->text->str, &number);
        for (; sheet->text->len > 0 && column < end && !sheet->row.is_too_wide &&
               column <= EB_MAX_COLUMNS;
             column++) {
            if (is_number)
                eb_sheet_row_set_number(&sheet->row, column, number, sheet->text->str);
            else
                eb_sheet_row_set_text(&sheet->row, column, sheet->text->str);
        }
        sheet->row.is_too_wide |= sheet->text->len > 0 && end > EB_MAX_COLUMNS;
        column = end;
    }
}

/* Empty rows are passed over at once, since a sheet may end in a million of them. */
static gboolean find_filled_row(Sheet *sheet, GError **error)
{
    while (sheet->n_repeats == 0 && eb_xml_find(sheet->xml, sheet->depth, "table-row")) {
        const guint64 n_rows = eb_xml_number(sheet->xml, "number-rows-repeated", 1);
        read_cells(sheet);
        if (n_rows * sheet->row.cells->len > EB_MAX_CELLS)
            return eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s cells"),
                           eb_format_count(EB_MAX_CELLS).text);
        if (sheet->row.cells->len > 0 || sheet->row.is_too_wide || sheet->row.has_huge_cell)
            sheet->n_repeats = n_rows;
        else
            sheet->line += n_rows;
    }
    return eb_xml_check(sheet->xml, error) && sheet->n_repeats > 0;
}

static gboolean next_row(EbGrid *grid, EbGridRow *row, GError **error)
{
    Sheet *sheet = (Sheet *)grid;
    if (g_cancellable_set_error_if_cancelled(sheet->book->reading->cancellable, error) ||
        !find_filled_row(sheet, error))
        return FALSE;
    sheet->n_repeats--;
    return eb_sheet_row_lend(&sheet->row, ++sheet->line, row, error);
}

static gboolean rewind_sheet(EbGrid *grid, GError **error)
{
    Sheet *sheet = (Sheet *)grid;
    g_clear_pointer(&sheet->xml, eb_xml_free);
    sheet->xml = eb_zip_member_open_xml(sheet->book->reading, sheet->book->path, error);
    if (sheet->xml == NULL)
        return FALSE;

    for (guint i = 0; eb_xml_find(sheet->xml, EB_XML_DOCUMENT, "table") && i < sheet->index; i++)
        eb_xml_skip(sheet->xml);
    sheet->depth = eb_xml_depth(sheet->xml);
    sheet->line = sheet->n_repeats = 0;
    return eb_xml_check(sheet->xml, error);
}

static EbTable *read_sheet(EbWorkbook *workbook, guint index, GError **error)
{
    const Book *book = (const Book *)workbook;
    g_auto(EbSheetRow) row = eb_sheet_row_new();
    g_autoptr(GString) text = g_string_new(NULL);
    Sheet sheet = {{rewind_sheet, next_row, EB_DECIMAL_POINT, TRUE}, book, index, .row = row, text};
    EbTable *table = eb_grid_read(&sheet.grid, book->reading, error);
    g_clear_pointer(&sheet.xml, eb_xml_free);
    return table;
}

static EbTable *read_book(const EbReading *reading, const char *path, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(EbXml) xml = eb_zip_member_open_xml(reading, path, error);
    if (xml == NULL)
        return NULL;

    while (eb_xml_find(xml, EB_XML_DOCUMENT, "table")) {
        const char *name = eb_xml_attribute(xml, "name");
        g_ptr_array_add(names, g_strdup(name != NULL ? name : ""));
        eb_xml_skip(xml);
    }
    Book book = {{_("OpenDocument spreadsheet"), names, 0, read_sheet}, reading, path};
    return eb_xml_check(xml, error) ? eb_workbook_read(&book.workbook, reading, error) : NULL;
}

EbTable *eb_ods_read(const EbReading *reading, GError **error)
{
    return read_book(reading, "content.xml", error);
}

static EbTable *read_flat(const EbReading *reading, GError **error)
{
    return read_book(reading, NULL, error);
}

static gboolean recognise_flat(const guint8 *head)
{
    return *head == '<' &&
           g_strstr_len((const char *)head, EB_FORMAT_HEAD_BYTES, "<office:document") != NULL;
}

const EbFormat eb_format_flat_ods = {recognise_flat, read_flat, TRUE};
