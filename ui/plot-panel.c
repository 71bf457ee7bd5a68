#include "ui/plot-panel.h"

#include "ui/widgets.h"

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
    EbPlotView *view;
};

enum {
    CHANGED,
    MAXIMISE,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbPlotPanel, eb_plot_panel, GTK_TYPE_BOX)

static void name_button(GtkWidget *button, const char *name)
{
    eb_widget_set_spoken_name(button, name);
    gtk_widget_set_tooltip_text(button, name);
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
    name_button(self->export, export);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->export), "s", self->plot->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->export), "win.export-plot");
}

static void on_resized(EbPlotPanel *self)
{
    g_signal_emit(self, signals[CHANGED], 0);
}

static void on_chosen(EbPlotPanel *self)
{
    const guint index = gtk_drop_down_get_selected(self->choice);
    if (self->is_offering || index >= self->offered->len)
        return;
    self->plot = self->offered->pdata[index];
    label_buttons(self);
    g_signal_emit(self, signals[CHANGED], 0);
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

void eb_plot_panel_set_maximised(EbPlotPanel *self, gboolean is_maximised)
{
    self->is_maximised = is_maximised;
    label_buttons(self);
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
    gtk_widget_class_bind_template_callback(widget_class, on_resized);
    gtk_widget_class_bind_template_callback(widget_class, on_maximise);

    signals[CHANGED] = eb_signal_new(class, "changed", G_TYPE_NONE);
    signals[MAXIMISE] = eb_signal_new(class, "maximise", G_TYPE_NONE);
}

static void eb_plot_panel_init(EbPlotPanel *self)
{
    self->offered = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
