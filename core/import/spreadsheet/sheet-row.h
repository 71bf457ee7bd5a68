/* One row of a spreadsheet, filled cell by cell in any order. */
#pragma once

#include "core/import/guesses/cell-grid.h"

typedef struct {
    GArray *cells; /* of EbCell */
    GStringChunk *texts;
    gboolean is_too_wide;
    gboolean has_huge_cell;
} EbSheetRow;

EbSheetRow eb_sheet_row_new(void);
void eb_sheet_row_clear(EbSheetRow *row);
void eb_sheet_row_reset(EbSheetRow *row);

/* Both copy what they are given. `written` is the number as the file has it, or NULL. */
void eb_sheet_row_set_text(EbSheetRow *row, guint64 column, const char *text);
void eb_sheet_row_set_number(EbSheetRow *row, guint64 column, double number, const char *written);

/* Lends the cells to `out`, or refuses a row that is past a limit. */
gboolean eb_sheet_row_lend(const EbSheetRow *row, guint64 line, EbGridRow *out, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbSheetRow, eb_sheet_row_clear)
