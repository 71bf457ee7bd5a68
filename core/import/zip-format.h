/* The formats that are zip archives. zipped.c tells them apart by the files inside. */
#pragma once

#include "core/import/sheet-choice.h"
#include "core/import/spreadsheet/xml-reader.h"

/* `files` lists what the archive holds. */
EbTable *eb_xlsx_read(const EbReading *reading, const char *const *files, GError **error);
EbTable *eb_ods_read(const EbReading *reading, GError **error);

/* One XML file of the source; with NULL, the source itself. */
EbXml *eb_zipped_open_xml(const EbReading *reading, const char *name, GError **error);
