#include "ui/widgets/newer-api.h"
/* That must come first. */
#include "ui/dialogs/stock-dialogs.h"

#include "config.h"

#include <glib/gi18n.h>

#if ADW_CHECK_VERSION(1, 5, 0)

static void on_rooted(GtkWidget *dialog, GParamSpec *unused, GtkWindow *parent)
{
    GtkRoot *window = gtk_widget_get_root(dialog);
    if (window != NULL)
        g_object_set(window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE,
                     NULL);
}

/* Given a parent, it would lie within that window, whose keys would go on working behind it. */
static void present(gpointer dialog, GtkWindow *parent)
{
    const gulong handler = g_signal_connect(dialog, "notify::root", G_CALLBACK(on_rooted), parent);
    adw_dialog_present(dialog, NULL);
    g_signal_handler_disconnect(dialog, handler);
}

/* libadwaita 1.7 measures its one-line heading at less than its width, and GTK warns. */
static void let_wrap(GtkWidget *widget, const char *text)
{
    if (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text))
        g_object_set(widget, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        let_wrap(child, text);
}

static gpointer new_question(const EbQuestion *question)
{
    AdwAlertDialog *dialog =
        ADW_ALERT_DIALOG(adw_alert_dialog_new(question->heading, question->body));
    let_wrap(adw_dialog_get_child(ADW_DIALOG(dialog)), question->heading);
    adw_alert_dialog_add_responses(dialog, "cancel", _("_Cancel"), question->other.name,
                                   question->other.label, question->suggested.name,
                                   question->suggested.label, NULL);
    if (!question->is_other_harmless)
        adw_alert_dialog_set_response_appearance(dialog, question->other.name,
                                                 ADW_RESPONSE_DESTRUCTIVE);
    adw_alert_dialog_set_response_appearance(dialog, question->suggested.name,
                                             ADW_RESPONSE_SUGGESTED);
    return dialog;
}

static gpointer new_about(void)
{
    return adw_about_dialog_new();
}

#else

static void present(gpointer dialog, GtkWindow *parent)
{
    g_object_set(dialog, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_window_present(dialog);
}

static gpointer new_question(const EbQuestion *question)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(NULL, question->heading, question->body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), question->other.name,
                                     question->other.label, question->suggested.name,
                                     question->suggested.label, NULL);
    if (!question->is_other_harmless)
        adw_message_dialog_set_response_appearance(dialog, question->other.name,
                                                   ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, question->suggested.name,
                                               ADW_RESPONSE_SUGGESTED);
    return dialog;
}

static gpointer new_about(void)
{
    return adw_about_window_new();
}

#endif

/* The dialog outlives its answer, and would go on to use a parent that has been freed. */
static void leave_parent(GtkWidget *dialog)
{
    GtkRoot *window = gtk_widget_get_root(dialog);
    if (window != NULL)
        gtk_window_set_transient_for(GTK_WINDOW(window), NULL);
}

void eb_ask(GtkWindow *parent, const EbQuestion *question, EbAnsweredFunc answered)
{
    gpointer dialog = new_question(question);
    g_object_set(dialog, "default-response", question->suggested.name, "close-response", "cancel",
                 NULL);
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    g_signal_connect_object(dialog, "response", G_CALLBACK(answered), parent, G_CONNECT_SWAPPED);
    present(dialog, parent);
}

void eb_show_about(GtkWindow *parent)
{
    gpointer dialog = new_about();
    g_object_set(dialog, "application-name", "Emboot", "application-icon", EB_APP_ID, "version",
                 EB_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
                 _("Watch the EM algorithm and the bootstrap work on your own "
                   "data.\n\nThe manual gives the source of each example."),
                 NULL);
    present(dialog, parent);
}
