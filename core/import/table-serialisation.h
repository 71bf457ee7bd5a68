/* A table as it was read, as a GVariant, to go from one process to another. */
#pragma once

#include "core/table/table.h"

#define EB_COLUMN_VARIANT_TYPE "(sadmasa{ds}asms)"
#define EB_TABLE_VARIANT_TYPE "(stasasasum" EB_COLUMN_VARIANT_TYPE "a" EB_COLUMN_VARIANT_TYPE ")"

/* A floating reference. */
GVariant *eb_table_to_variant(const EbTable *table);

/* It trusts nothing but the type: NULL if the content is not that of a table. */
EbTable *eb_table_from_variant(GVariant *packed);
