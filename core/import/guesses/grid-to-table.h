/* From rows of cells to a table. Finding the header, the types and the decimal marks is the same
 * for text and for spreadsheets. */
#pragma once

#include "core/import/file-format.h"
#include "core/import/guesses/cell-grid.h"

/* Like the `read` of an EbFormat. It borrows `grid`. */
EbTable *eb_grid_read(EbGrid *grid, const EbReading *reading, GError **error);
