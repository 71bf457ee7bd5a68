/* The cells of an xlsx sheet, and what they need to know of their workbook. All of it is borrowed.
 */
#pragma once

#include "core/import/sheet-choice.h"
#include "core/import/spreadsheet/excel-styles.h"
#include "core/import/spreadsheet/xml-reader.h"

typedef struct {
    EbWorkbook workbook;
    const EbReading *reading;
    GHashTable *parts; /* their paths in the archive */
    GPtrArray *paths;  /* of each sheet */
    GPtrArray *shared; /* the texts that cells refer to by number */
    GStringChunk *texts;
    EbExcelStyles styles;
} EbXlsx;

/* Replaces `text` with that of the open element, which may come in several runs. */
void eb_xlsx_read_text(EbXml *xml, GString *text);

EbTable *eb_xlsx_read_sheet(EbWorkbook *workbook, guint index, GError **error);
