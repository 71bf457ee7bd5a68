/* Where the columns of space-aligned text lie, so that a row with blank cells can be laid out. */
#pragma once

#include "core/import/guesses/header-row.h"

typedef struct EbAlignedColumns EbAlignedColumns;

/* NULL unless the full rows of `first_rows` keep each column to a stretch of its own. */
EbAlignedColumns *eb_aligned_columns_new(const EbFirstRows *first_rows, const EbTableStart *start);
void eb_aligned_columns_free(EbAlignedColumns *aligned);

/* A cell for each column, valid until the next call. NULL if some cell lies under no single column,
 * or if only the last ones are blank. */
const EbCell *eb_aligned_columns_spread(EbAlignedColumns *aligned, const EbGridRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbAlignedColumns, eb_aligned_columns_free)
