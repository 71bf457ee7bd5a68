/* Where the columns of space-aligned text lie, so that a row with blank cells can be laid out. */
#pragma once

#include "core/import/guesses/header-row.h"

typedef struct EbRuler EbRuler;

/* NULL unless the full rows of `preview` keep each column to a stretch of its own. */
EbRuler *eb_ruler_new(const EbPreview *preview, const EbTableStart *start);
void eb_ruler_free(EbRuler *ruler);

/* A cell for each column, valid until the next call. NULL if some cell lies under no single column,
 * or if only the last ones are blank. */
const EbCell *eb_ruler_spread(EbRuler *ruler, const EbGridRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbRuler, eb_ruler_free)
