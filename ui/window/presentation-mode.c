/* Presentation mode: the whole screen for the plots, with the lesson's text as a caption. A widget
 * with the style class “not-in-presentation” is hidden meanwhile, and one with
 * “only-in-presentation” is shown only then.
 */
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

static void dress(GtkWidget *widget, gboolean is_presenting)
{
    if (gtk_widget_has_css_class(widget, "not-in-presentation"))
        gtk_widget_set_visible(widget, !is_presenting);
    if (gtk_widget_has_css_class(widget, "only-in-presentation"))
        gtk_widget_set_visible(widget, is_presenting);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        dress(child, is_presenting);
}

static void set_presenting(GSimpleAction *action, GVariant *state, gpointer window)
{
    const gboolean is_presenting = g_variant_get_boolean(state);
    EbLivePlots *plots = eb_window_plots(window);

    eb_window_finish_pages(window);
    g_simple_action_set_state(action, state);
    eb_widget_set_style(window, EB_STYLE_PRESENTING, is_presenting);
    dress(window, is_presenting);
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
    g_action_map_add_action_entries(G_ACTION_MAP(self),
                                    &(GActionEntry){"present", NULL, NULL, "false", set_presenting},
                                    1, self);
    add_page_keys(self, GTK_PHASE_CAPTURE);
    add_page_keys(self, GTK_PHASE_BUBBLE);
}
