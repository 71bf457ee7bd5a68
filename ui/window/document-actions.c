/* The window's actions that save its work, undo it, and get it back after a crash. Their names are
 * public. */
#include "core/base/files.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/dialogs/stock-dialogs.h"
#include "ui/state/recent-files.h"
#include "ui/table/table-view.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static GBytes *encode(gconstpointer document, GError **error)
{
    return eb_document_encode(document, error);
}

static void on_conflict_answered(GtkWindow *window, const char *answer);

static void on_saved(GObject *window, const EbSaved *saved)
{
    EbWindow *self = EB_WINDOW(window);
    if (self->dataset == NULL)
        return;

    eb_history_end_saving(self->history, saved->stamp);
    eb_window_show_work(self);
    if (saved->refusal != NULL &&
        g_error_matches(saved->refusal, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
        eb_ask(GTK_WINDOW(self),
               &(EbQuestion){_("Overwrite the Changes on Disk?"),
                             saved->refusal->message,
                             {"save-as", _("Save _As…")},
                             {"overwrite", _("_Overwrite")}},
               on_conflict_answered);
        return;
    }

    const gboolean closes = self->closes_when_saved && saved->refusal == NULL;
    self->closes_when_saved = FALSE;
    eb_window_report_saved(window, saved);
    if (saved->refusal == NULL && eb_history_file(self->history) != NULL)
        eb_recent_files_add(eb_recent_files_get(), eb_history_file(self->history));
    if (closes)
        gtk_window_close(GTK_WINDOW(self));
}

/* With NULL for `stamp`, it overwrites whatever is there. */
static void save_over(EbWindow *self, GFile *file, const char *stamp)
{
    g_autoptr(GFile) named = eb_file_with_extension(file, EB_DOCUMENT_EXTENSION);
    if (eb_history_is_saving(self->history))
        return;

    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
    eb_history_begin_saving(self->history, named);
    eb_window_update_actions(self);
    eb_save_async((EbContent){encode, eb_document_ref(eb_window_document(self)),
                              (GDestroyNotify)eb_document_unref, .stamp = stamp},
                  file, EB_DOCUMENT_EXTENSION, eb_dataset_file(self->dataset), G_OBJECT(self),
                  on_saved);
}

void eb_window_save(EbWindow *self, GFile *file)
{
    GFile *own = eb_history_file(self->history);
    save_over(self, file,
              own != NULL && g_file_equal(own, file) ? eb_history_stamp(self->history) : NULL);
}

static void on_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_save(EB_WINDOW(window), file);
}

static void on_file_chosen_for_closing(GtkWindow *window, GFile *file)
{
    EB_WINDOW(window)->closes_when_saved = TRUE;
    eb_window_save(EB_WINDOW(window), file);
}

static void choose_file(EbWindow *self, EbChosenFunc chosen)
{
    GFile *file = eb_history_file(self->history);
    g_autofree char *base = file != NULL ? g_file_get_basename(file) : NULL;
    g_autofree char *stem =
        eb_file_stem(base != NULL ? base : eb_dataset_table(self->dataset)->name);
    g_autofree char *name = g_strconcat(stem, "." EB_DOCUMENT_EXTENSION, NULL);
    eb_choose_file_to_save(GTK_WINDOW(self), _("Save Document"), name, chosen);
}

static void on_conflict_answered(GtkWindow *window, const char *answer)
{
    EbWindow *self = EB_WINDOW(window);
    GFile *file = eb_history_file(self->history);
    const EbChosenFunc chosen =
        self->closes_when_saved ? on_file_chosen_for_closing : on_file_chosen;
    if (g_str_equal(answer, "overwrite") && file != NULL) {
        save_over(self, file, NULL);
        return;
    }
    self->closes_when_saved = FALSE;
    if (g_str_equal(answer, "save-as"))
        choose_file(self, chosen);
}

static void save_or_choose(EbWindow *self, EbChosenFunc chosen)
{
    GFile *file = eb_history_file(self->history);
    if (file != NULL)
        chosen(GTK_WINDOW(self), file);
    else
        choose_file(self, chosen);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    save_or_choose(window, on_file_chosen);
}

