#include "core/import/spreadsheet/sheet-row.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    SURE_DIGITS = 15
};

EbSheetRow eb_sheet_row_new(void)
{
    return (EbSheetRow){g_array_new(FALSE, FALSE, sizeof(EbCell)), g_string_chunk_new(1024)};
}

void eb_sheet_row_clear(EbSheetRow *row)
{
    g_clear_pointer(&row->cells, g_array_unref);
    g_clear_pointer(&row->texts, g_string_chunk_free);
}

void eb_sheet_row_reset(EbSheetRow *row)
{
    g_array_set_size(row->cells, 0);
    g_string_chunk_clear(row->texts);
}

/* NULL past a limit, and for empty text, which needs no cell. */
static EbCell *place(EbSheetRow *row, guint64 column, const char *text)
{
    static const EbCell empty = {.text = ""};
    while (g_ascii_isspace(*text))
        text++;
    if (*text == '\0')
        return NULL;
    row->is_too_wide |= column >= EB_MAX_COLUMNS;
    row->has_huge_cell |= strlen(text) > EB_MAX_CELL_BYTES;
    if (row->is_too_wide || row->has_huge_cell)
        return NULL;

    while (row->cells->len <= column)
        g_array_append_vals(row->cells, &empty, 1);
    EbCell *cell = &g_array_index(row->cells, EbCell, column);
    const char *copy = g_strchomp(g_string_chunk_insert(row->texts, text));
    *cell = (EbCell){copy, strlen(copy)};
    return cell;
}

void eb_sheet_row_set_text(EbSheetRow *row, guint64 column, const char *text)
{
    place(row, column, text);
}

/* The text matters only in a heading, or in a column that turns out to be text. */
void eb_sheet_row_set_number(EbSheetRow *row, guint64 column, double number, const char *written)
{
    EbCell *cell = written != NULL && strlen(written) <= SURE_DIGITS
                       ? place(row, column, written)
                       : place(row, column, eb_format_digits(number, SURE_DIGITS).text);
    if (cell != NULL) {
        cell->is_number = TRUE;
        cell->number = number;
    }
}

gboolean eb_sheet_row_lend(const EbSheetRow *row, guint64 line, EbGridRow *out, GError **error)
{
    if (row->is_too_wide)
        return eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s columns"),
                       eb_format_count(EB_MAX_COLUMNS).text);
    if (row->has_huge_cell)
        return eb_fail(error, EB_ERROR_LIMIT, _("a cell in row %s is past the limit of 1 MiB"),
                       eb_format_count(line).text);
    *out = (EbGridRow){(const EbCell *)row->cells->data, row->cells->len, line};
    return TRUE;
}
