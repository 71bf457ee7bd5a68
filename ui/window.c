/* The window's pages, and what they do as data come and go. */
#include "core/analysis/em/em.h"
#include "core/analysis/regress/prediction.h"
#include "core/analysis/regress/regression.h"
#include "core/table/formula/laws.h"
#include "ui/analysis-page.h"
#include "ui/data-page.h"
#include "ui/start-page.h"
#include "ui/widgets.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

enum {
    PROGRESS_INTERVAL_MS = 100
};

G_DEFINE_FINAL_TYPE(EbWindow, eb_window, ADW_TYPE_APPLICATION_WINDOW)

EbAnalysisPage *eb_window_page(const EbWindow *self, const EbAnalysis *analysis)
{
    return EB_ANALYSIS_PAGE(adw_view_stack_get_child_by_name(self->pages, analysis->name));
}

static gboolean shows_pages(const EbWindow *self)
{
    return gtk_stack_get_visible_child(self->views) == GTK_WIDGET(self->pages);
}

void eb_window_focus_page(EbWindow *self)
{
    if (self->dataset != NULL && shows_pages(self))
        gtk_widget_grab_focus(adw_view_stack_get_visible_child(self->pages));
}

static void on_page_changed(EbWindow *self)
{
    if (self->dataset == NULL)
        return;
    eb_window_focus_page(self);
    eb_window_update_actions(self);
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
}

static void on_options_changed(EbWindow *self, gboolean is_by_user)
{
    eb_window_record(self, is_by_user ? EB_CHANGE_EDIT : EB_CHANGE_ADJUSTMENT);
}

static void share_mixture(EbWindow *self, const EbEmMoment *moment)
{
    const EbLaw law = eb_em_law(moment->fit);
    g_autofree char *text = law.n_parts > 0 ? eb_law_write(&law, 5) : NULL;
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_analysis_page_offer_law(eb_window_page(self, kind->analysis), text);
}

static void share_model(EbWindow *self, const EbMoment *moment)
{
    const EbAnalysis *analysis = moment->record->analysis;
    if (analysis == &eb_analysis_em)
        share_mixture(self, (const EbEmMoment *)moment);
    if (moment->record->table != eb_dataset_table(self->dataset))
        return;
    if (analysis == &eb_analysis_regression)
        eb_analysis_page_suggest_roles(eb_window_page(self, &eb_analysis_prediction),
                                       moment->options);
    if (analysis == &eb_analysis_prediction)
        eb_analysis_page_suggest_roles(eb_window_page(self, &eb_analysis_regression),
                                       moment->options);
}

/* The other pages take up the column in view, so that the pages tell one story. */
static void on_moment_shown(EbWindow *self, EbStage *stage)
{
    const EbMoment *moment = eb_stage_moment(stage);
    const EbSample *sample = moment != NULL ? moment->record->sample : NULL;
    eb_window_update_actions(self);
    if (moment != NULL)
        share_model(self, moment);
    if (sample == NULL || moment->record->table != eb_dataset_table(self->dataset) ||
        g_strcmp0(sample->column->name, self->followed_column) == 0)
        return;

    g_free(self->followed_column);
    self->followed_column = g_strdup(sample->column->name);
    const EbColumn *column = eb_table_find(moment->record->table, sample->column->name, NULL);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        if (kind->analysis != moment->record->analysis && column != NULL)
            eb_analysis_page_suggest_column(eb_window_page(self, kind->analysis), column);
}

void eb_window_show_page(EbWindow *self, const char *name)
{
    const gboolean is_start = g_str_equal(name, "start");
    const EbAnalysis *analysis = eb_analysis_find(name, NULL);
    if (!is_start && adw_view_stack_get_child_by_name(self->pages, name) == NULL)
        return;
    if (!is_start && eb_dataset_table(self->dataset) == NULL) {
        if (analysis == NULL || analysis->needs_no_data == NULL)
            return;
        gtk_widget_activate_action(GTK_WIDGET(self), "win.new-table", NULL);
        self->awaited_page = analysis;
        return;
    }

    if (!is_start)
        adw_view_stack_set_visible_child_name(self->pages, name);
    gtk_stack_set_visible_child_name(self->views, is_start ? "start" : "pages");
    gtk_widget_set_visible(self->switcher, !is_start);
    gtk_widget_set_visible(self->export, !is_start);
    on_page_changed(self);
}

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
    if (!shows_pages(self) || !EB_IS_DATA_PAGE(adw_view_stack_get_visible_child(self->pages)))
        eb_banner_offer(self->banner, message, _("Undo"), "win.undo");
}

static void on_data_replaced(EbWindow *self)
{
    self->is_restoring = TRUE;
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
    eb_progress_show(self->progress, text, progress.share, progress.seconds);
    return G_SOURCE_CONTINUE;
}

static void on_data_busy(EbWindow *self)
{
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    eb_progress_hide(self->progress);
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

EbStage *eb_window_stage(EbWindow *self)
{
    GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
    if (!shows_pages(self))
        return NULL;
    return EB_IS_DATA_PAGE(page) ? eb_data_page_stage(EB_DATA_PAGE(page))
                                 : eb_analysis_page_stage(EB_ANALYSIS_PAGE(page));
}

static void add_pages(EbWindow *self)
{
    EbDataPage *data = eb_data_page_new(self->dataset);
    adw_view_stack_add_titled_with_icon(self->pages, GTK_WIDGET(data), "data", _("Data"),
                                        "emboot-data-symbolic");
    g_signal_connect_swapped(eb_data_page_stage(data), "shown", G_CALLBACK(on_moment_shown), self);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++) {
        EbAnalysisPage *page = eb_analysis_page_new(kind);
        adw_view_stack_add_titled_with_icon(self->pages, GTK_WIDGET(page), kind->analysis->name,
                                            _(kind->title), kind->icon);
        g_signal_connect_swapped(eb_analysis_page_stage(page), "shown", G_CALLBACK(on_moment_shown),
                                 self);
        g_signal_connect_swapped(page, "changed", G_CALLBACK(on_options_changed), self);
    }
    g_signal_connect_swapped(self->pages, "notify::visible-child", G_CALLBACK(on_page_changed),
                             self);
}

static void dispose(GObject *object)
{
    EbWindow *self = EB_WINDOW(object);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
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
    g_clear_pointer(&EB_WINDOW(object)->loaded, eb_data_state_unref);
    G_OBJECT_CLASS(eb_window_parent_class)->finalize(object);
}

static void eb_window_class_init(EbWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_LESSON_BAR);
    g_type_ensure(EB_TYPE_PROGRESS);
    g_type_ensure(EB_TYPE_START_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbWindow, file_name);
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
    add_pages(self);
    eb_window_show_page(self, "start");
    eb_widget_name_icon_buttons(GTK_WIDGET(self));

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