static void save_as(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    choose_file(window, on_file_chosen);
}

static void undo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_move_in_history(window, EB_UNDO);
}

static void redo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_move_in_history(window, EB_REDO);
}

static void on_close_answered(GtkWindow *window, const char *response)
{
    EbWindow *self = EB_WINDOW(window);
    if (g_str_equal(response, "discard"))
        gtk_window_destroy(GTK_WINDOW(self));
    else if (g_str_equal(response, "save"))
        save_or_choose(self, on_file_chosen_for_closing);
    else if (g_str_equal(response, "show"))
        eb_window_return_to_unsaved(self);
}

static gboolean on_close_request(EbWindow *self)
{
    /* A cell that is being typed in is committed when the focus leaves it. */
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    GtkWidget *view = focus != NULL ? gtk_widget_get_ancestor(focus, EB_TYPE_TABLE_VIEW) : NULL;
    if (view != NULL)
        gtk_widget_grab_focus(view);
    self->closes_when_saved = eb_history_is_saving(self->history);
    if (self->closes_when_saved)
        return TRUE;

    const EbReply discard = {"discard", _("_Discard")};
    if (eb_history_is_unsaved(self->history) || eb_dataset_is_changing(self->dataset))
        eb_ask(
            GTK_WINDOW(self),
            &(EbQuestion){
                _("Save Your Work?"),
                _("A document keeps the data, your changes to them and the options of every page."),
                {"save", _("_Save")},
                discard},
            on_close_answered);
    else if (eb_history_find_unsaved(self->history) != NULL)
        eb_ask(GTK_WINDOW(self),
               &(EbQuestion){_("Earlier Work Is Not Saved"),
                             _("It was set aside when this was opened."),
                             {"show", _("_Show It")},
                             discard},
               on_close_answered);
    else
        return FALSE;
    return TRUE;
}

static void on_orphan_found(EbWindow *self, GFile *orphan)
{
    g_set_object(&self->orphan, orphan);
    eb_banner_offer(self->recovery_banner,
                    orphan != NULL ? _("Emboot closed unexpectedly, with work that was not saved.")
                                   : NULL,
                    _("Recover"), "win.recover");
    eb_banner_add_refusal(self->recovery_banner, _("Discard"), "win.discard-recovered");
}

static void on_recovery_failed(EbWindow *self, const char *cause)
{
    g_autofree char *message =
        g_strdup_printf(_("Unsaved work would not survive a crash. %s"), cause);
    eb_banner_show(self->recovery_banner, message);
}

static void recover(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (EB_WINDOW(window)->orphan != NULL)
        eb_window_open(window, EB_WINDOW(window)->orphan);
}

static void discard_recovered(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    g_autoptr(GFile) orphan = g_steal_pointer(&self->orphan);
    if (orphan != NULL)
        eb_recovery_discard(self->recovery, orphan);
    eb_recovery_search(self->recovery);
}

static void update(EbWindow *self)
{
    const gboolean can_save =
        eb_window_document(self) != NULL && !eb_history_is_saving(self->history);
    eb_window_enable(self, "save", can_save);
    eb_window_enable(self, "save-as", can_save);
    eb_window_enable(self, "undo", eb_history_can_move(self->history, EB_UNDO));
    eb_window_enable(self, "redo", eb_history_can_move(self->history, EB_REDO));
}

void eb_window_add_document_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"save", save}, {"save-as", save_as}, {"undo", undo},
        {"redo", redo}, {"recover", recover}, {"discard-recovered", discard_recovered},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
    eb_window_add_key(self, GDK_KEY_z, GDK_CONTROL_MASK, "undo");
    /* The menu shows the later key. */
    eb_window_add_key(self, GDK_KEY_y, GDK_CONTROL_MASK, "redo");
    eb_window_add_key(self, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "redo");
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    g_signal_connect_swapped(self->recovery, "found", G_CALLBACK(on_orphan_found), self);
    g_signal_connect_swapped(self->recovery, "failed", G_CALLBACK(on_recovery_failed), self);
    eb_recovery_search(self->recovery);
}
