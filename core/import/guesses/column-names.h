/* Gives every column of a table a name of its own. */
#pragma once

#include "core/table/table.h"

typedef struct EbNamer EbNamer;

/* `wanted` lists the names in the file (char *), which a made-up name then avoids; or NULL. */
EbNamer *eb_namer_new(const GPtrArray *wanted);
void eb_namer_free(EbNamer *namer);

/* The name for the next column of `table`: `wanted` on one line, V1, V2, … for none, and x_2 for a
 * second x, which `table` gets a note about. The namer owns it. */
const char *eb_namer_next(EbNamer *namer, const char *wanted, EbTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbNamer, eb_namer_free)
