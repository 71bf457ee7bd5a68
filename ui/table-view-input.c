/* What the pointer and the keys do in the table view. */
#include "ui/table-view-private.h"

static double offset_of(const EbTableView *self, GtkOrientation orientation)
{
    return gtk_adjustment_get_value(self->adjustments[orientation]);
}

static void on_pressed(EbTableView *self, int n_presses, double x, double y)
{
    EbPlace place = self->cursor;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (self->table == NULL)
        return;

    x -= self->gutter_width;
    y -= self->head_height;
    if (x >= 0)
        place.column =
            (guint)((x + offset_of(self, GTK_ORIENTATION_HORIZONTAL)) / self->column_width);
    if (y >= 0)
        place.row = (gsize)((y + offset_of(self, GTK_ORIENTATION_VERTICAL)) / self->row_height);
    else
        place.row = (gsize)(offset_of(self, GTK_ORIENTATION_VERTICAL) / self->row_height + 0.99);
    eb_table_view_set_cursor(self, place);
}

static gboolean on_key(EbTableView *self, guint key, guint code, GdkModifierType modifiers)
{
    const gboolean has_control = (modifiers & GDK_CONTROL_MASK) != 0;
    const gsize page = MAX(self->n_rows, 4) - 3;
    EbPlace place = self->cursor;

    if (key == GDK_KEY_Up || key == GDK_KEY_Page_Up)
        place.row -= MIN(place.row, key == GDK_KEY_Up ? 1 : page);
    else if (key == GDK_KEY_Down || key == GDK_KEY_Page_Down)
        place.row += key == GDK_KEY_Down ? 1 : page;
    else if (key == GDK_KEY_Left)
        place.column -= MIN(place.column, 1);
    else if (key == GDK_KEY_Right)
        place.column++;
    else if (key == GDK_KEY_Home)
        place = has_control ? (EbPlace){0, place.column} : (EbPlace){place.row, 0};
    else if (key == GDK_KEY_End)
        place = has_control ? (EbPlace){G_MAXSIZE, place.column} : (EbPlace){place.row, G_MAXUINT};
    else
        return FALSE;
    eb_table_view_set_cursor(self, place);
    return TRUE;
}

void eb_table_view_listen(EbTableView *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
