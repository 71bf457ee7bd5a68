/* One file of a source that is a zip archive, by its name. The caller frees what is opened. */
#pragma once

#include "core/import/file-format.h"
#include "core/import/spreadsheet/xml-reader.h"

GInputStream *eb_zip_member_open(const EbReading *reading, const char *name, GError **error);

/* With NULL for `name`, the source is no archive but the XML itself. */
EbXml *eb_zip_member_open_xml(const EbReading *reading, const char *name, GError **error);
