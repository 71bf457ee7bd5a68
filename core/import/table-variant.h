/* A table as it was read, as a GVariant, to go from one process to another. */
#pragma once

#include "core/table/table.h"

#define EB_PACKED_COLUMN_TYPE "(sadmasa{ds}asms)"
#define EB_PACKED_TABLE_TYPE "(stasasasum" EB_PACKED_COLUMN_TYPE "a" EB_PACKED_COLUMN_TYPE ")"

/* A floating reference. */
GVariant *eb_table_pack(const EbTable *table);

/* It trusts nothing but the type: NULL if the content is not that of a table. */
EbTable *eb_table_unpack(GVariant *packed);
