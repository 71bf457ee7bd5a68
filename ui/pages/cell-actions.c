#include "ui/pages/cell-actions.h"

#include "core/run/shaping-options.h"
#include "core/shaping/cell-edits.h"
#include "ui/dialogs/new-column-dialog.h"

#include <glib/gi18n.h>

struct EbCellActions {
    /* Borrowed. */
    GtkWidget *page;
    EbDataset *dataset;
    EbTableView *view;
    GtkButton *exclude;
    GMenuModel *menu;

    /* Owned. */
    GSimpleActionGroup *group;
    GtkWidget *popover; /* of `menu`, once it has been wanted */
};

/* The cell at the cursor. `column` is NULL if the table has none. */
typedef struct {
    const EbShaped *shaped;
    const EbColumn *column;
    gsize row; /* among all the rows */
    gboolean exists;
    gboolean is_excluded;
    gboolean is_added; /* its column was not read from the file */
} Cell;

static Cell cell_at_cursor(const EbCellActions *self)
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

static void enable(const EbCellActions *self, const char *name, gboolean is_enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->group), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), is_enabled);
}

void eb_cell_actions_update(EbCellActions *self)
{
    const Cell cell = cell_at_cursor(self);
    gtk_button_set_label(self->exclude, cell.is_excluded ? _("Include Row") : _("Exclude Row"));
    enable(self, "toggle-row", cell.exists);
    enable(self, "remove-column", cell.is_added && cell.shaped->shown->columns->len > 1);
    enable(self, "restore-cell",
           cell.exists && eb_edits_touch(cell.shaped->edits, cell.column->name, cell.row));
}

static void on_typed(EbCellActions *self, const char *text)
{
    const Cell cell = cell_at_cursor(self);
    if (cell.column == NULL || (!cell.exists && *text == '\0'))
        return;

    g_autoptr(EbOptions) shaping = eb_options_copy(eb_dataset_shaping(self->dataset));
    eb_shaping_edit(shaping, cell.column, cell.row, text);
    eb_dataset_reshape(self->dataset, shaping);
}

static void reshape_at_cursor(GSimpleAction *action, GVariant *unused, gpointer data)
{
    const EbCellActions *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    const Cell cell = cell_at_cursor(self);
    if (cell.column == NULL)
        return;

    g_autoptr(EbOptions) shaping = eb_options_copy(eb_dataset_shaping(self->dataset));
    if (g_str_equal(name, "toggle-row"))
        eb_shaping_toggle_row(shaping, cell.row);
    else if (g_str_equal(name, "restore-cell"))
        eb_shaping_restore(shaping, cell.column->name, cell.row);
    else
        eb_shaping_remove_column(shaping, cell.column->name);
    eb_dataset_reshape(self->dataset, shaping);
}

static void edit_cell(GSimpleAction *action, GVariant *unused, gpointer data)
{
    const EbCellActions *self = data;
    eb_table_view_edit(self->view, NULL);
}

static void add_column(GSimpleAction *action, GVariant *unused, gpointer data)
{
    const EbCellActions *self = data;
    eb_new_column_dialog_present(GTK_WINDOW(gtk_widget_get_root(self->page)), self->dataset,
                                 EB_COLUMN_IN_OPEN_TABLE);
}

static void on_menu_wanted(EbCellActions *self)
{
    GdkRectangle area = eb_table_view_cursor_area(self->view);
    graphene_point_t corner;
    if (self->popover == NULL) {
        self->popover = gtk_popover_menu_new_from_model(self->menu);
        gtk_widget_set_parent(self->popover, self->page);
    }
    if (!gtk_widget_compute_point(GTK_WIDGET(self->view), self->page,
                                  &GRAPHENE_POINT_INIT((float)area.x, (float)area.y), &corner))
        return;
    area.x = (int)corner.x;
    area.y = (int)corner.y;
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &area);
    gtk_popover_popup(GTK_POPOVER(self->popover));
}

EbCellActions *eb_cell_actions_new(GtkWidget *page, EbDataset *dataset, EbTableView *view,
                                   GtkButton *exclude, GMenuModel *menu)
{
    static const GActionEntry entries[] = {
        {"edit-cell", edit_cell},          {"restore-cell", reshape_at_cursor},
        {"toggle-row", reshape_at_cursor}, {"remove-column", reshape_at_cursor},
        {"add-column", add_column},
    };
    EbCellActions *self = g_new(EbCellActions, 1);
    *self = (EbCellActions){page, dataset, view, exclude, menu, g_simple_action_group_new()};
    g_action_map_add_action_entries(G_ACTION_MAP(self->group), entries, G_N_ELEMENTS(entries),
                                    self);
    gtk_widget_insert_action_group(page, "data", G_ACTION_GROUP(self->group));
    g_signal_connect_swapped(view, "typed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(view, "moved", G_CALLBACK(eb_cell_actions_update), self);
    g_signal_connect_swapped(view, "menu-wanted", G_CALLBACK(on_menu_wanted), self);
    return self;
}

void eb_cell_actions_free(EbCellActions *self)
{
    g_signal_handlers_disconnect_by_data(self->view, self);
    g_clear_pointer(&self->popover, gtk_widget_unparent);
    gtk_widget_insert_action_group(self->page, "data", NULL);
    g_object_unref(self->group);
    g_free(self);
}
