/* Excel stores a date as a number, and only the cell's style tells. Shared by xls and xlsx. */
#pragma once

#include "core/import/spreadsheet/sheet-row.h"

typedef struct {
    GHashTable *formats; /* what each of the file's own number formats means, by id */
    GArray *styles;      /* of guint: the format of each style */
    gboolean counts_from_1904;
} EbExcelStyles;

EbExcelStyles eb_excel_styles_new(void);
void eb_excel_styles_clear(EbExcelStyles *styles);

void eb_excel_styles_add_format(EbExcelStyles *styles, guint id, const char *code);
void eb_excel_styles_add_style(EbExcelStyles *styles, guint format);

/* Sets a cell to a number, or to its text if the style makes it a date or a time. */
void eb_excel_set_number(const EbExcelStyles *styles, guint64 style, EbSheetRow *row,
                         guint64 column, double number, const char *written);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbExcelStyles, eb_excel_styles_clear)
