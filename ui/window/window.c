/* The window, and what it does as data come and go. */
#include "ui/pages/data-page.h"
#include "ui/pages/start-page.h"
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

enum {
    PROGRESS_INTERVAL_MS = 100
};

G_DEFINE_FINAL_TYPE(EbWindow, eb_window, ADW_TYPE_APPLICATION_WINDOW)

void eb_window_toast(EbWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void on_data_outdated(EbWindow *self)
{
    g_autofree char *message = g_strdup_printf(_("%s has changed since it was read."),
                                               eb_dataset_table(self->dataset)->name);
    eb_banner_offer(self->banner, message, _("Reload"), "win.reload");
}

/* The Data page says it over its table. Elsewhere, a toast would cover the player's buttons. */
static void on_work_set_aside(EbWindow *self, const char *message)
{
    if (eb_window_plots(self) == NULL ||
        !EB_IS_DATA_PAGE(adw_view_stack_get_visible_child(self->pages)))
        eb_banner_offer(self->banner, message, _("Undo"), "win.undo");
}

static void on_data_replaced(EbWindow *self)
{
    self->is_restoring = TRUE;
    eb_window_finish_pages(self);
    g_clear_pointer(&self->followed_column, g_free);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_analysis_page_reset(eb_window_page(self, kind->analysis));
    eb_window_show_page(self, self->awaited_page != NULL ? self->awaited_page->name : "data");
}

static void on_data_changed(EbWindow *self)
{
    const EbTable *table = eb_dataset_table(self->dataset);
    const EbExample *example = g_steal_pointer(&self->example);
    const gboolean is_shipped = example != NULL || self->opens_lesson;

    self->is_restoring = TRUE;
    self->opens_lesson = FALSE;
    eb_window_finish_pages(self);
    if (!eb_dataset_is_outdated(self->dataset) &&
        eb_dataset_arrival(self->dataset) != EB_ARRIVAL_RESTORATION)
        eb_banner_show(self->banner, NULL);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_analysis_page_set_table(eb_window_page(self, kind->analysis), table);
    if (example != NULL)
        eb_analysis_page_demonstrate(eb_window_page(self, example->analysis), example->settings,
                                     example->view);
    eb_window_take_data(self, is_shipped);
}

static gboolean on_data_failed(EbWindow *self, const char *message)
{
    eb_banner_show(self->banner, message);
    return TRUE;
}

static gboolean show_progress(gpointer data)
{
    const EbWindow *self = data;
    const EbDatasetProgress progress = eb_dataset_progress(self->dataset);
    g_autofree char *text = g_strdup_printf(_("Preparing %s"), progress.name);
    eb_progress_card_show(self->progress, text, progress.share, progress.seconds);
    return G_SOURCE_CONTINUE;
}

static void on_data_busy(EbWindow *self)
{
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    eb_progress_card_hide(self->progress);
    self->awaits_data = FALSE;
    if (eb_dataset_progress(self->dataset).name == NULL)
        return;
    self->example = NULL;
    self->opens_lesson = FALSE;
    self->awaited_page = NULL;
    self->progress_timer = g_timeout_add(PROGRESS_INTERVAL_MS, show_progress, self);
}

void eb_window_open(EbWindow *self, GFile *file)
{
    eb_dataset_open_file(self->dataset, file);
}

void eb_window_open_example(EbWindow *self, const EbExample *example)
{
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    eb_dataset_open_bytes(self->dataset, bytes, example->file);
    self->example = example;
    self->awaited_page = example->analysis;
}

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
    return g_object_new(EB_TYPE_WINDOW, "application", application, NULL);
}

EbDataset *eb_window_dataset(EbWindow *self)
{
    return self->dataset;
}

static void dispose(GObject *object)
{
    EbWindow *self = EB_WINDOW(object);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    g_clear_handle_id(&self->page_maker, g_source_remove);
    if (self->dataset != NULL) {
        g_signal_handlers_disconnect_by_data(self->dataset, self);
        eb_dataset_cancel(self->dataset);
        g_signal_handlers_disconnect_by_data(self->recovery, self);
        eb_recovery_keep(self->recovery, NULL);
    }
    g_clear_object(&self->dataset);
    g_clear_object(&self->recovery);
    g_clear_object(&self->orphan);
    g_clear_pointer(&self->followed_column, g_free);
    if (self->export_dialog != NULL)
        gtk_window_destroy(GTK_WINDOW(g_steal_pointer(&self->export_dialog)));
    G_OBJECT_CLASS(eb_window_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    eb_history_free(EB_WINDOW(object)->history);
    g_clear_pointer(&EB_WINDOW(object)->loaded, eb_data_version_unref);
    G_OBJECT_CLASS(eb_window_parent_class)->finalize(object);
}

static void eb_window_class_init(EbWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_LESSON_BAR);
    g_type_ensure(EB_TYPE_PROGRESS_CARD);
    g_type_ensure(EB_TYPE_START_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbWindow, file_name);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, resume);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, export);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, example_menu);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, recovery_banner);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, lesson_bar);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, views);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, progress);
}

static void eb_window_init(EbWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->dataset = eb_dataset_new();
    self->history = eb_history_new();
    self->recovery = eb_recovery_new();
    g_signal_connect_swapped(self->dataset, "replaced", G_CALLBACK(on_data_replaced), self);
    g_signal_connect_swapped(self->dataset, "changed", G_CALLBACK(on_data_changed), self);
    g_signal_connect_object(self->dataset, "failed", G_CALLBACK(on_data_failed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(self->dataset, "busy", G_CALLBACK(on_data_busy), self);
    g_signal_connect_swapped(self->dataset, "outdated", G_CALLBACK(on_data_outdated), self);
    g_signal_connect_swapped(self->dataset, "set-aside", G_CALLBACK(on_work_set_aside), self);
    eb_window_add_data_actions(self);
    eb_window_add_result_actions(self);
    eb_window_add_document_actions(self);
    eb_window_add_lesson_actions(self);
    eb_window_add_sharing_actions(self);
    eb_window_add_presentation(self);
    eb_window_add_actions(self);
    eb_window_add_pages(self);
    eb_window_show_page(self, "start");
    eb_widget_name_icon_buttons(GTK_WIDGET(self));

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
