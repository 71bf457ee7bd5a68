/* The window's actions on the page in view, and their keys. Their names are public. */
#include "core/analysis/writers.h"
#include "ui/analysis-page.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

static const struct {
    const char *action;
    guint key;
} moves[] = {
    [EB_MOVE_PLAY_OR_PAUSE] = {"play", GDK_KEY_space},
    [EB_MOVE_REWIND] = {"rewind", GDK_KEY_Home},
    [EB_MOVE_STEP_BACK] = {"step-back", GDK_KEY_Left},
    [EB_MOVE_STEP_FORWARD] = {"step-forward", GDK_KEY_Right},
    [EB_MOVE_TO_END] = {"to-end", GDK_KEY_End},
};

static void show_page(GSimpleAction *action, GVariant *name, gpointer window)
{
    eb_window_show_page(window, g_variant_get_string(name, NULL));
}

static void show_view(GSimpleAction *action, GVariant *name, gpointer window)
{
    GtkWidget *page = adw_view_stack_get_visible_child(EB_WINDOW(window)->pages);
    if (EB_IS_ANALYSIS_PAGE(page))
        eb_analysis_page_show_view(EB_ANALYSIS_PAGE(page), g_variant_get_string(name, NULL));
}

static void move(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    for (EbMove each = 0; each < G_N_ELEMENTS(moves); each++)
        if (g_str_equal(moves[each].action, g_action_get_name(G_ACTION(action))))
            eb_player_move(eb_stage_wake_player(eb_window_stage(window)), each);
}

static void stop(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    if (eb_dataset_progress(self->dataset).name != NULL)
        eb_dataset_cancel(self->dataset);
    else if (eb_window_stage(self) != NULL)
        eb_player_stop(eb_stage_wake_player(eb_window_stage(self)));
}

static void on_saved(EbWindow *self, const char *name)
{
    eb_window_report_saved(G_OBJECT(self), name, NULL);
}

static void export_image(GSimpleAction *action, GVariant *plot_name, gpointer window)
{
    EbWindow *self = window;
    EbStage *stage = eb_window_stage(self);
    const EbMoment *moment = eb_stage_moment(stage);
    const EbPlot *plot =
        plot_name != NULL
            ? eb_plot_find(moment->record->analysis, g_variant_get_string(plot_name, NULL), NULL)
            : NULL;

    if (self->export_dialog == NULL) {
        self->export_dialog = eb_export_dialog_new(window);
        g_signal_connect_object(self->export_dialog, "saved", G_CALLBACK(on_saved), self,
                                G_CONNECT_SWAPPED);
    }
    /* Playback would run on behind the dialog, away from the moment that it exports. */
    if (eb_stage_state(stage).job == NULL)
        eb_player_seek(eb_stage_wake_player(stage), moment->position);
    eb_export_dialog_present(self->export_dialog, moment, eb_plot_grid_sheet(eb_stage_grid(stage)),
                             plot, eb_dataset_file(self->dataset));
}

static void copy_results(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const EbReport *report = eb_stage_moment(eb_window_stage(window))->report;
    g_autoptr(GString) text = g_string_new(report->headline);
    for (guint i = 0; i < report->tables->len; i++) {
        g_autofree char *table = eb_write_table(report->tables->pdata[i], '\t');
        g_string_append_printf(text, "%s\n%s", i == 0 ? "\n" : "", table);
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(window), text->str);
    eb_window_toast(window, _("Copied the results, with all their digits."));
}

void eb_window_enable(EbWindow *self, const char *action, gboolean is_enabled)
{
    GAction *found = g_action_map_lookup_action(G_ACTION_MAP(self), action);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(found), is_enabled);
}

void eb_window_update_actions(EbWindow *self)
{
    EbStage *stage = eb_window_stage(self);
    const gboolean has_moment = stage != NULL && eb_stage_moment(stage) != NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++)
        eb_window_enable(self, moves[i].action,
                         stage != NULL && eb_stage_analysis(stage)->pace != NULL);
    eb_window_enable(self, "export", has_moment);
    eb_window_enable(self, "export-plot", has_moment);
    eb_window_enable(self, "copy-results", has_moment);
    eb_window_update_result_actions(self);
    eb_window_enable(self, "export-table", eb_dataset_table(self->dataset) != NULL);
    eb_window_enable(self, "reload", eb_dataset_file(self->dataset) != NULL);
    eb_window_enable(self, "undo", eb_dataset_can_undo(self->dataset));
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

void eb_window_add_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"view", show_view, "s"},
        {"page", show_page, "s"},
        {"stop", stop},
        {"export", export_image},
        {"export-plot", export_image, "s"},
        {"copy-results", copy_results},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    for (EbMove each = 0; each < G_N_ELEMENTS(moves); each++) {
        g_action_map_add_action_entries(G_ACTION_MAP(self),
                                        &(GActionEntry){moves[each].action, move}, 1, self);
        eb_window_add_key(self, moves[each].key, 0, moves[each].action);
    }
}
