/* Reading a table from a file of any supported format. The content decides the format. */
#pragma once

#include "core/import/byte-source.h"
#include "core/import/read-settings.h"
#include "core/table/table.h"

/* Blocks until the table is read. `settings` may be NULL. A table without rows is refused. */
EbTable *eb_table_read(EbSource *source, const EbReadSettings *settings, GCancellable *cancellable,
                       GError **error);
