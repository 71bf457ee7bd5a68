#include "ui/pages/data-page.h"

#include "core/analyses/describe/analysis.h"
#include "core/analyses/describe/options.h"
#include "core/analyses/describe/report.h"
#include "core/base/typed-names.h"
#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"
#include "ui/options/form.h"
#include "ui/pages/cell-actions.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    MOST_NOTES = 20,
    MOST_NOTE_HEIGHT = 110,
    USUAL_NOTE_WIDTH = 700
};

struct _EbDataPage {
    GtkBox parent;
    EbDataset *dataset;
    EbRowFocus *focus;
    gboolean is_pointing; /* in the table, which then does not scroll to the lit row */
    guint n_columns;      /* when the table was last shown; 0 for other data */
    gboolean has_own_y;   /* the scatter's second column was chosen, not picked for the user */
    EbCellActions *cell_actions;
    AdwToast *offer; /* to undo the latest change; weak */

    GtkLabel *size;
    GtkLabel *detected;
    EbOptionForm *reading;
    EbOptionForm *shaping;
    EbOptionForm *plotting;
    EbBanner *banner;
    GtkScrolledWindow *note_strip;
    GtkLabel *notes;
    AdwToastOverlay *toasts;
    EbTableView *view;
    EbLivePlots *plots;
    GtkButton *exclude;
    GMenuModel *cell_menu;
};

static guint plotted_signal;

G_DEFINE_FINAL_TYPE(EbDataPage, eb_data_page, GTK_TYPE_BOX)

static void show_notes(EbDataPage *self, const EbTable *table)
{
    g_autoptr(GPtrArray) notes = eb_describe_notes(table);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(notes->len, MOST_NOTES); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)notes->pdata[i]);
    if (notes->len > MOST_NOTES)
        g_string_append_printf(g_string_append_c(text, '\n'),
                               _("There are %u more. A column’s notes show when it is analysed."),
                               notes->len - MOST_NOTES);
    eb_label_update(self->notes, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->note_strip), notes->len > 0);

    /* A scrolled window does not ask wrapped text for its height at the width that it will have. */
    const int width =
        gtk_widget_get_width(GTK_WIDGET(self->exclude)) > 0
            ? gtk_widget_get_width(gtk_widget_get_parent(GTK_WIDGET(self->note_strip)))
            : USUAL_NOTE_WIDTH;
    int height = 0;
    gtk_widget_measure(gtk_scrolled_window_get_child(self->note_strip), GTK_ORIENTATION_VERTICAL,
                       width, NULL, &height, NULL, NULL);
    gtk_scrolled_window_set_min_content_height(self->note_strip, MIN(height, MOST_NOTE_HEIGHT));
}

static void show_size(EbDataPage *self, const EbTable *table)
{
    g_autofree char *size = eb_describe_size(table);
    g_autofree char *detected = eb_describe_reading(table);
    g_autoptr(EbReport) about = eb_report_new();
    if (*detected != '\0')
        eb_report_add_detail(about, "%s", detected);
    eb_report_shaping(about, table);

    eb_label_update(self->size, size);
    eb_label_update(self->detected, about->detail);
    gtk_widget_set_visible(GTK_WIDGET(self->detected), *about->detail != '\0');
    gtk_widget_set_visible(GTK_WIDGET(self->reading), table->detected->len > 0);
}

static void fill_form(EbOptionForm *form, const EbOptions *options, const EbTable *table)
{
    eb_options_assign(eb_option_form_options(form), options);
    eb_option_form_set_table(form, table);
    eb_option_form_refresh(form);
}

/* After a failed or cancelled read, the controls go back to what gave the table on show. A refused
 * formula stays, to be mended. */
static void on_busy(EbDataPage *self)
{
    const EbTable *table = eb_dataset_table(self->dataset);
    if (table != NULL && eb_dataset_progress(self->dataset).name == NULL)
        fill_form(self->reading, eb_dataset_reading(self->dataset), table);
}

static void plot(EbDataPage *self)
{
    const EbTable *table = eb_dataset_table(self->dataset);
    EbOptions *options = eb_option_form_options(self->plotting);
    eb_option_form_set_table(self->plotting, table);
    for (guint i = 0; i < EB_DESCRIBE_N_OPTIONS; i++)
        if (eb_option_form_names_lost_column(self->plotting, i) ||
            (i == EB_DESCRIBE_Y && !self->has_own_y))
            eb_options_reset(options, i);

    eb_analysis_describe.complete(options, table, NULL);
    eb_option_form_refresh(self->plotting);
    eb_live_plots_run(self->plots, table, EB_CUE_END);
    g_signal_emit(self, plotted_signal, 0);
}

static void on_heading_pressed(EbDataPage *self)
{
    const EbColumn *column =
        eb_table_column(eb_dataset_table(self->dataset), eb_table_view_cursor(self->view).column);
    g_autofree char *name = eb_quote_name(column->name);
    eb_options_set(eb_option_form_options(self->plotting), EB_DESCRIBE_X, name, NULL);
    plot(self);
}

static void on_changed(EbDataPage *self)
{
    const EbShaped *shaped = eb_dataset_shaped(self->dataset);
    const guint n_columns = shaped->table->columns->len;
    const gboolean has_new_column = self->n_columns > 0 && n_columns == self->n_columns + 1;

    /* Its button would now undo something else. */
    if (self->offer != NULL)
        adw_toast_dismiss(self->offer);
    g_clear_weak_pointer(&self->offer);
    eb_banner_show(self->banner, NULL);
    show_size(self, shaped->table);
    show_notes(self, shaped->table);
    fill_form(self->shaping, eb_dataset_shaping(self->dataset), shaped->table);
    eb_table_view_show(self->view, shaped);
    self->n_columns = n_columns;
    plot(self);
    eb_cell_actions_update(self->cell_actions);

    if (has_new_column) {
        eb_table_view_set_cursor(self->view, (EbPlace){0, n_columns - 1});
        if (eb_table_column(shaped->table, n_columns - 1)->facts.n_distinct > 0)
            on_heading_pressed(self);
    }
}

