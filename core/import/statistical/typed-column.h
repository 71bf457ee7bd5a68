/* Collects a column whose type the file states, so that nothing needs guessing. */
#pragma once

#include "core/import/guesses/column-names.h"
#include "core/import/guesses/missing-codes.h"
#include "core/table/text-levels.h"

typedef struct {
    const EbMissingCodes *codes; /* borrowed */
    double *values;
    gsize n_rows;
    gsize capacity;
    EbLevels *levels; /* text columns only */
    gsize n_infinite;
    gboolean lacks_memory;
} EbTypedColumn;

EbTypedColumn eb_typed_column_new(EbColumnKind kind, const EbMissingCodes *codes);
void eb_typed_column_clear(EbTypedColumn *column);

/* NaN, NULL and blank text are missing. */
void eb_typed_column_add_number(EbTypedColumn *column, double number);
void eb_typed_column_add_text(EbTypedColumn *column, const char *text);

/* Moves the cells into a new column. NULL if memory ran out on the way. */
EbColumn *eb_typed_column_finish(EbTypedColumn *column, const char *name, GError **error);

/* Text from a file that does not state its encoding: UTF-8 if it is valid as that, and otherwise
 * Windows-1252. The caller frees it. */
char *eb_typed_decode(const char *text);

/* Refuses a table that would be past a limit. */
gboolean eb_typed_check_size(guint64 n_rows, guint64 n_columns, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbTypedColumn, eb_typed_column_clear)
