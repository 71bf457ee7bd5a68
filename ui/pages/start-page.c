#include "ui/pages/start-page.h"

#include "ui/pages/emblem-picture.h"
#include "ui/pages/example-gallery.h"
#include "ui/state/examples.h"
#include "ui/state/lessons.h"
#include "ui/state/recent-files.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

#define FIRST_EXAMPLE "faithful"

enum {
    EMBLEM_WIDTH = 280,
    EMBLEM_HEIGHT = 160
};

struct _EbStartPage {
    GtkBox parent;
    GtkBox *welcome;
    GtkWidget *first;
    GtkWidget *recent;
    GtkBox *recent_files;
    GtkBox *tabs;
    GtkStack *galleries;
};

G_DEFINE_FINAL_TYPE(EbStartPage, eb_start_page, GTK_TYPE_BOX)

static GtkWidget *new_line(const char *text, const char *style, PangoEllipsizeMode cut)
{
    GtkWidget *label = eb_label_new(text, style);
    g_object_set(label, "ellipsize", cut, "max-width-chars", 1, NULL);
    return label;
}

static GtkWidget *new_recent_button(const EbRecentFile *file)
{
    g_autofree char *path = g_build_filename(file->folder, file->name, NULL);
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", lines, "has-frame", FALSE,
                                     "tooltip-text", path, NULL);

    gtk_box_append(GTK_BOX(lines), new_line(file->name, file->is_gone ? "dim-label" : NULL,
                                            PANGO_ELLIPSIZE_MIDDLE));
    gtk_box_append(GTK_BOX(lines), new_line(file->is_gone ? _("Moved or deleted") : file->folder,
                                            "blurb", PANGO_ELLIPSIZE_START));
    eb_widget_set_spoken_name(button, file->name);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", file->uri);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.open-recent");
    return button;
}

static void list_recent_files(EbStartPage *self, EbRecentFiles *recent)
{
    if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL)
        return;
    if (gtk_widget_get_focus_child(self->recent) != NULL)
        gtk_widget_grab_focus(self->first);
    eb_widget_remove_children(GTK_WIDGET(self->recent_files));
    for (guint i = 0; eb_recent_files_nth(recent, i) != NULL; i++)
        gtk_box_append(self->recent_files, new_recent_button(eb_recent_files_nth(recent, i)));
    gtk_widget_set_visible(self->recent, eb_recent_files_nth(recent, 0) != NULL);
}

static void on_mapped(EbStartPage *self)
{
    list_recent_files(self, eb_recent_files_get());
    eb_recent_files_refresh(eb_recent_files_get());
    gtk_widget_grab_focus(self->first);
}

static void read_first(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    g_task_return_pointer(task, eb_example_document(eb_example_find(FIRST_EXAMPLE)),
                          (GDestroyNotify)eb_document_unref);
}

static void on_first_read(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autoptr(GtkBox) welcome = data;
    g_autoptr(EbDocument) document = g_task_propagate_pointer(G_TASK(result), NULL);
    gtk_box_append(welcome, eb_emblem_picture_new(document, EMBLEM_WIDTH, EMBLEM_HEIGHT));
}

static void on_tab_pressed(GtkWidget *gallery)
{
    gtk_stack_set_visible_child(GTK_STACK(gtk_widget_get_parent(gallery)), gallery);
}

static void add_gallery(EbStartPage *self, const char *lessons, const char *title)
{
    GtkWidget *gallery = eb_example_gallery_new(lessons);
    GtkToggleButton *tab =
        eb_tab_new(title, GTK_TOGGLE_BUTTON(gtk_widget_get_first_child(GTK_WIDGET(self->tabs))));
    gtk_stack_add_child(self->galleries, gallery);
    gtk_box_append(self->tabs, GTK_WIDGET(tab));
    g_signal_connect_object(tab, "clicked", G_CALLBACK(on_tab_pressed), gallery, G_CONNECT_SWAPPED);
}

static void eb_start_page_class_init(EbStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/start-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, welcome);
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, first);
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, recent);
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, recent_files);
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, tabs);
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, galleries);
}

static void eb_start_page_init(EbStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(self->first),
                                            "win.open-example::" FIRST_EXAMPLE);
    add_gallery(self, NULL, _("Examples"));
    add_gallery(self, EB_COURSE_EM, _("Lessons on EM"));
    add_gallery(self, EB_COURSE_BOOTSTRAP, _("Lessons on the Bootstrap"));
    g_signal_connect_after(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect_object(eb_recent_files_get(), "changed", G_CALLBACK(list_recent_files), self,
                            G_CONNECT_SWAPPED);

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_first_read, g_object_ref(self->welcome));
    g_task_run_in_thread(task, read_first);
}
