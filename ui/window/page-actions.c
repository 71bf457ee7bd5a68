/* The window's actions on the page in view, and their keys. Their names are public. */
#include "ui/dialogs/help-dialog.h"
#include "ui/window/window-private.h"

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
            eb_player_move(eb_live_plots_wake_player(eb_window_plots(window)), each);
}

static void stop(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    if (eb_dataset_progress(self->dataset).name != NULL) {
        eb_dataset_cancel(self->dataset);
        /* If that was an Undo, the document must go back to what is on show. */
        eb_window_record(self, EB_CHANGE_ADJUSTMENT);
    } else if (eb_window_plots(self) != NULL) {
        eb_player_stop(eb_live_plots_wake_player(eb_window_plots(self)));
    }
}

static void show_help(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(EbWorkspace) workspace =
        eb_window_plots(window) != NULL ? eb_window_capture(window) : NULL;
    eb_help_present(window, workspace != NULL ? workspace->page : NULL,
                    workspace != NULL ? eb_workspace_find_page(workspace, workspace->page)->options
                                      : NULL);
}

static void update(EbWindow *self)
{
    EbLivePlots *plots = eb_window_plots(self);
    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++)
        eb_window_enable(self, moves[i].action,
                         plots != NULL && eb_live_plots_analysis(plots)->pace != NULL);
}

/* GTK 4.8 takes the focus back into a menu that was closed from a submenu, and no key then reaches
 * the window. */
static void free_trapped_focus(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *menu = focus != NULL ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER_MENU) : NULL;
    if (menu != NULL && !gtk_widget_get_visible(menu))
        gtk_window_set_focus(window, NULL);
}

void eb_window_add_page_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"view", show_view, "s"},
        {"page", show_page, "s"},
        {"stop", stop},
        {"help", show_help},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(free_trapped_focus), NULL);

    for (EbMove each = 0; each < G_N_ELEMENTS(moves); each++) {
        g_action_map_add_action_entries(G_ACTION_MAP(self),
                                        &(GActionEntry){moves[each].action, move}, 1, self);
        eb_window_add_key(self, moves[each].key, 0, moves[each].action);
    }
}
