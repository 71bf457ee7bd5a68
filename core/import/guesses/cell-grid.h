/* Rows of cells, as a reader of text or of a spreadsheet supplies them. */
#pragma once

#include "core/import/guesses/cell-meaning.h"

typedef struct {
    const EbCell *cells; /* valid until the next row is asked for */
    guint n_cells;
    guint64 line; /* from 1 */
    gboolean is_comment;
    guint n_more_lines;  /* that its quoted cells run over */
    gboolean hides_rows; /* those lines look like rows of their own */
} EbGridRow;

/* A reader embeds this as the first member of its own state. */
typedef struct EbGrid EbGrid;
struct EbGrid {
    gboolean (*rewind)(EbGrid *grid, GError **error);
    /* FALSE at the end, or with an error. */
    gboolean (*next)(EbGrid *grid, EbGridRow *row, GError **error);
    EbDecimal usual_decimal; /* for files of this kind, where the cells do not tell */
    gboolean is_ragged;      /* rows leave out their trailing empty cells as a matter of course */
    gboolean is_list;        /* the reader has found that all numbers belong to one column */
    /* Adds any number of the next rows straight to the builders of the columns, if they are plain
     * numbers on a line each, and returns how many. It may be NULL. */
    gsize (*take_plain)(EbGrid *grid, const GPtrArray *builders);
};

/* A row with nothing in it, or with only the dashes that rule off a header. */
gboolean eb_grid_row_is_blank(const EbGridRow *row);

/* The number of cells up to the last that is not empty. */
guint eb_grid_row_used(const EbGridRow *row);
