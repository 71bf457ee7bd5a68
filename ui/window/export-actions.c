/* The window's actions that take plots, tables and reports elsewhere. Their names are public. */
#include "core/base/files.h"
#include "core/document/equivalent-command.h"
#include "core/run/report-output.h"
#include "plots/export/html-report.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/window/partial-results.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void on_image_saved(EbWindow *self, const char *name)
{
    eb_window_report_saved(G_OBJECT(self), &(EbSaved){name});
}

static void on_image_copied(EbWindow *self)
{
    eb_window_toast(self, _("Copied the image."));
}

static void on_retitled(EbWindow *self, EbExportDialog *dialog)
{
    if (eb_window_plots(self) == NULL)
        return;
    eb_live_plots_set_figures(eb_window_plots(self), eb_export_dialog_figures(dialog));
    eb_window_record(self, EB_CHANGE_CREATION);
}

void eb_window_make_export_dialog(EbWindow *self)
{
    if (self->export_dialog != NULL)
        return;
    self->export_dialog = eb_export_dialog_new(GTK_WINDOW(self));
    g_signal_connect_object(self->export_dialog, "saved", G_CALLBACK(on_image_saved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->export_dialog, "retitled", G_CALLBACK(on_retitled), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->export_dialog, "copied", G_CALLBACK(on_image_copied), self,
                            G_CONNECT_SWAPPED);
}

/* `name` is NULL for the whole page, and so is the result. */
static const EbPlot *find_plot(EbWindow *self, const char *name)
{
    return name != NULL ? eb_plot_find(eb_live_plots_analysis(eb_window_plots(self)), name, NULL)
                        : NULL;
}

static EbExportDialog *load_export(EbWindow *self, const char *plot_name)
{
    EbLivePlots *plots = eb_window_plots(self);
    EbPlotGrid *grid = eb_live_plots_grid(plots);
    const EbPlot *plot = find_plot(self, plot_name);

    eb_window_make_export_dialog(self);
    eb_export_dialog_load(self->export_dialog, eb_live_plots_moment(plots),
                          &(EbExport){plot, eb_plot_grid_arrangement(grid),
                                      .overrides = eb_plot_grid_overrides(grid, plot),
                                      .highlight = eb_live_plots_staging(plots).highlight,
                                      .figures = eb_live_plots_figures(plots)},
                          eb_dataset_file(self->dataset));
    return self->export_dialog;
}

static void present_export(EbWindow *self, const char *plot_name)
{
    eb_export_dialog_present(load_export(self, plot_name));
}

static void copy_image(EbWindow *self, const char *plot_name)
{
    eb_export_dialog_copy(load_export(self, plot_name));
}

static void share_image(EbWindow *self, GVariant *plot_name, EbShareFunc share)
{
    const char *name = plot_name != NULL ? g_variant_get_string(plot_name, NULL) : NULL;
    const EbPlot *plot = find_plot(self, name);
    eb_window_share(self, plot != NULL && plot->is_still ? EB_SHARE_RUN : EB_SHARE_MOMENT, share,
                    name);
}

static void export_image(GSimpleAction *action, GVariant *plot_name, gpointer window)
{
    share_image(window, plot_name, present_export);
}

static void copy_plot(GSimpleAction *action, GVariant *plot_name, gpointer window)
{
    share_image(window, plot_name, copy_image);
}

static void copy_text(EbWindow *self, const char *text, const char *news)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    eb_window_toast(self, news);
}

typedef struct {
    EbMoment *moment;
    char *wanted; /* like a file's name: "estimates.md", or ".tex" for every table; NULL for all the
                     results */
} CopyOrder;

static void free_copy_order(gpointer data)
{
    eb_moment_unref(((CopyOrder *)data)->moment);
    g_free(((CopyOrder *)data)->wanted);
    g_free(data);
}

static void write_tables(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const CopyOrder *order = data;
    if (order->wanted == NULL) {
        g_task_return_pointer(task, eb_write_results(order->moment), g_free);
        return;
    }
    g_autofree char *name = *order->wanted != '.' ? eb_file_stem(order->wanted) : NULL;
    g_task_return_pointer(
        task, eb_write_tables(order->moment, name, eb_table_format_of(order->wanted)), g_free);
}

