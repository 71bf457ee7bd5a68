/* The mode in which the pointer edits the data, an empty plot to draw in, and selected rows. */
#include "core/analyses/em/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/run/shaping-options.h"
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static const struct {
    const char *name;
    const char *hint;
} tools[] = {
    [EB_TOOL_NONE] = {"none"},
    [EB_TOOL_MOVE] = {"move", N_("Drag a point, or click to add one. No file is changed.")},
    [EB_TOOL_SPRAY] = {"spray", N_("Hold the button to spray a cloud of points.")},
    [EB_TOOL_ERASE] = {"erase", N_("Click or wipe over points to leave their rows out.")},
};

static void set_state(EbWindow *self, const char *name, GVariant *state)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)),
                              state);
}

static void update(EbWindow *self)
{
    if (self->point_editor == NULL)
        return;
    const EbPointTool tool = eb_point_editor_tool(self->point_editor);
    EbLivePlots *plots = eb_window_plots(self);
    /* A simulation's points are no rows of the table. */
    const gboolean has_points =
        plots != NULL && eb_live_plots_analysis(plots) != &eb_analysis_simulate;
    eb_window_enable(self, "edit-points", has_points);
    eb_window_enable(self, "point-tool", has_points);
    set_state(self, "edit-points", g_variant_new_boolean(tool != EB_TOOL_NONE));
    set_state(self, "point-tool", g_variant_new_string(tools[tool].name));
    gtk_widget_set_visible(self->point_bar, has_points && tool != EB_TOOL_NONE);
    if (tool != EB_TOOL_NONE)
        eb_label_update(self->point_hint, _(tools[tool].hint));
}

static void switch_mode(GSimpleAction *action, GVariant *is_on, gpointer window)
{
    eb_point_editor_set_tool(EB_WINDOW(window)->point_editor,
                             g_variant_get_boolean(is_on) ? EB_TOOL_MOVE : EB_TOOL_NONE);
}

static void choose_tool(GSimpleAction *action, GVariant *name, gpointer window)
{
    for (EbPointTool tool = 0; tool < G_N_ELEMENTS(tools); tool++)
        if (g_str_equal(tools[tool].name, g_variant_get_string(name, NULL)))
            eb_point_editor_set_tool(EB_WINDOW(window)->point_editor, tool);
}

static void restore_points(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbDataset *dataset = EB_WINDOW(window)->dataset;
    if (eb_dataset_table(dataset) == NULL)
        return;
    g_autoptr(EbOptions) shaping = eb_options_copy(eb_dataset_shaping(dataset));
    eb_options_reset(shaping, EB_SHAPING_SET);
    eb_options_reset(shaping, EB_SHAPING_EXCLUDE);
    if (eb_options_differences(shaping, eb_dataset_shaping(dataset)) != 0)
        eb_dataset_reshape(dataset, shaping);
}

static void draw_points(GSimpleAction *action, GVariant *n_columns, gpointer window)
{
    EbWindow *self = window;
    const gboolean has_y = g_str_equal(g_variant_get_string(n_columns, NULL), "2");
    g_autoptr(EbOptions) shaping = eb_options_new(&eb_shaping_options);
    eb_shaping_add_column(shaping, EB_SHAPING_DERIVE, "x", "NA");
    if (has_y)
        eb_shaping_add_column(shaping, EB_SHAPING_DERIVE, "y", "NA");
    eb_dataset_create(self->dataset, _("Drawn points"), shaping);
    self->awaited_page = &eb_analysis_em;
    self->n_drawn_columns = has_y ? 2 : 1;
}

static void show_only_fit(EbAnalysisPage *page)
{
    EbArrangement fit = eb_arrangement_usual(&eb_analysis_em);
    fit.n_plots = 1;
    eb_plot_grid_arrange(eb_live_plots_grid(eb_analysis_page_plots(page)), fit,
                         eb_option_form_options(eb_analysis_page_form(page)));
}

static void on_data_changed(EbWindow *self)
{
    const guint n_columns = self->n_drawn_columns;
    self->n_drawn_columns = 0;
    eb_row_focus_brush(self->row_focus, NULL);
    if (n_columns == 0)
        return;
    eb_analysis_page_demonstrate(
        eb_window_page(self, &eb_analysis_em),
        (const char *const[]){"columns", n_columns == 2 ? "x,y" : "x", NULL}, NULL);
    show_only_fit(eb_window_page(self, &eb_analysis_em));
    eb_point_editor_set_tool(self->point_editor, EB_TOOL_SPRAY);
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
}

static void on_data_busy(EbWindow *self)
{
    if (eb_dataset_progress(self->dataset).name != NULL)
        self->n_drawn_columns = 0;
}

static void on_refused(EbWindow *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

static void on_notice_dismissed(EbWindow *self)
{
    g_clear_weak_pointer(&self->selection_notice);
    if (self->row_focus != NULL)
        eb_row_focus_brush(self->row_focus, NULL);
}

/* A selection dims the plots of every page, so something must say why, and end it. */
static void on_focus_changed(EbWindow *self)
{
    const gboolean has_selection =
        self->row_focus != NULL && eb_row_focus_has_selection(self->row_focus);
    if (!has_selection && self->selection_notice != NULL)
        adw_toast_dismiss(self->selection_notice);
    if (!has_selection || self->selection_notice != NULL)
        return;
    g_set_weak_pointer(&self->selection_notice,
                       adw_toast_new(_("Selected rows are lit on every page")));
    adw_toast_set_timeout(self->selection_notice, 0);
    g_signal_connect_object(self->selection_notice, "dismissed", G_CALLBACK(on_notice_dismissed),
                            self, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, self->selection_notice);
}

void eb_window_add_point_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"edit-points", NULL, NULL, "false", switch_mode},
        {"point-tool", NULL, "s", "'none'", choose_tool},
        {"restore-points", restore_points},
        {"draw-points", draw_points, "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    eb_window_add_key(self, GDK_KEY_e, 0, "edit-points");
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
    g_signal_connect_object(self->row_focus, "changed", G_CALLBACK(on_focus_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->point_editor, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->point_editor, "refused", G_CALLBACK(on_refused), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->dataset, "busy", G_CALLBACK(on_data_busy), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->dataset, "changed", G_CALLBACK(on_data_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
