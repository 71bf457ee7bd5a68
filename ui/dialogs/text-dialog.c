#include "ui/dialogs/text-dialog.h"

#include "core/document/document.h"
#include "ui/widgets/helpers.h"

#define EB_TYPE_TEXT_DIALOG (eb_text_dialog_get_type())
G_DECLARE_FINAL_TYPE(EbTextDialog, eb_text_dialog, EB, TEXT_DIALOG, AdwWindow)

struct _EbTextDialog {
    AdwWindow parent;
    void (*accepted)(GtkWindow *parent, const EbTexts *words);

    GtkWidget *cancel;
    GtkBox *fields;
    GtkWidget *line_field;
    GtkLabel *line_label;
    GtkWidget *line;
    GtkLabel *paragraph_label;
    GtkWidget *paragraph;
    GtkWidget *more;
};

G_DEFINE_FINAL_TYPE(EbTextDialog, eb_text_dialog, ADW_TYPE_WINDOW)

static GtkTextBuffer *buffer_of(const EbTextDialog *self)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->paragraph));
}

static void on_accepted(EbTextDialog *self)
{
    g_autofree char *line = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->line)));
    g_autofree char *paragraph = NULL;
    g_object_get(buffer_of(self), "text", &paragraph, NULL);
    self->accepted(gtk_window_get_transient_for(GTK_WINDOW(self)),
                   &(EbTexts){g_strstrip(line), g_strstrip(paragraph), self->more});
    gtk_window_destroy(GTK_WINDOW(self));
}

void eb_ask_for_texts(GtkWindow *parent, const EbTextForm *form, const EbTexts *words)
{
    EbTextDialog *self =
        g_object_new(EB_TYPE_TEXT_DIALOG, "transient-for", parent, "title", form->heading, NULL);
    self->accepted = form->accepted;
    gtk_label_set_label(self->line_label, form->line_label);
    gtk_label_set_label(self->paragraph_label, form->paragraph_label);
    eb_widget_set_spoken_name(self->line, form->line_label);
    eb_widget_set_spoken_name(self->paragraph, form->paragraph_label);
    gtk_editable_set_text(GTK_EDITABLE(self->line), eb_document_words(words->line));
    gtk_text_buffer_set_text(buffer_of(self), eb_document_words(words->paragraph), -1);
    gtk_text_buffer_set_modified(buffer_of(self), FALSE);
    self->more = words->more;
    if (self->more != NULL)
        gtk_box_append(self->fields, self->more);
    if (form->has_line_first)
        gtk_box_reorder_child_after(self->fields, self->line_field, NULL);

    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(form->has_line_first ? self->line : self->paragraph);
}

/* A stray key must not throw away what has been written. */
static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    if (gtk_text_buffer_get_modified(buffer_of(EB_TEXT_DIALOG(widget))))
        gtk_widget_grab_focus(EB_TEXT_DIALOG(widget)->cancel);
    else
        gtk_window_close(GTK_WINDOW(widget));
    return TRUE;
}

static gboolean on_key(EbTextDialog *self, guint key, guint code, GdkModifierType modifiers)
{
    if (key != GDK_KEY_Return || (modifiers & GDK_CONTROL_MASK) == 0)
        return FALSE;
    on_accepted(self);
    return TRUE;
}

static void eb_text_dialog_class_init(EbTextDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/text-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, fields);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, line_field);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, line_label);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, line);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, paragraph_label);
    gtk_widget_class_bind_template_child(widget_class, EbTextDialog, paragraph);
    gtk_widget_class_bind_template_callback(widget_class, on_accepted);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void eb_text_dialog_init(EbTextDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
