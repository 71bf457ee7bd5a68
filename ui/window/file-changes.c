/* What the window does as files are opened, change on disk, and go. */
#include "ui/state/recent-files.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void offer_to_keep(EbWindow *self, const char *name)
{
    g_autofree char *message = g_strdup_printf(
        _("%s has been moved or deleted. Your work is still here; save it to keep it."), name);
    eb_banner_offer(self->banner, message, _("Save As…"), "win.save-as");
}

/* A document that has been saved holds the data too. */
static void on_data_file_changed(EbWindow *self, EbFileWatch *watch)
{
    const EbFileState state = eb_file_watch_state(watch);
    if (self->dataset == NULL)
        return;

    const char *name = eb_dataset_table(self->dataset)->name;
    g_autofree char *message = g_strdup_printf(_("%s has changed since it was read."), name);
    if (state == EB_FILE_GONE)
        offer_to_keep(self, name);
    else
        eb_banner_offer(self->banner, state == EB_FILE_CHANGED ? message : NULL, _("Reload"),
                        "win.reload");
    if (state != EB_FILE_AS_KNOWN && eb_history_file(self->history) == NULL)
        eb_history_mark_unsaved(self->history);
    eb_window_show_work(self);
}

static void on_document_changed(EbWindow *self, EbFileWatch *watch)
{
    const EbFileState state = eb_file_watch_state(watch);
    if (self->dataset == NULL || state == EB_FILE_AS_KNOWN || eb_history_is_saving(self->history))
        return;

    g_autofree char *base = g_file_get_basename(eb_history_file(self->history));
    g_autofree char *name = g_filename_display_name(base);
    g_autofree char *message =
        g_strdup_printf(_("%s has changed since it was opened or saved here."), name);
    if (state == EB_FILE_GONE)
        offer_to_keep(self, name);
    else
        eb_banner_offer(self->banner, message, _("Save As…"), "win.save-as");
    eb_history_mark_unsaved(self->history);
    eb_window_show_work(self);
}

static void follow_document(EbWindow *self, EbFileWatch *watch)
{
    eb_file_watch_set(watch, eb_history_file(self->history), eb_history_stamp(self->history));
}

static void on_activity(EbWindow *self, GParamSpec *unused, EbFileWatch *document_watch)
{
    if (self->dataset == NULL || !gtk_window_is_active(GTK_WINDOW(self)))
        return;
    eb_file_watch_check(eb_dataset_watch(self->dataset));
    eb_file_watch_check(document_watch);
    eb_recent_files_refresh(eb_recent_files_get());
}

/* Work that is recovered after a crash has no file, and a pipe cannot be opened again. */
static void remember_file(EbWindow *self)
{
    GFile *file = eb_history_file(self->history);
    file = file != NULL ? file : eb_dataset_file(self->dataset);
    if (file != NULL && eb_dataset_state(self->dataset)->stamp != NULL &&
        eb_dataset_arrival(self->dataset) == EB_ARRIVAL_REPLACEMENT)
        eb_recent_files_add(eb_recent_files_get(), file);
}

/* In a menu, a single underscore would mark a key. */
static void add_recent_item(GMenu *menu, const EbRecentFile *file)
{
    g_autoptr(GString) label = g_string_new(file->name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-recent", "s", file->uri);
    g_menu_append_item(menu, item);
}

static void list_recent_files(EbWindow *self, EbRecentFiles *recent)
{
    g_autoptr(GMenu) files = g_menu_new();
    g_autoptr(GMenu) rest = g_menu_new();
    if (self->dataset == NULL)
        return;

    for (guint i = 0; eb_recent_files_nth(recent, i) != NULL; i++)
        if (!eb_recent_files_nth(recent, i)->is_gone)
            add_recent_item(files, eb_recent_files_nth(recent, i));
    g_menu_append(rest, _("Clear Recent Files"), "win.clear-recent");
    g_menu_remove_all(self->recent_menu);
    g_menu_append_section(self->recent_menu, NULL, G_MENU_MODEL(files));
    g_menu_append_section(self->recent_menu, NULL, G_MENU_MODEL(rest));
    eb_window_enable(self, "clear-recent", eb_recent_files_nth(recent, 0) != NULL);
}

void eb_window_follow_files(EbWindow *self)
{
    EbFileWatch *document_watch = eb_file_watch_new();
    g_object_set_data_full(G_OBJECT(self), "eb-document-watch", document_watch, g_object_unref);
    g_signal_connect_swapped(document_watch, "changed", G_CALLBACK(on_document_changed), self);
    g_signal_connect(self, "state-changed", G_CALLBACK(follow_document), document_watch);
    g_signal_connect(self, "notify::is-active", G_CALLBACK(on_activity), document_watch);
    g_signal_connect_object(eb_dataset_watch(self->dataset), "changed",
                            G_CALLBACK(on_data_file_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->dataset, "changed", G_CALLBACK(remember_file), self);
    g_signal_connect_object(eb_recent_files_get(), "changed", G_CALLBACK(list_recent_files), self,
                            G_CONNECT_SWAPPED);
    list_recent_files(self, eb_recent_files_get());
    eb_recent_files_refresh(eb_recent_files_get());
}
