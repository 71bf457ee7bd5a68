#include "ui/plot/plot-panel.h"

#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbPlotPanel {
    GtkBox parent;
    const EbPlot *plot;
    GPtrArray *offered; /* of const EbPlot * */
    gboolean is_offering;
    gboolean is_maximised;

    GtkDropDown *choice;
    GtkWidget *maximise;
    GtkWidget *export;
    GtkWidget *unzoom;
    GtkWidget *menu;
    EbPlotView *view;
};

static const double zoom_step = 1.5;

enum {
    CHANGED,
    MAXIMISE,
    PUT_AWAY,
    SHOW_ALL,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbPlotPanel, eb_plot_panel, GTK_TYPE_BOX)

static void name_button(GtkWidget *button, const char *name)
{
    eb_widget_set_spoken_name(button, name);
    gtk_widget_set_tooltip_text(button, name);
    if (GTK_IS_MENU_BUTTON(button))
        eb_widget_set_spoken_name(gtk_widget_get_first_child(button), name);
}

static void label_buttons(EbPlotPanel *self)
{
    const char *title = gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->choice));
    g_autofree char *maximise = g_strdup_printf(_("Fill the page with “%s”"), title);
    g_autofree char *export = g_strdup_printf(_("Export “%s”"), title);

    name_button(self->maximise, self->is_maximised ? _("Show all plots") : maximise);
    gtk_button_set_icon_name(GTK_BUTTON(self->maximise), self->is_maximised
                                                             ? "view-restore-symbolic"
                                                             : "view-fullscreen-symbolic");
    g_autofree char *menu = g_strdup_printf(_("More for “%s”"), title);
    name_button(self->menu, menu);
    name_button(self->export, export);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->export), "s", self->plot->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->export), "win.export-plot");
}

static void on_reframed(EbPlotPanel *self)
{
    const EbOverrides overrides = eb_plot_view_overrides(self->view);
    gtk_widget_set_visible(self->unzoom,
                           eb_range_is_set(overrides.x) || eb_range_is_set(overrides.y));
    g_signal_emit(self, signals[CHANGED], 0);
}

static void on_chosen(EbPlotPanel *self)
{
    const guint index = gtk_drop_down_get_selected(self->choice);
    if (self->is_offering || index >= self->offered->len)
        return;
    self->plot = self->offered->pdata[index];
    label_buttons(self);
    eb_plot_view_zoom(self->view, 0);
}

static void on_maximise(EbPlotPanel *self)
{
    g_signal_emit(self, signals[MAXIMISE], 0);
}

void eb_plot_panel_offer(EbPlotPanel *self, const EbPlot *plot, const EbOptions *options)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    const EbPlot *each = NULL;
    guint chosen = 0;

    g_ptr_array_set_size(self->offered, 0);
    for (guint i = 0; (each = eb_plot_nth(plot->analysis, i)) != NULL; i++) {
        if (each != plot && !eb_plot_applies(each, options))
            continue;
        chosen = each == plot ? titles->len : chosen;
        g_ptr_array_add(titles, (char *)eb_plot_title(each, options));
        g_ptr_array_add(self->offered, (EbPlot *)each);
    }
    self->is_offering = TRUE;
    eb_drop_down_set_items(self->choice, (const char *const *)titles->pdata);
    gtk_drop_down_set_selected(self->choice, chosen);
    self->is_offering = FALSE;
    if (plot != self->plot)
        eb_plot_view_zoom(self->view, 0);
    self->plot = plot;
    label_buttons(self);
}

EbPlotPanel *eb_plot_panel_new(guint number)
{
    EbPlotPanel *self = g_object_new(EB_TYPE_PLOT_PANEL, NULL);
    g_autofree char *name = g_strdup_printf(_("Plot %u"), number);
    eb_drop_down_prepare(self->choice, name);
    g_signal_connect_swapped(self->choice, "notify::selected", G_CALLBACK(on_chosen), self);
    return self;
}

const EbPlot *eb_plot_panel_plot(EbPlotPanel *self)
{
    return self->plot;
}

EbPlotView *eb_plot_panel_view(EbPlotPanel *self)
{
    return self->view;
}

void eb_plot_panel_set_company(EbPlotPanel *self, gboolean is_alone, gboolean are_all_shown)
{
    self->is_maximised = is_alone;
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.hide", !is_alone);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "plot.show-all", !are_all_shown);
    label_buttons(self);
}

static void zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
    eb_plot_view_zoom(EB_PLOT_PANEL(widget)->view, g_str_equal(action, "plot.zoom-in") ? zoom_step
                                                   : g_str_equal(action, "plot.zoom-out")
                                                       ? 1 / zoom_step
                                                       : 0);
}

static void copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    gtk_widget_activate_action(widget, "win.copy-plot", "s", EB_PLOT_PANEL(widget)->plot->name);
}

static void rearrange(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_signal_emit(widget, signals[g_str_equal(action, "plot.hide") ? PUT_AWAY : SHOW_ALL], 0);
}

static void install_actions(GtkWidgetClass *class)
{
    static const struct {
        const char *name;
        GtkWidgetActionActivateFunc activate;
        guint key;
        GdkModifierType modifiers;
    } actions[] = {
        {"plot.zoom-in", zoom, GDK_KEY_plus},
        {"plot.zoom-out", zoom, GDK_KEY_minus},
        {"plot.reset-zoom", zoom, GDK_KEY_0},
        {"plot.copy", copy, GDK_KEY_c, GDK_CONTROL_MASK},
        {"plot.hide", rearrange},
        {"plot.show-all", rearrange},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_class_install_action(class, actions[i].name, NULL, actions[i].activate);
        if (actions[i].key != 0)
            gtk_widget_class_add_binding_action(class, actions[i].key, actions[i].modifiers,
                                                actions[i].name, NULL);
    }
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(EB_PLOT_PANEL(object)->offered);
    G_OBJECT_CLASS(eb_plot_panel_parent_class)->finalize(object);
}

static void eb_plot_panel_class_init(EbPlotPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EB_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/plot-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, choice);
    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, maximise);
    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, export);
    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, view);
    gtk_widget_class_bind_template_callback(widget_class, on_reframed);
    gtk_widget_class_bind_template_callback(widget_class, on_maximise);

    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, unzoom);
    gtk_widget_class_bind_template_child(widget_class, EbPlotPanel, menu);
    install_actions(widget_class);

    signals[PUT_AWAY] = eb_signal_new(class, "put-away", G_TYPE_NONE);
    signals[SHOW_ALL] = eb_signal_new(class, "show-all", G_TYPE_NONE);
    signals[CHANGED] = eb_signal_new(class, "changed", G_TYPE_NONE);
    signals[MAXIMISE] = eb_signal_new(class, "maximise", G_TYPE_NONE);
}

static void eb_plot_panel_init(EbPlotPanel *self)
{
    self->offered = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
