/* Excel's xlsx workbooks. */
#pragma once

#include "core/import/file-format.h"

/* Like the `read` of an EbFormat. `files` lists what the archive holds. */
EbTable *eb_xlsx_read(const EbReading *reading, const char *const *files, GError **error);
