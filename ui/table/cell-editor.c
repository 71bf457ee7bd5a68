/* Typing into a cell of the table view. */
#include "core/base/number-format.h"
#include "ui/table/table-view-private.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

/* With the locale's decimal mark and a plain minus, as it would be typed. */
static char *write_cell(const EbTableView *self)
{
    const EbColumn *column = eb_table_column(self->table, self->cursor.column);
    const gsize row = self->cursor.row;
    if (row >= column->n_rows || isnan(column->values[row]))
        return g_strdup("");
    return column->kind == EB_COLUMN_TEXT ? g_strdup(eb_column_text(column, row))
                                          : g_strdup_printf("%.15g", column->values[row]);
}

void eb_table_view_edit(EbTableView *self, const char *first)
{
    if (self->table == NULL || self->cursor.column >= self->table->columns->len)
        return;

    g_autofree char *text = first != NULL ? g_strdup(first) : write_cell(self);
    /* This clears the entry's history, which would lead back to no text, or to another cell's. */
    gtk_editable_set_enable_undo(GTK_EDITABLE(self->editor), FALSE);
    gtk_editable_set_text(GTK_EDITABLE(self->editor), text);
    gtk_editable_set_enable_undo(GTK_EDITABLE(self->editor), TRUE);
    gtk_widget_set_visible(self->editor, TRUE);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
    gtk_editable_select_region(GTK_EDITABLE(self->editor), first != NULL ? -1 : 0, -1);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void close_editor(EbTableView *self, gboolean takes_focus)
{
    gtk_widget_set_visible(self->editor, FALSE);
    if (takes_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

/* Returns whether the cell was changed. */
static gboolean commit(EbTableView *self, gboolean takes_focus)
{
    if (self->table == NULL || !gtk_widget_get_visible(self->editor))
        return FALSE;

    g_autofree char *typed = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    g_autofree char *before = write_cell(self);
    close_editor(self, takes_focus);
    if (!g_str_equal(typed, before))
        g_signal_emit_by_name(self, "typed", typed);
    return !g_str_equal(typed, before);
}

gboolean eb_table_view_finish_editing(EbTableView *self)
{
    return commit(self, TRUE);
}

void eb_table_view_cancel_editing(EbTableView *self)
{
    close_editor(self, TRUE);
}

static void on_focus_left(EbTableView *self)
{
    commit(self, FALSE);
}

void eb_table_view_add_editor(EbTableView *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();

    self->editor = g_object_new(GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 4, NULL);
    eb_widget_set_spoken_name(self->editor, _("Value of the cell"));
    gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_left), self);
    gtk_widget_add_controller(self->editor, focus);
}
