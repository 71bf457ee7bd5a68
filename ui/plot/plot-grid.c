#include "ui/plot/plot-grid.h"

#include "ui/plot/plot-panel.h"
#include "ui/widgets/helpers.h"

#include <math.h>

enum {

    LEAST_PANEL_WIDTH = 260,
    LEAST_PANEL_HEIGHT = 150,
    /* In a lower grid only the upper plots show, as in a narrow one only the left. */
    LEAST_HEIGHT_FOR_ALL = 400,
    LEAST_WIDTH_FOR_ALL = 680
};

struct _EbPlotGrid {
    GtkWidget parent;
    EbPlotPanel *panels[EB_MAX_PAGE_PLOTS];
    const EbPlot *offered[EB_MAX_PAGE_PLOTS]; /* by the view, as opposed to the user's choice */
    guint n_offered;
    guint n_panels; /* in use: those of the view, or more if a document has more */
    double first_share;
    gboolean is_upright;
    guint shown;   /* a bit for each panel */
    guint earlier; /* those before one filled the page; or 0 */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbPlotGrid, eb_plot_grid, GTK_TYPE_WIDGET)

static void announce(EbPlotGrid *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static gboolean is_in_view(const EbPlotGrid *self, guint index)
{
    return (self->shown >> index & 1) != 0;
}

static guint count_shown(const EbPlotGrid *self, guint end)
{
    guint n = 0;
    for (guint i = 0; i < end; i++)
        n += is_in_view(self, i) ? 1 : 0;
    return n;
}

static guint all_panels(const EbPlotGrid *self)
{
    return (1U << self->n_panels) - 1;
}

static guint bit_of(const EbPlotGrid *self, const EbPlotPanel *panel)
{
    guint index = 0;
    while (self->panels[index] != panel)
        index++;
    return 1U << index;
}

static void show_panels(EbPlotGrid *self, guint shown, guint earlier)
{
    self->shown = shown;
    self->earlier = earlier;
    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++) {
        gtk_widget_set_visible(GTK_WIDGET(self->panels[i]), is_in_view(self, i));
        eb_plot_panel_set_company(self->panels[i], shown == 1U << i, shown == all_panels(self));
    }
    announce(self);
}

static void show_all(EbPlotGrid *self)
{
    show_panels(self, all_panels(self), 0);
}

static void toggle_maximised(EbPlotGrid *self, EbPlotPanel *panel)
{
    if (self->shown != bit_of(self, panel))
        show_panels(self, bit_of(self, panel), self->shown);
    else
        show_panels(self, self->earlier != 0 ? self->earlier : all_panels(self), 0);
}

static void put_away(EbPlotGrid *self, EbPlotPanel *panel)
{
    show_panels(self, self->shown & ~bit_of(self, panel), 0);
}

void eb_plot_grid_set_analysis(EbPlotGrid *self, const EbAnalysis *analysis,
                               const EbOptions *options)
{
    const EbArrangement arrangement = eb_arrangement_usual(analysis);
    self->n_panels = self->n_offered = arrangement.n_plots;
    self->first_share = arrangement.first_share;
    self->is_upright = arrangement.is_upright;

    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++) {
        EbPlotPanel *panel = eb_plot_panel_new(i + 1);
        eb_plot_panel_offer(panel, arrangement.plots[MIN(i, arrangement.n_plots - 1)], options);
        self->panels[i] = panel;
        self->offered[i] = arrangement.plots[i];
        gtk_widget_set_parent(GTK_WIDGET(panel), GTK_WIDGET(self));
        g_signal_connect_swapped(panel, "changed", G_CALLBACK(announce), self);
        g_signal_connect_swapped(panel, "maximise", G_CALLBACK(toggle_maximised), self);
        g_signal_connect_swapped(panel, "put-away", G_CALLBACK(put_away), self);
        g_signal_connect_swapped(panel, "show-all", G_CALLBACK(show_all), self);
    }
    show_all(self);
}

void eb_plot_grid_offer(EbPlotGrid *self, const EbView *view, const EbOptions *options,
                        gboolean keeps_choices)
{
    const EbArrangement arrangement = eb_view_arrangement(view, options);
    const gboolean is_regrouped = !keeps_choices || arrangement.n_plots != self->n_offered;
    self->n_offered = arrangement.n_plots;
    self->first_share = arrangement.first_share;
    for (guint i = 0; i < arrangement.n_plots; i++) {
        const EbPlot *own = eb_plot_panel_plot(self->panels[i]);
        const gboolean keeps =
            keeps_choices && own != self->offered[i] && eb_plot_applies(own, options);
        eb_plot_panel_offer(self->panels[i], keeps ? own : arrangement.plots[i], options);
        self->offered[i] = arrangement.plots[i];
    }
    if (is_regrouped) {
        self->n_panels = arrangement.n_plots;
        show_all(self);
    }
    announce(self);
}

/* The panels that have the plots already, in that order; or else the first. */
static guint find_panels(const EbPlotGrid *self, const EbArrangement *arrangement)
{
    guint found = 0;
    guint n = 0;
    for (guint i = 0; i < self->n_panels && n < arrangement->n_plots; i++) {
        if (eb_plot_panel_plot(self->panels[i]) == arrangement->plots[n]) {
            found |= 1U << i;
            n++;
        }
    }
    return n == arrangement->n_plots ? found : (1U << arrangement->n_plots) - 1;
}

void eb_plot_grid_arrange(EbPlotGrid *self, EbArrangement arrangement, const EbOptions *options)
{
    self->n_panels = MAX(self->n_offered, arrangement.n_plots);
    show_panels(self, find_panels(self, &arrangement), 0);
    for (guint i = 0; i < self->n_panels; i++) {
        if (is_in_view(self, i))
            eb_plot_panel_offer(self->panels[i], arrangement.plots[count_shown(self, i)], options);
        eb_plot_view_zoom(eb_plot_grid_view(self, i), 0);
    }
}

