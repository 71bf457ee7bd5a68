/* The state that the files of the table view share. */
#pragma once

#include "ui/table-view.h"

/* A recycled widget, with what it shows now. */
typedef struct {
    GtkWidget *widget;
    EbPlace place;
    gboolean is_filled;
} EbTableSlot;

struct _EbTableView {
    GtkWidget parent;
    EbTable *table;
    EbPlace cursor;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    /* Row r of column c is in slot (r mod n_rows, c mod n_columns), so scrolling refills few. */
    guint n_rows;
    guint n_columns;
    GArray *cells; /* of EbTableSlot, like the next two */
    GArray *heads;
    GArray *numbers;
    GtkWidget *corner;

    int row_height;
    int column_width;
    int head_height;
    int gutter_width;
};

/* table-view-cells.c */
void eb_table_view_measure_cells(EbTableView *self);
void eb_table_view_place_cells(EbTableView *self, int width, int height);
void eb_table_view_forget_cells(EbTableView *self);

/* table-view-input.c */
void eb_table_view_listen(EbTableView *self);
