/* What the window does as data come and go. */
#include "ui/pages/data-page.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

enum {
    PROGRESS_INTERVAL_MS = 100
};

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

void eb_window_follow_data(EbWindow *self)
{
    g_signal_connect_swapped(self->dataset, "replaced", G_CALLBACK(on_data_replaced), self);
    g_signal_connect_swapped(self->dataset, "changed", G_CALLBACK(on_data_changed), self);
    g_signal_connect_object(self->dataset, "failed", G_CALLBACK(on_data_failed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(self->dataset, "busy", G_CALLBACK(on_data_busy), self);
    g_signal_connect_swapped(self->dataset, "set-aside", G_CALLBACK(on_work_set_aside), self);
}
