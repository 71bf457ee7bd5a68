/* The window as a widget, and what it holds. eb_window_new() makes it do things. */
#include "ui/pages/data-page.h"
#include "ui/pages/start-page.h"
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

static guint state_changed_signal;

G_DEFINE_FINAL_TYPE(EbWindow, eb_window, ADW_TYPE_APPLICATION_WINDOW)

EbDataset *eb_window_dataset(EbWindow *self)
{
    return self->dataset;
}

const EbDocument *eb_window_document(EbWindow *self)
{
    const EbHistoryEntry *present = eb_history_present(self->history);
    return present != NULL ? present->document : NULL;
}

EbAnalysisPage *eb_window_page(const EbWindow *self, const EbAnalysis *analysis)
{
    return EB_ANALYSIS_PAGE(adw_view_stack_get_child_by_name(self->pages, analysis->name));
}

static gboolean shows_pages(const EbWindow *self)
{
    return gtk_stack_get_visible_child(self->views) == GTK_WIDGET(self->pages);
}

EbLivePlots *eb_window_plots(EbWindow *self)
{
    GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
    if (!shows_pages(self))
        return NULL;
    return EB_IS_DATA_PAGE(page) ? eb_data_page_plots(EB_DATA_PAGE(page))
                                 : eb_analysis_page_plots(EB_ANALYSIS_PAGE(page));
}

void eb_window_focus_page(EbWindow *self)
{
    if (self->dataset != NULL && shows_pages(self))
        gtk_widget_grab_focus(adw_view_stack_get_visible_child(self->pages));
}

void eb_window_update_actions(EbWindow *self)
{
    g_signal_emit(self, state_changed_signal, 0);
}

void eb_window_enable(EbWindow *self, const char *action, gboolean is_enabled)
{
    GAction *found = g_action_map_lookup_action(G_ACTION_MAP(self), action);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(found), is_enabled);
}

/* Such a key reaches the window only if the widget with the focus has no use for it. */
void eb_window_add_key(EbWindow *self, guint key, GdkModifierType modifiers, const char *action)
{
    g_autofree char *name = g_strconcat("win.", action, NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(key, modifiers), gtk_named_action_new(name)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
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
    g_clear_object(&self->point_editor);
    g_clear_object(&self->row_focus);
    g_clear_weak_pointer(&self->selection_notice);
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
    state_changed_signal = eb_signal_new(class, "state-changed", G_TYPE_NONE);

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
    gtk_widget_class_bind_template_child(widget_class, EbWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, recovery_banner);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, lesson_bar);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, point_bar);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, point_hint);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, views);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, EbWindow, progress);
}

static void eb_window_init(EbWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->dataset = eb_dataset_new();
    self->row_focus = g_object_new(EB_TYPE_ROW_FOCUS, NULL);
    self->point_editor = eb_point_editor_new(self->dataset);
    self->history = eb_history_new();
    self->recovery = eb_recovery_new();
}