static void on_replaced(EbDataPage *self)
{
    for (guint i = 0; i < EB_DESCRIBE_N_OPTIONS; i++)
        eb_options_reset(eb_option_form_options(self->plotting), i);
    self->n_columns = 0;
    self->has_own_y = FALSE;
    eb_live_plots_clear(self->plots);
    eb_table_view_show(self->view, eb_dataset_shaped(self->dataset));
    eb_table_view_set_cursor(self->view, (EbPlace){0, 0});
}

static void on_set_aside(EbDataPage *self, const char *message)
{
    g_set_weak_pointer(&self->offer, adw_toast_new(message));
    g_object_set(self->offer, "button-label", _("Undo"), "action-name", "win.undo", "timeout", 10,
                 NULL);
    adw_toast_overlay_add_toast(self->toasts, self->offer);
}

static void on_reading_changed(EbDataPage *self)
{
    eb_dataset_reread(self->dataset, eb_option_form_options(self->reading));
}

static void on_shaping_changed(EbDataPage *self)
{
    eb_dataset_reshape(self->dataset, eb_option_form_options(self->shaping));
}

static void on_plotting_changed(EbDataPage *self, guint index)
{
    self->has_own_y |= index == EB_DESCRIBE_Y;
    plot(self);
}

static void on_refused(EbDataPage *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

static void on_focus_changed(EbDataPage *self)
{
    const EbRowSet *lit = eb_row_focus_lit(self->focus, eb_dataset_table(self->dataset));
    const gboolean is_in_view = gtk_widget_get_mapped(GTK_WIDGET(self));
    if (gtk_widget_get_parent(GTK_WIDGET(self)) != NULL &&
        (is_in_view || lit == NULL || !eb_row_set_is_single(lit)))
        eb_table_view_light(self->view, lit, !self->is_pointing);
}

static void on_row_pointed(EbDataPage *self, guint row)
{
    self->is_pointing = TRUE;
    eb_row_focus_point(self->focus, eb_dataset_table(self->dataset), row);
    self->is_pointing = FALSE;
}

EbDataPage *eb_data_page_new(EbDataset *dataset, EbRowFocus *focus)
{
    EbDataPage *self = g_object_new(EB_TYPE_DATA_PAGE, NULL);
    self->dataset = g_object_ref(dataset);
    self->focus = g_object_ref(focus);
    g_signal_connect_object(focus, "changed", G_CALLBACK(on_focus_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->view, "pointed", G_CALLBACK(on_row_pointed), self);
    self->cell_actions =
        eb_cell_actions_new(GTK_WIDGET(self), dataset, self->view, self->exclude, self->cell_menu);
    g_signal_connect_object(dataset, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "busy", G_CALLBACK(on_busy), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "set-aside", G_CALLBACK(on_set_aside), self,
                            G_CONNECT_SWAPPED);
    return self;
}

EbLivePlots *eb_data_page_plots(EbDataPage *self)
{
    return self->plots;
}

void eb_data_page_restore(EbDataPage *self, const EbPageState *page, gboolean is_whole)
{
    if (page == NULL || !is_whole)
        return;
    eb_options_assign(eb_option_form_options(self->plotting), page->options);
    self->has_own_y = eb_options_is_set(page->options, EB_DESCRIBE_Y);
    plot(self);
    eb_live_plots_restore(self->plots, eb_dataset_table(self->dataset), page);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(EB_DATA_PAGE(widget)->view));
}

static void dispose(GObject *object)
{
    g_clear_weak_pointer(&EB_DATA_PAGE(object)->offer);
    g_clear_pointer(&EB_DATA_PAGE(object)->cell_actions, eb_cell_actions_free);
    G_OBJECT_CLASS(eb_data_page_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_clear_object(&EB_DATA_PAGE(object)->dataset);
    g_clear_object(&EB_DATA_PAGE(object)->focus);
    G_OBJECT_CLASS(eb_data_page_parent_class)->finalize(object);
}

static void eb_data_page_class_init(EbDataPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_OPTION_FORM);
    g_type_ensure(EB_TYPE_LIVE_PLOTS);
    g_type_ensure(EB_TYPE_TABLE_VIEW);
    plotted_signal = eb_signal_new(class, "plotted", G_TYPE_NONE);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, GDK_CONTROL_MASK,
                                        "data.toggle-row", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/data-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, size);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, detected);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, reading);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, shaping);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, plotting);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, banner);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, note_strip);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, notes);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, toasts);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, view);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, plots);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, exclude);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, cell_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_reading_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_shaping_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_plotting_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_heading_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_refused);
}

static void eb_data_page_init(EbDataPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_widget_scale_width(gtk_widget_get_first_child(GTK_WIDGET(self)));
    eb_option_form_stack_labels(self->reading);
    eb_option_form_stack_labels(self->shaping);
    eb_option_form_stack_labels(self->plotting);
    eb_option_form_build(self->reading, &eb_reading_options);
    eb_option_form_build(self->shaping, &eb_shaping_options);
    eb_option_form_build(self->plotting, eb_analysis_describe.options());
    eb_live_plots_set_analysis(self->plots, &eb_analysis_describe,
                               eb_option_form_options(self->plotting));
}
