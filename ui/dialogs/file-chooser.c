#include "ui/widgets/newer-api.h"
/* That must come first. */
#include "ui/dialogs/file-chooser.h"

#include <glib/gi18n.h>

#if GTK_CHECK_VERSION(4, 10, 0)

typedef struct {
    GtkWindow *parent; /* borrowed, until `parent_closed` is cancelled */
    GCancellable *parent_closed;
    gboolean saves;
    EbChosenFunc chosen;
} Choice;

static void on_finished(GObject *dialog, GAsyncResult *result, gpointer data)
{
    g_autofree Choice *choice = data;
    g_autoptr(GCancellable) parent_closed = choice->parent_closed;
    g_autoptr(GFile) file =
        choice->saves ? gtk_file_dialog_save_finish(GTK_FILE_DIALOG(dialog), result, NULL)
                      : gtk_file_dialog_open_finish(GTK_FILE_DIALOG(dialog), result, NULL);
    if (file != NULL && !g_cancellable_is_cancelled(parent_closed))
        choice->chosen(choice->parent, file);
}

/* With NULL for `name`, it asks for a file to open. */
static void choose(GtkWindow *parent, const char *title, const char *name, EbChosenFunc chosen)
{
    g_autoptr(GtkFileDialog) dialog = gtk_file_dialog_new();
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){parent, g_cancellable_new(), name != NULL, chosen};
    g_signal_connect_object(parent, "unrealize", G_CALLBACK(g_cancellable_cancel),
                            choice->parent_closed, G_CONNECT_SWAPPED);
    gtk_file_dialog_set_title(dialog, title);
    gtk_file_dialog_set_accept_label(dialog, choice->saves ? _("_Save") : _("_Open"));
    gtk_file_dialog_set_initial_name(dialog, name);
    if (choice->saves)
        gtk_file_dialog_save(dialog, parent, choice->parent_closed, on_finished, choice);
    else
        gtk_file_dialog_open(dialog, parent, choice->parent_closed, on_finished, choice);
}

#else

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

static void choose(GtkWindow *parent, const char *title, const char *name, EbChosenFunc chosen)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        title, parent, name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
        name != NULL ? _("_Save") : _("_Open"), _("_Cancel"));
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){dialog, parent, chosen};
    if (name != NULL)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    g_object_set_data_full(G_OBJECT(parent), key, choice, free_choice);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

#endif

/* It has no filter, since the content decides a file's format. */
void eb_choose_file_to_open(GtkWindow *parent, EbChosenFunc chosen)
{
    choose(parent, _("Open Data or a Document"), NULL, chosen);
}

void eb_choose_file_to_save(GtkWindow *parent, const char *title, const char *name,
                            EbChosenFunc chosen)
{
    choose(parent, title, name, chosen);
}
