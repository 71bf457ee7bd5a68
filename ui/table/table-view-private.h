/* What the files of the table view share. Each calls only those that are listed before it. */
#pragma once

#include "ui/table/table-view.h"

/* A recycled widget, with what it shows now. */
typedef struct {
    GtkWidget *widget;
    EbPlace place;
    gboolean is_filled;
} EbTableSlot;

struct _EbTableView {
    GtkWidget parent;
    EbShaped *shaped;
    const EbTable *table; /* the shown one of `shaped` */
    EbPlace cursor;
    EbRowSet *lit;                 /* or NULL */
    gboolean must_reveal_cursor;   /* again after the next layout, which may add a scrollbar */
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    /* Row r of column c is in slot (r mod n_rows, c mod n_columns), so scrolling refills few. */
    guint n_rows;
    guint n_columns;
    GArray *cells; /* of EbTableSlot, like the next two */
    GArray *heads;
    GArray *numbers;
    EbPlace first;     /* the top left of the cells that they show */
    guint catching_up; /* the idle call that will fit them to a new size */
    GtkWidget *corner;
    GtkWidget *editor; /* over the cursor, while it is visible */

    int row_height;
    int column_width;
    int head_height;
    int gutter_width;
};

static inline gsize eb_table_view_count_rows(const EbTableView *self)
{
    return self->table->n_rows + (self->shaped->places == NULL ? 1 : 0);
}

/* visible-cells.c */
void eb_table_view_measure_cells(EbTableView *self);
void eb_table_view_place_cells(EbTableView *self);
void eb_table_view_make_cells(EbTableView *self);
void eb_table_view_fill_cells(EbTableView *self);
gboolean eb_table_view_has_right_cells(const EbTableView *self);

/* cell-editor.c. Finishing returns whether the cell was changed. */
void eb_table_view_add_editor(EbTableView *self);
gboolean eb_table_view_finish_editing(EbTableView *self);
void eb_table_view_cancel_editing(EbTableView *self);

/* cursor.c */
EbPlace eb_table_view_keep_within(const EbTableView *self, EbPlace place);
void eb_table_view_reveal_cursor(const EbTableView *self);

/* pointer-and-keys.c. The editor must have been added. */
void eb_table_view_listen(EbTableView *self);
