/* A table of any size, for a scrolled window. It has widgets only for the cells in view, and moves
 * them round as it scrolls; GtkColumnView would make them for every column. */
#pragma once

#include "core/table/table.h"

#include <gtk/gtk.h>

#define EB_TYPE_TABLE_VIEW (eb_table_view_get_type())
G_DECLARE_FINAL_TYPE(EbTableView, eb_table_view, EB, TABLE_VIEW, GtkWidget)

typedef struct {
    gsize row;
    guint column;
} EbPlace;

/* Takes a reference. The cursor and the scrolling stay, as far as the table reaches. */
void eb_table_view_show(EbTableView *self, const EbTable *table);

EbPlace eb_table_view_cursor(EbTableView *self);

/* Scrolls it into view. */
void eb_table_view_set_cursor(EbTableView *self, EbPlace place);
