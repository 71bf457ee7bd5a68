/* A copy of the first rows of a grid, for the guesses that need to look back and forth. */
#pragma once

#include "core/import/guesses/cell-grid.h"

typedef struct {
    EbGridRow row;
    gboolean follows_gap; /* a blank row or a comment comes just before it */
    guint n_numbers;
    guint n_words;
} EbFirstRow;

typedef struct {
    EbFirstRow *rows; /* neither blank nor comments */
    guint n_rows;
    EbGridRow last_comment; /* above the first row; without cells if there is none */
    guint width;            /* the usual number of cells */
    double agreement;       /* the share of the rows that have that many */
    gboolean is_list;       /* as the grid says */
    GStringChunk *texts;
} EbFirstRows;

/* Rewinds the grid and copies its first rows, from `first_line` on. */
EbFirstRows *eb_first_rows_new(EbGrid *grid, guint first_line, GError **error);
void eb_first_rows_free(EbFirstRows *first_rows);

/* The kind of a cell; one past the end of the row is missing. */
EbCellKind eb_first_rows_kind(const EbFirstRow *row, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbFirstRows, eb_first_rows_free)
