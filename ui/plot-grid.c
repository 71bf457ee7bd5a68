#include "ui/plot-grid.h"

#include "ui/plot-panel.h"
#include "ui/widgets.h"

#include <math.h>

enum {
    GAP = 1, /* through which the grid's own colour shows as a rule */
    LEAST_PANEL_WIDTH = 260,
    LEAST_PANEL_HEIGHT = 150
};

struct _EbPlotGrid {
    GtkWidget parent;
    EbPlotPanel *panels[EB_MAX_SHEET_PLOTS];
    const EbPlot *offered[EB_MAX_SHEET_PLOTS]; /* by the view, as opposed to the user's choice */
    guint n_panels;
    double first_share;
    guint n_columns;
    EbPlotPanel *maximised;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbPlotGrid, eb_plot_grid, GTK_TYPE_WIDGET)

static void announce(EbPlotGrid *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static gboolean is_in_view(const EbPlotGrid *self, guint index)
{
    return self->maximised == NULL || self->maximised == self->panels[index];
}

static void toggle_maximised(EbPlotGrid *self, EbPlotPanel *panel)
{
    self->maximised = self->maximised == NULL ? panel : NULL;
    eb_plot_panel_set_maximised(panel, self->maximised != NULL);
    for (guint i = 0; i < self->n_panels; i++)
        gtk_widget_set_visible(GTK_WIDGET(self->panels[i]), is_in_view(self, i));
    announce(self);
}

void eb_plot_grid_set_analysis(EbPlotGrid *self, const EbAnalysis *analysis,
                               const EbOptions *options)
{
    const EbSheet sheet = eb_sheet_usual(analysis);
    self->n_panels = sheet.n_plots;
    self->first_share = sheet.first_share;
    self->n_columns = sheet.is_upright ? 1 : MIN(sheet.n_plots, 2);

    for (guint i = 0; i < sheet.n_plots; i++) {
        EbPlotPanel *panel = eb_plot_panel_new(i + 1);
        eb_plot_panel_offer(panel, sheet.plots[i], options);
        self->panels[i] = panel;
        self->offered[i] = sheet.plots[i];
        gtk_widget_set_parent(GTK_WIDGET(panel), GTK_WIDGET(self));
        g_signal_connect_swapped(panel, "changed", G_CALLBACK(announce), self);
        g_signal_connect_swapped(panel, "maximise", G_CALLBACK(toggle_maximised), self);
    }
}

void eb_plot_grid_offer(EbPlotGrid *self, const EbView *view, const EbOptions *options,
                        gboolean keeps_choices)
{
    const EbSheet sheet = eb_view_sheet(view, options);
    for (guint i = 0; i < self->n_panels; i++) {
        const EbPlot *own = eb_plot_panel_plot(self->panels[i]);
        const gboolean keeps =
            keeps_choices && own != self->offered[i] && eb_plot_applies(own, options);
        eb_plot_panel_offer(self->panels[i], keeps ? own : sheet.plots[i], options);
        self->offered[i] = sheet.plots[i];
    }
    if (!keeps_choices && self->maximised != NULL)
        toggle_maximised(self, self->maximised);
    announce(self);
}

guint eb_plot_grid_needs(EbPlotGrid *self)
{
    guint needs = 0;
    for (guint i = 0; i < self->n_panels; i++)
        needs |= eb_plot_panel_plot(self->panels[i])->needs;
    return needs;
}

EbPlotView *eb_plot_grid_view(EbPlotGrid *self, guint index)
{
    return index < self->n_panels ? eb_plot_panel_view(self->panels[index]) : NULL;
}

EbSheet eb_plot_grid_sheet(EbPlotGrid *self)
{
    EbSheet sheet = {.first_share = self->first_share};
    for (guint i = 0; i < self->n_panels; i++)
        if (is_in_view(self, i))
            sheet.plots[sheet.n_plots++] = eb_plot_panel_plot(self->panels[i]);
    return sheet;
}

void eb_plot_grid_commission(EbPlotGrid *self, EbCommission *commission)
{
    commission->theme = eb_theme_of_window();
    commission->scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    for (guint i = 0; i < self->n_panels; i++) {
        GtkWidget *view = GTK_WIDGET(eb_plot_grid_view(self, i));
        if (is_in_view(self, i))
            commission->canvases[i] =
                (EbCanvas){eb_plot_panel_plot(self->panels[i]), gtk_widget_get_width(view),
                           gtk_widget_get_height(view)};
    }
}

void eb_plot_grid_show(EbPlotGrid *self, const EbPainting *painting)
{
    for (guint i = 0; i < self->n_panels; i++)
        eb_plot_view_show(eb_plot_grid_view(self, i),
                          painting != NULL ? painting->pictures[i] : NULL);
}

static guint count_rows(const EbPlotGrid *self)
{
    return (self->n_panels + self->n_columns - 1) / MAX(self->n_columns, 1);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    const EbPlotGrid *self = EB_PLOT_GRID(widget);
    *least = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_PANEL_WIDTH * (int)self->n_columns
                                                       : LEAST_PANEL_HEIGHT * (int)count_rows(self);
    *natural = *least;
}

static GtkAllocation cell_of(const EbPlotGrid *self, guint index, int width, int height)
{
    if (self->maximised != NULL || self->n_panels == 1)
        return (GtkAllocation){0, 0, width, height};

    const int n_rows = (int)count_rows(self);
    const int row = (int)(index / self->n_columns);
    const int top = (height + GAP) * row / n_rows;
    const int bottom = (height + GAP) * (row + 1) / n_rows - GAP;
    if (self->n_columns == 1)
        return (GtkAllocation){0, top, width, bottom - top};

    const int split = MIN((int)lround(width * self->first_share), width - LEAST_PANEL_WIDTH);
    return index % 2 == 0 ? (GtkAllocation){0, top, split, bottom - top}
                          : (GtkAllocation){split + GAP, top, width - split - GAP, bottom - top};
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    const EbPlotGrid *self = EB_PLOT_GRID(widget);
    for (guint i = 0; i < self->n_panels; i++) {
        const GtkAllocation cell = cell_of(self, i, width, height);
        GtkWidget *panel = GTK_WIDGET(self->panels[i]);
        /* GTK wants a widget measured before it is placed. */
        gtk_widget_get_preferred_size(panel, NULL, NULL);
        if (is_in_view(self, i))
            gtk_widget_size_allocate(panel, &cell, -1);
    }
}

static void dispose(GObject *object)
{
    EB_PLOT_GRID(object)->n_panels = 0;
    eb_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(eb_plot_grid_parent_class)->dispose(object);
}

static void eb_plot_grid_class_init(EbPlotGridClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    gtk_widget_class_set_css_name(widget_class, "plotgrid");
    changed_signal = eb_signal_new(class, "changed", G_TYPE_NONE);
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    EbPlotGrid *self = EB_PLOT_GRID(widget);
    if (self->maximised == NULL || !gtk_widget_get_mapped(widget))
        return FALSE;
    toggle_maximised(self, self->maximised);
    return TRUE;
}

static void eb_plot_grid_init(EbPlotGrid *self)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_MANAGED);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                         gtk_callback_action_new(on_escape, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(announce), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(announce),
                            self, G_CONNECT_SWAPPED);
}
