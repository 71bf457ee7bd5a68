/* Where the table view's cursor is, and keeping it in view. */
#include "core/base/number-format.h"
#include "ui/table/table-view-private.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

EbPlace eb_table_view_keep_within(const EbTableView *self, EbPlace place)
{
    return (EbPlace){MIN(place.row, MAX(eb_table_view_count_rows(self), 1) - 1),
                     MIN(place.column, MAX(self->table->columns->len, 1) - 1)};
}

EbPlace eb_table_view_cursor(EbTableView *self)
{
    return self->cursor;
}

static void reveal(GtkAdjustment *adjustment, double index, int size)
{
    gtk_adjustment_clamp_page(adjustment, index * size, (index + 1) * size);
}

void eb_table_view_reveal_cursor(const EbTableView *self)
{
    reveal(self->adjustments[GTK_ORIENTATION_HORIZONTAL], self->cursor.column, self->column_width);
    reveal(self->adjustments[GTK_ORIENTATION_VERTICAL], (double)self->cursor.row, self->row_height);
}

void eb_table_view_set_cursor(EbTableView *self, EbPlace place)
{
    if (self->table == NULL || self->table->columns->len == 0)
        return;
    eb_table_view_finish_editing(self);
    self->cursor = eb_table_view_keep_within(self, place);
    self->must_reveal_cursor = TRUE;
    eb_table_view_reveal_cursor(self);
    eb_table_view_fill_cells(self);

    g_autofree char *name = g_strdup_printf(
        _("Data table, at row %s of %s"), eb_format_count(self->cursor.row + 1).text,
        eb_table_column(self->table, self->cursor.column)->name);
    eb_widget_set_spoken_name(GTK_WIDGET(self), name);
    g_signal_emit_by_name(self, "moved");
}

void eb_table_view_light(EbTableView *self, const EbRowSet *rows, gboolean reveals)
{
    g_autoptr(EbRowSet) before = self->lit;
    self->lit = rows != NULL ? eb_row_set_ref(rows) : NULL;
    if (reveals && rows != NULL && rows->rows->len > 0 && rows->table == self->shaped->table)
        reveal(self->adjustments[GTK_ORIENTATION_VERTICAL],
               (double)eb_shaped_shown_row(self->shaped, g_array_index(rows->rows, guint, 0)),
               self->row_height);
    eb_table_view_fill_cells(self);
}
