#include "ui/dialogs/file-chooser.h"

#include <glib/gi18n.h>

/* The parent owns its chooser under this key, so that neither outlives the other. */
static const char key[] = "eb-chooser";

typedef struct {
    GtkFileChooserNative *dialog;
    GtkWindow *parent;
    EbChosenFunc chosen;
} Choice;

static void free_choice(gpointer data)
{
    Choice *choice = data;
    gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(choice->dialog));
    g_object_unref(choice->dialog);
    g_free(choice);
}

static void on_response(const Choice *choice, int response)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(choice->dialog))
                                : NULL;
    const Choice made = *choice;
    g_object_set_data(G_OBJECT(made.parent), key, NULL);
    if (file != NULL)
        made.chosen(made.parent, file);
}

static void present(GtkWindow *parent, GtkFileChooserNative *dialog, EbChosenFunc chosen)
{
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){dialog, parent, chosen};
    g_object_set_data_full(G_OBJECT(parent), key, choice, free_choice);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

/* It has no filter, since the content decides a file's format. */
void eb_choose_file_to_open(GtkWindow *parent, EbChosenFunc chosen)
{
    present(parent,
            gtk_file_chooser_native_new(_("Open Data or a Document"), parent,
                                        GTK_FILE_CHOOSER_ACTION_OPEN, _("_Open"), _("_Cancel")),
            chosen);
}

void eb_choose_file_to_save(GtkWindow *parent, const char *title, const char *name,
                            EbChosenFunc chosen)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, _("_Save"), _("_Cancel"));
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    present(parent, dialog, chosen);
}
