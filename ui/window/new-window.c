/* Puts a window together: the widget, with its actions and its pages. */
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static gboolean on_drop(EbWindow *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    if (files != NULL)
        eb_window_open(self, files->data);
    if (files != NULL && files->next != NULL)
        eb_window_toast(self, _("A window holds one file, so the first was opened."));
    return files != NULL;
}

EbWindow *eb_window_new(GtkApplication *application)
{
    EbWindow *self = g_object_new(EB_TYPE_WINDOW, "application", application, NULL);
    eb_window_follow_data(self);
    eb_window_add_data_actions(self);
    eb_window_follow_files(self);
    eb_window_add_long_table_actions(self);
    eb_window_add_document_actions(self);
    eb_window_add_lesson_actions(self);
    eb_window_add_export_actions(self);
    eb_window_add_presentation(self);
    eb_window_add_page_actions(self);
    eb_window_add_pin_actions(self);
    eb_window_add_point_actions(self);
    eb_window_add_pages(self);
    eb_window_show_page(self, "start");
    eb_widget_name_icon_buttons(GTK_WIDGET(self));

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
    return self;
}
