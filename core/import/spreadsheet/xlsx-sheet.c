/* The cells of one sheet of an xlsx workbook, streamed row by row. */
#include "core/import/spreadsheet/xlsx-sheet.h"
#include "core/base/number-format.h"
#include "core/import/guesses/grid-to-table.h"
#include "core/import/zip-member.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    EbGrid grid;
    const EbXlsx *book;
    const char *path;
    EbXml *xml;
    EbSheetRow row;
    GString *text;
    guint64 line;
    guint64 last_line;    /* as the sheet declares it; or 0 */
    EbLines uncalculated; /* formulas saved without a result */
} Sheet;

typedef enum {
    NUMBER,
    SHARED_TEXT,
    TEXT,
    BOOLEAN,
    FAULT,
} CellType;

void eb_xlsx_read_text(EbXml *xml, GString *text)
{
    const int depth = eb_xml_depth(xml);
    g_string_truncate(text, 0);
    while (eb_xml_next_with_text(xml, depth, "t", text))
        if (eb_xml_is(xml, "rPh")) /* a guide to pronunciation */
            eb_xml_skip(xml);
    /* Excel's escape for the carriage return that comes with a line break. */
    g_string_replace(text, "_x000D_", "", 0);
}

static CellType type_of(const char *name)
{
    if (name == NULL || g_str_equal(name, "n"))
        return NUMBER;
    if (g_str_equal(name, "s"))
        return SHARED_TEXT;
    if (g_str_equal(name, "b"))
        return BOOLEAN;
    return g_str_equal(name, "e") ? FAULT : TEXT;
}

/* "AB12" is in column 27, counted from 0. */
static guint64 column_of(const char *reference, guint64 fallback)
{
    guint64 number = 0;
    for (; reference != NULL && g_ascii_isalpha(*reference) && number < G_MAXUINT32; reference++)
        number = number * 26 + (guint64)(g_ascii_toupper(*reference) - 'A' + 1);
    return number > 0 ? number - 1 : fallback;
}

static void set_cell(Sheet *sheet, guint64 column, CellType type, guint64 style)
{
    const GPtrArray *shared = sheet->book->shared;
    const char *text = sheet->text->str;
    guint64 index = 0;
    double number = 0;

    if (type == NUMBER && eb_parse_number(text, &number))
        eb_excel_set_number(&sheet->book->styles, style, &sheet->row, column, number, text);
    else if (type == SHARED_TEXT && shared->len > 0 &&
             g_ascii_string_to_unsigned(text, 10, 0, shared->len - 1, &index, NULL))
        eb_sheet_row_set_text(&sheet->row, column, shared->pdata[index]);
    else if (type == BOOLEAN)
        eb_sheet_row_set_text(&sheet->row, column, *text == '0' || *text == 'f' ? "FALSE" : "TRUE");
    else
        eb_sheet_row_set_text(&sheet->row, column,
                              type == FAULT || type == SHARED_TEXT ? "NA" : text);
}

static void read_cell(Sheet *sheet, guint64 column)
{
    EbXml *xml = sheet->xml;
    const int depth = eb_xml_depth(xml);
    const CellType type = type_of(eb_xml_attribute(xml, "t"));
    const guint64 style = eb_xml_number(xml, "s", 0);
    gboolean has_formula = FALSE;

    g_string_truncate(sheet->text, 0);
    while (eb_xml_next_with_text(xml, depth, "v", sheet->text)) {
        has_formula |= eb_xml_is(xml, "f");
        if (eb_xml_is(xml, "is"))
            eb_xlsx_read_text(xml, sheet->text);
    }
    if (sheet->text->len > 0) {
        set_cell(sheet, column, type, style);
    } else if (has_formula && type == NUMBER) {
        eb_lines_add(&sheet->uncalculated, sheet->line);
        set_cell(sheet, column, FAULT, style);
    }
}

static gboolean find_row(Sheet *sheet)
{
    while (eb_xml_next(sheet->xml, EB_XML_DOCUMENT)) {
        if (eb_xml_is(sheet->xml, "row"))
            return TRUE;
        const char *range = eb_xml_attribute(sheet->xml, "ref");
        const char *corner = range != NULL ? strchr(range, ':') : NULL;
        if (corner != NULL && eb_xml_is(sheet->xml, "dimension"))
            sheet->last_line = g_ascii_strtoull(corner + strcspn(corner, "0123456789"), NULL, 10);
    }
    return FALSE;
}

static gboolean next_row(EbGrid *grid, EbGridRow *row, GError **error)
{
    Sheet *sheet = (Sheet *)grid;
    EbXml *xml = sheet->xml;
    if (!find_row(sheet)) {
        eb_xml_check(xml, error);
        return FALSE;
    }

    const int depth = eb_xml_depth(xml);
    sheet->line = eb_xml_number(xml, "r", sheet->line + 1);
    eb_sheet_row_reset(&sheet->row);
    for (guint64 column = 0; eb_xml_find(xml, depth, "c"); column++) {
        column = column_of(eb_xml_attribute(xml, "r"), column);
        read_cell(sheet, column);
    }
    if (sheet->last_line > 0)
        eb_source_set_progress(sheet->book->reading->source,
                               (double)sheet->line / (double)sheet->last_line);
    return eb_xml_check(xml, error) && eb_sheet_row_lend(&sheet->row, sheet->line, row, error);
}

static gboolean rewind_sheet(EbGrid *grid, GError **error)
{
    Sheet *sheet = (Sheet *)grid;
    g_clear_pointer(&sheet->xml, eb_xml_free);
    sheet->xml = eb_zip_member_open_xml(sheet->book->reading, sheet->path, error);
    sheet->line = 0;
    sheet->uncalculated = (EbLines){0};
    return sheet->xml != NULL;
}

EbTable *eb_xlsx_read_sheet(EbWorkbook *workbook, guint index, GError **error)
{
    const EbXlsx *book = (const EbXlsx *)workbook;
    g_auto(EbSheetRow) row = eb_sheet_row_new();
    g_autoptr(GString) text = g_string_new(NULL);
    Sheet sheet = {{rewind_sheet, next_row, EB_DECIMAL_POINT, TRUE},
                   book,
                   book->paths->pdata[index],
                   NULL,
                   row,
                   text};
    EbTable *table = eb_grid_read(&sheet.grid, book->reading, error);
    g_clear_pointer(&sheet.xml, eb_xml_free);

    if (table != NULL && sheet.uncalculated.count > 0) {
        g_autofree char *lines = eb_lines_describe(&sheet.uncalculated);
        eb_note(table->notes,
                _("Formulas that were saved without their results count as missing: %s. Saving the "
                  "file in a spreadsheet program works them out."),
                lines);
    }
    return table;
}
