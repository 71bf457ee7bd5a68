/* The window's actions that take plots, tables and reports elsewhere. Their names are public. */
#include "core/base/files.h"
#include "core/document/equivalent-command.h"
#include "core/run/table-output.h"
#include "plots/export/html-report.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/state/background-save.h"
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

void eb_window_make_export_dialog(EbWindow *self)
{
    if (self->export_dialog != NULL)
        return;
    self->export_dialog = eb_export_dialog_new(GTK_WINDOW(self));
    g_signal_connect_object(self->export_dialog, "saved", G_CALLBACK(on_image_saved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->export_dialog, "copied", G_CALLBACK(on_image_copied), self,
                            G_CONNECT_SWAPPED);
}

/* `plot_name` is NULL for the whole page. */
static EbExportDialog *load_export(EbWindow *self, GVariant *plot_name)
{
    EbLivePlots *plots = eb_window_plots(self);
    const EbMoment *moment = eb_live_plots_moment(plots);
    const EbPlot *plot =
        plot_name != NULL
            ? eb_plot_find(moment->record->analysis, g_variant_get_string(plot_name, NULL), NULL)
            : NULL;
    const EbOverrides overrides = eb_plot_grid_overrides(eb_live_plots_grid(plots), plot);

    eb_window_make_export_dialog(self);
    eb_export_dialog_load(self->export_dialog, moment,
                          &(EbExport){plot, eb_plot_grid_arrangement(eb_live_plots_grid(plots)),
                                      .overrides = overrides,
                                      .highlight = eb_live_plots_staging(plots).highlight},
                          eb_dataset_file(self->dataset));
    return self->export_dialog;
}

static void export_image(GSimpleAction *action, GVariant *plot_name, gpointer window)
{
    EbLivePlots *plots = eb_window_plots(window);
    /* Playback would run on behind the dialog, away from the moment that it exports. */
    if (eb_live_plots_state(plots).job == NULL)
        eb_player_seek(eb_live_plots_wake_player(plots), eb_live_plots_moment(plots)->position);
    eb_export_dialog_present(load_export(window, plot_name));
}

static void copy_plot(GSimpleAction *action, GVariant *plot_name, gpointer window)
{
    eb_export_dialog_copy(load_export(window, plot_name));
}

static void copy_text(EbWindow *self, const char *text, const char *news)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    eb_window_toast(self, news);
}

/* With NULL for `name`, every table. */
static void append_tables(GString *text, const EbReport *report, const char *name,
                          EbTableFormat format)
{
    for (guint i = 0; i < report->tables->len; i++) {
        const EbReportTable *table = report->tables->pdata[i];
        g_autofree char *written =
            name == NULL || g_str_equal(table->name, name) ? eb_write_table(table, format) : NULL;
        if (written != NULL)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", written);
    }
}

static void copy_results(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const EbReport *report = eb_live_plots_moment(eb_window_plots(window))->report;
    g_autoptr(GString) text = g_string_new(report->headline);
    append_tables(g_string_append_c(text, '\n'), report, NULL, EB_TABLE_TEXT);
    copy_text(window, text->str, _("Copied the results, with all their digits."));
}

/* The parameter is like a file's name: "estimates.md", or ".tex" for every table. */
static void copy_table(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const char *wanted = g_variant_get_string(parameter, NULL);
    g_autofree char *name = *wanted != '.' ? eb_file_stem(wanted) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    append_tables(text, eb_live_plots_moment(eb_window_plots(window))->report, name,
                  eb_table_format_of(wanted));
    if (text->len > 0)
        copy_text(window, text->str,
                  name != NULL ? _("Copied the table.") : _("Copied the tables."));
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
} ReportOrder;

static void free_report_order(gpointer data)
{
    ReportOrder *order = data;
    eb_moment_unref(order->moment);
    eb_data_version_unref(order->work.data);
    eb_document_unref(order->work.document);
    g_free(order);
}

static GBytes *encode_report(gconstpointer data, GError **error)
{
    const ReportOrder *order = data;
    const EbHistoryEntry *work = &order->work;
    return eb_html_report(order->moment,
                          &(EbReportContext){eb_document_words(work->document->title),
                                             eb_document_words(work->document->notes),
                                             work->data->reading, work->data->shaping},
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
        {eb_data_version_ref(self->loaded), eb_document_ref(eb_window_document(self))}};
    eb_save_async((EbContent){encode_report, order, free_report_order}, file, "html",
                  eb_dataset_file(self->dataset), G_OBJECT(self), eb_window_report_saved);
}

static void on_report_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_save_report(EB_WINDOW(window), file);
}

static void export_report(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *stem = eb_file_stem(eb_dataset_table(EB_WINDOW(window)->dataset)->name);
    g_autofree char *name =
        g_strdup_printf("%s-%s.html", stem, eb_live_plots_analysis(eb_window_plots(window))->name);
    eb_choose_file_to_save(window, _("Save Report"), name, on_report_file_chosen);
}

static const GActionEntry entries[] = {
    {"export", export_image},         {"export-plot", export_image, "s"},
    {"export-report", export_report}, {"copy-plot", copy_plot, "s"},
    {"copy-results", copy_results},   {"copy-table", copy_table, "s"},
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
