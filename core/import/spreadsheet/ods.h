/* OpenDocument spreadsheets that are zipped. The flat kind is a format of its own. */
#pragma once

#include "core/import/file-format.h"

/* Like the `read` of an EbFormat. */
EbTable *eb_ods_read(const EbReading *reading, GError **error);
