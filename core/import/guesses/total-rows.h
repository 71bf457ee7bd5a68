/* Finds rows of totals among those of a table. */
#pragma once

#include "core/import/guesses/cell-grid.h"
#include "core/table/reading-notes.h"

/* Starts as zeros. Only rows with numbers count, since footnotes may follow a total. */
typedef struct {
    gsize n_rows; /* up to the last with numbers */
    guint64 last_line;
    gboolean is_last_called_total;
    EbLines earlier; /* rows above the last that are called totals */
} EbTotals;

/* `row` has numbers, and is number `n_rows` of the table, from 1. */
void eb_totals_see(EbTotals *totals, const EbGridRow *row, gsize n_rows);

/* Notes what looks like a total. Returns how many of the `n_rows` in the column builders are data:
 * all, unless the last row with numbers is a total beyond doubt. */
gsize eb_totals_judge(const EbTotals *totals, const GPtrArray *builders, gsize n_rows,
                      GPtrArray *notes);
