/* The Data page's actions on the cell at the cursor. Their names are public. */
#include "core/run/shaping-options.h"
#include "core/shaping/cell-edits.h"
#include "ui/dialogs/new-column-dialog.h"
#include "ui/pages/data-page-private.h"

#include <glib/gi18n.h>

/* The cell at the cursor. `column` is NULL if the table has none. */
typedef struct {
    const EbShaped *shaped;
    const EbColumn *column;
    gsize row; /* among all the rows */
    gboolean exists;
    gboolean is_excluded;
    gboolean is_added; /* its column was not read from the file */
} Cell;

static Cell cell_at_cursor(const EbDataPage *self)
{
    const EbShaped *shaped = eb_dataset_shaped(self->dataset);
    const EbPlace place = eb_table_view_cursor(self->view);
    if (shaped == NULL || place.column >= shaped->shown->columns->len)
        return (Cell){shaped};

    const gboolean exists = place.row < shaped->shown->n_rows;
    return (Cell){shaped,
                  eb_table_column(shaped->shown, place.column),
                  eb_shaped_place(shaped, place.row),
                  exists,
                  exists && shaped->is_excluded != NULL && shaped->is_excluded[place.row],
                  place.column >= shaped->n_read_columns};
}

void eb_data_page_update_editing(EbDataPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const Cell cell = cell_at_cursor(self);
    gtk_button_set_label(self->exclude, cell.is_excluded ? _("Include Row") : _("Exclude Row"));
    gtk_widget_action_set_enabled(widget, "data.toggle-row", cell.exists);
    gtk_widget_action_set_enabled(widget, "data.remove-column",
                                  cell.is_added && cell.shaped->shown->columns->len > 1);
    gtk_widget_action_set_enabled(
        widget, "data.restore-cell",
        cell.exists && eb_edits_touch(cell.shaped->edits, cell.column->name, cell.row));
}

static void on_typed(EbDataPage *self, const char *text)
{
    const Cell cell = cell_at_cursor(self);
    if (cell.column == NULL || (!cell.exists && *text == '\0'))
        return;

    g_autoptr(EbOptions) shaping = eb_options_copy(eb_dataset_shaping(self->dataset));
    eb_shaping_edit(shaping, cell.column, cell.row, text);
    eb_dataset_reshape(self->dataset, shaping);
}

static void reshape_at_cursor(GtkWidget *widget, const char *action, GVariant *unused)
{
    EbDataPage *self = EB_DATA_PAGE(widget);
    const Cell cell = cell_at_cursor(self);
    if (cell.column == NULL)
        return;

    g_autoptr(EbOptions) shaping = eb_options_copy(eb_dataset_shaping(self->dataset));
    if (g_str_equal(action, "data.toggle-row"))
        eb_shaping_toggle_row(shaping, cell.row);
    else if (g_str_equal(action, "data.restore-cell"))
        eb_shaping_restore(shaping, cell.column->name, cell.row);
    else
        eb_shaping_remove_column(shaping, cell.column->name);
    eb_dataset_reshape(self->dataset, shaping);
}

static void edit_cell(GtkWidget *widget, const char *action, GVariant *unused)
{
    eb_table_view_edit(EB_DATA_PAGE(widget)->view, NULL);
}

static void add_column(GtkWidget *widget, const char *action, GVariant *unused)
{
    eb_new_column_dialog_present(GTK_WINDOW(gtk_widget_get_root(widget)),
                                 EB_DATA_PAGE(widget)->dataset, EB_COLUMN_IN_OPEN_TABLE);
}

static void on_menu_wanted(EbDataPage *self)
{
    GdkRectangle area = eb_table_view_cursor_area(self->view);
    graphene_point_t corner;
    if (self->popover == NULL) {
        self->popover = gtk_popover_menu_new_from_model(self->cell_menu);
        gtk_widget_set_parent(self->popover, GTK_WIDGET(self));
    }
    if (!gtk_widget_compute_point(GTK_WIDGET(self->view), GTK_WIDGET(self),
                                  &GRAPHENE_POINT_INIT((float)area.x, (float)area.y), &corner))
        return;
    area.x = (int)corner.x;
    area.y = (int)corner.y;
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &area);
    gtk_popover_popup(GTK_POPOVER(self->popover));
}

void eb_data_page_install_editing(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "data.edit-cell", NULL, edit_cell);
    gtk_widget_class_install_action(class, "data.restore-cell", NULL, reshape_at_cursor);
    gtk_widget_class_install_action(class, "data.toggle-row", NULL, reshape_at_cursor);
    gtk_widget_class_install_action(class, "data.remove-column", NULL, reshape_at_cursor);
    gtk_widget_class_install_action(class, "data.add-column", NULL, add_column);
    gtk_widget_class_add_binding_action(class, GDK_KEY_Delete, GDK_CONTROL_MASK, "data.toggle-row",
                                        NULL);
    gtk_widget_class_bind_template_callback(class, on_typed);
    gtk_widget_class_bind_template_callback(class, on_menu_wanted);
    gtk_widget_class_bind_template_callback_full(class, "on_moved",
                                                 G_CALLBACK(eb_data_page_update_editing));
}
