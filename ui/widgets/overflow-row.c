#include "ui/widgets/overflow-row.h"

#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    GAP = 2
};

struct _EbOverflowRow {
    GtkWidget parent;
    GPtrArray *buttons;
    GtkWidget *more;
};

G_DEFINE_FINAL_TYPE(EbOverflowRow, eb_overflow_row, GTK_TYPE_WIDGET)

void eb_overflow_row_append(EbOverflowRow *self, GtkButton *button)
{
    gtk_widget_insert_before(GTK_WIDGET(button), GTK_WIDGET(self), self->more);
    g_ptr_array_add(self->buttons, button);
    g_signal_connect_swapped(button, "notify::active", G_CALLBACK(gtk_widget_queue_allocate), self);
}

static int size_of(GtkWidget *child, GtkOrientation orientation)
{
    int natural = 0;
    gtk_widget_measure(child, orientation, -1, NULL, &natural, NULL, NULL);
    return natural + (orientation == GTK_ORIENTATION_HORIZONTAL ? GAP : 0);
}

static int width_of(GtkWidget *child)
{
    return size_of(child, GTK_ORIENTATION_HORIZONTAL);
}

static gboolean is_down(GtkWidget *button)
{
    return GTK_IS_TOGGLE_BUTTON(button) && gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button));
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    const EbOverflowRow *self = EB_OVERFLOW_ROW(widget);
    const int more = size_of(self->more, orientation);
    int largest = 0;
    int sum = 0;
    for (guint i = 0; i < self->buttons->len; i++) {
        largest = MAX(largest, size_of(self->buttons->pdata[i], orientation));
        sum += size_of(self->buttons->pdata[i], orientation);
    }
    const gboolean is_across = orientation == GTK_ORIENTATION_HORIZONTAL;
    *least = is_across ? MIN(sum, largest + more) : MAX(largest, more);
    *natural = is_across ? sum : *least;
}

/* Returns where the next one goes. */
static int place(GtkWidget *child, gboolean is_shown, int left, int height)
{
    const int width = width_of(child);
    gtk_widget_set_child_visible(child, is_shown);
    if (is_shown)
        gtk_widget_size_allocate(child, &(GtkAllocation){left, 0, width - GAP, height}, -1);
    return left + (is_shown ? width : 0);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    const EbOverflowRow *self = EB_OVERFLOW_ROW(widget);
    int wanted = 0;
    int room = width - width_of(self->more);
    int left = 0;
    for (guint i = 0; i < self->buttons->len; i++) {
        wanted += width_of(self->buttons->pdata[i]);
        room -= is_down(self->buttons->pdata[i]) ? width_of(self->buttons->pdata[i]) : 0;
    }
    for (guint i = 0; i < self->buttons->len; i++) {
        GtkWidget *button = self->buttons->pdata[i];
        room -= is_down(button) ? 0 : width_of(button);
        left = place(button, wanted <= width || is_down(button) || room >= 0, left, height);
    }
    place(self->more, wanted > width, left, height);
}

static void fill_menu(GtkMenuButton *more, gpointer data)
{
    const EbOverflowRow *self = data;
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < self->buttons->len; i++) {
        GtkWidget *button = self->buttons->pdata[i];
        g_autofree char *action = g_strdup_printf("row.press(%u)", i);
        if (!gtk_widget_get_child_visible(button) && gtk_widget_get_sensitive(button))
            g_menu_append(menu, gtk_button_get_label(GTK_BUTTON(button)), action);
    }
    gtk_menu_button_set_menu_model(more, G_MENU_MODEL(menu));
}

static void press(GtkWidget *widget, const char *action, GVariant *index)
{
    g_signal_emit_by_name(EB_OVERFLOW_ROW(widget)->buttons->pdata[g_variant_get_int32(index)],
                          "clicked");
}

static void dispose(GObject *object)
{
    g_clear_pointer(&EB_OVERFLOW_ROW(object)->buttons, g_ptr_array_unref);
    eb_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(eb_overflow_row_parent_class)->dispose(object);
}

static void eb_overflow_row_class_init(EbOverflowRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    gtk_widget_class_install_action(widget_class, "row.press", "i", press);
}

static void eb_overflow_row_init(EbOverflowRow *self)
{
    self->buttons = g_ptr_array_new();
    self->more = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("More"), "has-frame", FALSE,
                              "focus-on-click", FALSE, NULL);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->more), fill_menu, self, NULL);
    gtk_widget_set_parent(self->more, GTK_WIDGET(self));
}
