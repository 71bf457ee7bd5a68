/* Finds where the table starts among the first rows of a file: past titles, prose and a row of
 * units, with or without column names and R's row names. */
#pragma once

#include "core/import/guesses/first-rows.h"
#include "core/import/read-settings.h"

typedef struct {
    guint width;              /* cells in a row, the row's name included */
    guint n_needed;           /* the same without trailing separators */
    guint64 first_line;       /* of the data */
    GPtrArray *names;         /* one for each cell, "" where there is none; NULL without a header */
    gboolean has_labels;      /* the first cell of each row is its name */
    gboolean is_list;         /* all cells belong to one column */
    gboolean has_blank_cells; /* a blank line is a missing value */
    GPtrArray *notes;         /* the guesses that were made */
} EbTableStart;

/* `first_rows` has at least one row. */
EbTableStart eb_table_start_find(const EbFirstRows *first_rows, const EbReadSettings *settings);
void eb_table_start_clear(EbTableStart *start);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbTableStart, eb_table_start_clear)
