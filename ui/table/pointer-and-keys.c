/* What the pointer and the keys do in the table view. */
#include "ui/table/table-view-private.h"

static double offset_of(const EbTableView *self, GtkOrientation orientation)
{
    return gtk_adjustment_get_value(self->adjustments[orientation]);
}

static void on_pressed(EbTableView *self, int n_presses, double x, double y,
                       GtkGestureSingle *click)
{
    EbPlace place = self->cursor;
    if (gtk_widget_get_visible(self->editor) &&
        gtk_widget_is_ancestor(gtk_widget_pick(GTK_WIDGET(self), x, y, 0), self->editor))
        return;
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

    if (gtk_gesture_single_get_current_button(click) == GDK_BUTTON_SECONDARY)
        g_signal_emit_by_name(self, "menu-wanted");
    else if (y < 0 && x >= 0)
        g_signal_emit_by_name(self, "heading-pressed");
    else if (n_presses == 2 && x >= 0)
        eb_table_view_edit(self, NULL);
}

static void on_motion(EbTableView *self, double x, double y)
{
    const double down = y - self->head_height;
    const gsize row =
        self->table != NULL && down >= 0
            ? eb_shaped_used_row(
                  self->shaped,
                  (gsize)((down + offset_of(self, GTK_ORIENTATION_VERTICAL)) / self->row_height))
            : G_MAXSIZE;
    g_signal_emit_by_name(self, "pointed", row != G_MAXSIZE ? (guint)row + 1 : 0);
}

static void on_leave(EbTableView *self)
{
    g_signal_emit_by_name(self, "pointed", 0);
}

static gboolean on_command_key(EbTableView *self, guint key, GdkModifierType modifiers)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    char first[8] = "";

    if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK)))
        g_signal_emit_by_name(self, "menu-wanted");
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)
        eb_table_view_edit(self, NULL);
    else if ((key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) && !(modifiers & GDK_CONTROL_MASK))
        g_signal_emit_by_name(self, "typed", "");
    else if (g_unichar_isgraph(character) && !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
             g_unichar_to_utf8(character, first) > 0)
        eb_table_view_edit(self, first);
    else
        return FALSE;
    return TRUE;
}

static gboolean on_key(EbTableView *self, guint key, guint code, GdkModifierType modifiers)
{
    const gboolean has_control = (modifiers & GDK_CONTROL_MASK) != 0;
    const gsize page = MAX(self->n_rows, 4) - 3;
    EbPlace place = self->cursor;

    if (gtk_widget_get_visible(self->editor))
        return FALSE;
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
        return on_command_key(self, key, modifiers);
    eb_table_view_set_cursor(self, place);
    return TRUE;
}

/* Where a key leads from the cursor. Returns FALSE for a key that does not end the typing. */
static gboolean find_next(const EbTableView *self, guint key, EbPlace *next)
{
    const guint last = self->table->columns->len - 1;
    const EbPlace at = *next = self->cursor;
    if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Down)
        next->row++;
    else if (key == GDK_KEY_Up)
        next->row -= MIN(at.row, 1);
    else if (key == GDK_KEY_Tab)
        *next = at.column < last ? (EbPlace){at.row, at.column + 1} : (EbPlace){at.row + 1, 0};
    else if (key == GDK_KEY_ISO_Left_Tab && at.column == 0 && at.row > 0)
        *next = (EbPlace){at.row - 1, last};
    else if (key == GDK_KEY_ISO_Left_Tab)
        next->column -= MIN(at.column, 1);
    else
        return FALSE;
    return TRUE;
}

static gboolean on_editor_key(EbTableView *self, guint key)
{
    EbPlace next;
    if (key == GDK_KEY_Escape) {
        eb_table_view_cancel_editing(self);
        return TRUE;
    }
    if (!find_next(self, key, &next))
        return FALSE;

    const gboolean has_changed = eb_table_view_finish_editing(self);
    eb_table_view_set_cursor(self, next);

    /* The row that this has just added is not here yet, and typing must not wait for it. */
    if (has_changed && self->shaped->places == NULL)
        self->cursor.row = next.row;
    return TRUE;
}

void eb_table_view_listen(EbTableView *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    GtkEventController *editor_keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(editor_keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(editor_keys, "key-pressed", G_CALLBACK(on_editor_key), self);
    gtk_widget_add_controller(self->editor, editor_keys);
}