EbOverrides eb_plot_grid_overrides(EbPlotGrid *self, const EbPlot *plot)
{
    for (guint i = 0; i < self->n_panels; i++)
        if (is_in_view(self, i) && eb_plot_panel_plot(self->panels[i]) == plot)
            return eb_plot_view_overrides(eb_plot_grid_view(self, i));
    return (EbOverrides){0};
}

guint eb_plot_grid_needs(EbPlotGrid *self)
{
    guint needs = 0;
    for (guint i = 0; i < self->n_panels; i++)
        needs |=
            (self->shown | self->earlier) >> i & 1 ? eb_plot_panel_plot(self->panels[i])->needs : 0;
    return needs;
}

gboolean eb_plot_grid_acts_out_draw(EbPlotGrid *self)
{
    for (guint i = 0; i < self->n_panels; i++)
        if ((self->shown >> i & 1) != 0 && eb_plot_panel_plot(self->panels[i])->acts_out_draw)
            return TRUE;
    return FALSE;
}

EbPlotView *eb_plot_grid_view(EbPlotGrid *self, guint index)
{
    return index < EB_MAX_PAGE_PLOTS ? eb_plot_panel_view(self->panels[index]) : NULL;
}

const EbFigure *eb_plot_grid_leading_figure(EbPlotGrid *self)
{
    const int first = g_bit_nth_lsf(self->shown, -1);
    const EbPicture *picture =
        first >= 0 ? eb_plot_view_picture(eb_plot_grid_view(self, (guint)first)) : NULL;
    return picture != NULL && picture->layout->figures->len > 0 ? picture->layout->figures->pdata[0]
                                                                : NULL;
}

EbArrangement eb_plot_grid_arrangement(EbPlotGrid *self)
{
    EbArrangement arrangement = {.first_share = self->first_share};
    for (guint i = 0; i < self->n_panels; i++)
        if (is_in_view(self, i))
            arrangement.plots[arrangement.n_plots++] = eb_plot_panel_plot(self->panels[i]);
    return arrangement;
}

void eb_plot_grid_fill_request(EbPlotGrid *self, EbPaintRequest *request)
{
    request->theme = eb_theme_of_window();
    request->scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    request->text_scale = eb_text_scale();
    request->is_presented = eb_widget_is_presented(GTK_WIDGET(self));
    for (guint i = 0; i < self->n_panels; i++) {
        GtkWidget *view = GTK_WIDGET(eb_plot_grid_view(self, i));
        if (is_in_view(self, i) && gtk_widget_get_child_visible(GTK_WIDGET(self->panels[i])))
            request->canvases[i] =
                (EbCanvas){eb_plot_panel_plot(self->panels[i]), gtk_widget_get_width(view),
                           gtk_widget_get_height(view), eb_plot_view_overrides(EB_PLOT_VIEW(view))};
    }
}

void eb_plot_grid_show(EbPlotGrid *self, const EbPainting *painting)
{
    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++)
        eb_plot_view_show(eb_plot_grid_view(self, i),
                          painting != NULL ? painting->pictures[i] : NULL);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    const EbPlotGrid *self = EB_PLOT_GRID(widget);
    const gboolean is_across = orientation == GTK_ORIENTATION_HORIZONTAL;
    const int n = count_shown(self, self->n_panels) > 1 && !is_across && self->is_upright ? 2 : 1;
    *natural = *least = n * (is_across ? LEAST_PANEL_WIDTH : LEAST_PANEL_HEIGHT);
}

/* Without width for a panel that has no room. */
static GtkAllocation cell_of(const EbPlotGrid *self, guint panel, int width, int height)
{
    /* The large type of a presentation leaves no room in a narrow panel. */
    const double share = eb_widget_is_presented(GTK_WIDGET(self)) ? 0.5 : self->first_share;
    const EbArrangement arrangement = {.n_plots = count_shown(self, self->n_panels),
                                       CLAMP(1 - (double)LEAST_PANEL_WIDTH / width, 0.5, share),
                                       self->is_upright};
    EbBox cell = eb_arrangement_cell(&arrangement, count_shown(self, panel));
    if (height < LEAST_HEIGHT_FOR_ALL && !self->is_upright)
        cell = cell.y == 0 ? (EbBox){cell.x, 0, cell.width, 1} : (EbBox){0};
    if (width < (arrangement.n_plots > 2 ? LEAST_WIDTH_FOR_ALL : 2 * LEAST_PANEL_WIDTH) &&
        cell.width > 0)
        cell = cell.x == 0 ? (EbBox){0, cell.y, 1, cell.height} : (EbBox){0};

    const int left = (int)lround(cell.x * width);
    const int top = (int)lround(cell.y * height);
    return (GtkAllocation){left, top, (int)lround(eb_box_right(cell) * width) - left,
                           (int)lround(eb_box_bottom(cell) * height) - top};
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    const EbPlotGrid *self = EB_PLOT_GRID(widget);
    for (guint i = 0; i < self->n_panels; i++) {
        const GtkAllocation cell = cell_of(self, i, width, height);
        GtkWidget *panel = GTK_WIDGET(self->panels[i]);
        /* GTK wants a widget measured before it is placed. */
        gtk_widget_get_preferred_size(panel, NULL, NULL);
        gtk_widget_set_child_visible(panel, cell.width > 0);
        if (is_in_view(self, i) && cell.width > 0)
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
    if (self->earlier == 0 || !gtk_widget_get_mapped(widget))
        return FALSE;
    show_panels(self, self->earlier, 0);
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
    eb_appearance_watch(self, G_CALLBACK(announce));
}
