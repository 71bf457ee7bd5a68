/* A table of any size, for a scrolled window. It has widgets only for the cells in view, and moves
 * them round as it scrolls; GtkColumnView would make them for every column. Unless the table is
 * filtered, an empty row follows the last, where typing adds to it.
 *
 * Signals: "typed" (const char *text), for the cell at the cursor; "moved", when the cursor has;
 * "pointed" (guint row), with the row in use under the pointer, from 1, or 0; "heading-pressed";
 * and "menu-wanted". */
#pragma once

#include "core/shaping/recipe.h"
#include "core/table/row-set.h"

#include <gtk/gtk.h>

#define EB_TYPE_TABLE_VIEW (eb_table_view_get_type())
G_DECLARE_FINAL_TYPE(EbTableView, eb_table_view, EB, TABLE_VIEW, GtkWidget)

typedef struct {
    gsize row;
    guint column;
} EbPlace;

/* Takes a reference. The cursor and the scrolling stay, as far as the table reaches. */
void eb_table_view_show(EbTableView *self, const EbShaped *shaped);

EbPlace eb_table_view_cursor(EbTableView *self);

/* Scrolls it into view. */
void eb_table_view_set_cursor(EbTableView *self, EbPlace place);

/* Where the cursor's cell is within the widget. */
GdkRectangle eb_table_view_cursor_area(EbTableView *self);

/* Opens the cell at the cursor for typing, with `first` in it, or its own value for NULL. */
void eb_table_view_edit(EbTableView *self, const char *first);

/* Takes a reference to a set of the rows in use, or NULL. With `reveals`, it scrolls to the first.
 */
void eb_table_view_light(EbTableView *self, const EbRowSet *rows, gboolean reveals);
