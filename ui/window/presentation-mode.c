/* Presentation mode: the whole screen for the plots, with the lesson's text as a caption. A widget
 * with the style class “not-in-presentation” is hidden meanwhile, and one with
 * “only-in-presentation” is shown only then.
 */
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

#include <math.h>

/* The screen that teaching.css gives the sizes for. */
static const double usual_width = 1024;
static const double usual_height = 768;

static gboolean shows_options(EbWindow *self)
{
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self), "presenter-options");
    return g_variant_get_boolean(state);
}

/* A lesson chooses its own views, so it has their room unless the options are asked for. */
static void show_options(EbWindow *self)
{
    const EbDocument *document = eb_window_document(self);
    const gboolean shows = !eb_widget_is_presented(GTK_WIDGET(self)) || shows_options(self);
    eb_set_in_style_class(GTK_WIDGET(self), "sidebar", "visible", shows);
    eb_set_in_style_class(GTK_WIDGET(self), "view-bar", "visible",
                          shows || document == NULL || document->steps->len == 0);
}

static void set_options(GSimpleAction *action, GVariant *state, gpointer window)
{
    g_simple_action_set_state(action, state);
    show_options(window);
}

/* The screen's size rather than the window's, which larger text could itself enlarge. */
static void fit_screen(EbWindow *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
    GdkMonitor *monitor =
        surface != NULL && eb_widget_is_presented(GTK_WIDGET(self))
            ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface)
            : NULL;
    GdkRectangle area = {0};
    if (monitor != NULL)
        gdk_monitor_get_geometry(monitor, &area);
    eb_widget_magnify(GTK_WIDGET(self),
                      monitor != NULL ? fmin(area.width / usual_width, area.height / usual_height)
                                      : 1);
}

static void on_realized(EbWindow *self)
{
    g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(self)), "enter-monitor",
                            G_CALLBACK(fit_screen), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void set_presenting(GSimpleAction *action, GVariant *state, gpointer window)
{
    const gboolean is_presenting = g_variant_get_boolean(state);
    EbLivePlots *plots = eb_window_plots(window);

    eb_window_finish_pages(window);
    g_simple_action_set_state(action, state);
    eb_widget_set_style(window, EB_STYLE_PRESENTING, is_presenting);
    eb_set_in_style_class(window, "not-in-presentation", "visible", !is_presenting);
    eb_set_in_style_class(window, "only-in-presentation", "visible", is_presenting);
    show_options(window);
    fit_screen(window);
    (is_presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(window);
    if (plots != NULL)
        eb_live_plots_repaint(plots);
    eb_window_focus_page(window);
}

/* A clicker's keys go through the lesson, or without one through the run. They must work wherever
 * the focus is, but outside a presentation the table and the sidebar scroll by them. */
static gboolean turn_page(GtkWidget *window, GVariant *is_forward, gpointer only_if_presenting)
{
    static const char *const actions[2][2] = {{"step-back", "step-forward"},
                                              {"previous-step", "next-step"}};
    const EbDocument *document = eb_window_document(EB_WINDOW(window));
    const gboolean has_steps = document != NULL && document->steps->len > 0;
    const gboolean is_presenting = eb_widget_is_presented(window);
    if (!is_presenting && (GPOINTER_TO_INT(only_if_presenting) || !has_steps))
        return FALSE;

    g_action_group_activate_action(G_ACTION_GROUP(window),
                                   actions[has_steps][g_variant_get_boolean(is_forward)], NULL);
    return TRUE;
}

static gboolean leave(GtkWidget *window, GVariant *arguments, gpointer unused)
{
    if (!eb_widget_is_presented(window))
        return FALSE;
    g_action_group_activate_action(G_ACTION_GROUP(window), "present", NULL);
    return TRUE;
}

static void add_page_keys(EbWindow *self, GtkPropagationPhase phase)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, phase);
    for (int is_forward = 0; is_forward < 2; is_forward++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(keys),
            gtk_shortcut_new_with_arguments(
                gtk_keyval_trigger_new(is_forward ? GDK_KEY_Page_Down : GDK_KEY_Page_Up, 0),
                gtk_callback_action_new(turn_page, GINT_TO_POINTER(phase == GTK_PHASE_CAPTURE),
                                        NULL),
                "b", is_forward));
    if (phase == GTK_PHASE_CAPTURE)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(keys),
            gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                             gtk_callback_action_new(leave, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

void eb_window_add_presentation(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"present", NULL, NULL, "false", set_presenting},
        {"presenter-options", NULL, NULL, "false", set_options},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_after(self, "realize", G_CALLBACK(on_realized), NULL);
    add_page_keys(self, GTK_PHASE_CAPTURE);
    add_page_keys(self, GTK_PHASE_BUBBLE);
}