static void on_tables_written(GObject *unused, GAsyncResult *result, gpointer window)
{
    g_autoptr(EbWindow) self = window;
    const CopyOrder *order = g_task_get_task_data(G_TASK(result));
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), NULL);
    if (self->dataset == NULL || *text == '\0')
        return;
    if (order->wanted == NULL)
        copy_text(self, text, _("Copied the results, with all their digits."));
    else
        copy_text(self, text,
                  *order->wanted != '.' ? _("Copied the table.") : _("Copied the tables."));
}

static void order_copy(EbWindow *self, const char *wanted)
{
    CopyOrder *order = g_new(CopyOrder, 1);
    *order =
        (CopyOrder){eb_moment_ref(eb_live_plots_moment(eb_window_plots(self))), g_strdup(wanted)};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_tables_written, g_object_ref(self));
    g_task_set_task_data(task, order, free_copy_order);
    g_task_run_in_thread(task, write_tables);
}

static void copy_tables(GSimpleAction *action, GVariant *wanted, gpointer window)
{
    eb_window_share(window, EB_SHARE_MOMENT, order_copy,
                    wanted != NULL ? g_variant_get_string(wanted, NULL) : NULL);
}

static void copy_command(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    const gboolean is_as_read =
        !self->loaded->is_extended && !eb_dataset_is_outdated(self->dataset);
    const EbCommandSource source = {
        is_as_read ? eb_dataset_file(self->dataset) : NULL, eb_dataset_reading(self->dataset),
        eb_history_is_unsaved(self->history) ? NULL : eb_history_file(self->history)};
    g_autoptr(EbWorkspace) workspace = eb_window_capture(self);
    g_autoptr(GError) error = NULL;
    g_autofree char *line = eb_command_line_of(workspace, &source, &error);
    if (line != NULL)
        copy_text(self, line, _("Copied the command."));
    else
        eb_banner_show(self->banner, error->message);
}

typedef struct {
    EbMoment *moment;
    EbHistoryEntry work;
    EbFigureSettings *figures;
} ReportOrder;

static void free_report_order(gpointer data)
{
    ReportOrder *order = data;
    eb_moment_unref(order->moment);
    eb_data_version_unref(order->work.data);
    eb_document_unref(order->work.document);
    eb_figure_settings_unref(order->figures);
    g_free(order);
}

static GBytes *encode_report(gconstpointer data, GError **error)
{
    const ReportOrder *order = data;
    const EbHistoryEntry *work = &order->work;
    return eb_html_report(order->moment,
                          &(EbReportContext){eb_document_words(work->document->title),
                                             eb_document_words(work->document->notes),
                                             work->data->reading, work->data->shaping,
                                             order->figures},
                          error);
}

void eb_window_save_report(EbWindow *self, GFile *file)
{
    EbLivePlots *plots = eb_window_plots(self);
    if (plots == NULL || eb_live_plots_moment(plots) == NULL)
        return;

    ReportOrder *order = g_new(ReportOrder, 1);
    *order = (ReportOrder){
        eb_moment_ref(eb_live_plots_moment(plots)),
        {eb_data_version_ref(self->loaded), eb_document_ref(eb_window_document(self))},
        eb_figure_settings_ref(eb_live_plots_figures(plots))};
    eb_save_async((EbContent){encode_report, order, free_report_order}, file, "html",
                  eb_dataset_file(self->dataset), G_OBJECT(self), eb_window_report_saved);
}

static void on_report_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_save_report(EB_WINDOW(window), file);
}

static void choose_report_file(EbWindow *self, const char *unused)
{
    g_autofree char *name = eb_window_name_file(
        self, EB_SHARE_MOMENT, eb_live_plots_analysis(eb_window_plots(self))->name, "html");
    eb_choose_file_to_save(GTK_WINDOW(self), _("Save Report"), name, on_report_file_chosen);
}

static void export_report(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_share(window, EB_SHARE_MOMENT, choose_report_file, NULL);
}

static const GActionEntry entries[] = {
    {"export", export_image},         {"export-plot", export_image, "s"},
    {"export-report", export_report}, {"copy-plot", copy_plot, "s"},
    {"copy-results", copy_tables},    {"copy-table", copy_tables, "s"},
    {"copy-command", copy_command},
};

static void update(EbWindow *self)
{
    EbLivePlots *plots = eb_window_plots(self);
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
        eb_window_enable(self, entries[i].name,
                         plots != NULL && eb_live_plots_moment(plots) != NULL);
}

void eb_window_add_export_actions(EbWindow *self)
{
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
}
