/* A table as a document stores it: as it was read, so that no later reader can read it otherwise. A
 * column's cells are one string, since a JSON node for each would take a hundred bytes. */
#pragma once

#include "core/document/json-members.h"
#include "core/table/table.h"

void eb_stored_table_write(JsonBuilder *builder, const EbTable *table);

/* `error` is as in json-members.h. NULL after a fault. */
EbTable *eb_stored_table_read(JsonNode *node, GError **error);

/* Members of the object that is being built. Empty ones are left out. */
void eb_build_text(JsonBuilder *builder, const char *name, const char *text);
void eb_build_texts(JsonBuilder *builder, const char *name, char *const *texts, guint n);
void eb_build_count(JsonBuilder *builder, const char *name, gint64 count);
