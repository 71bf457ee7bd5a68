/* The window's actions on the long tables of the moment on screen. Their names are public. */
#include "core/base/files.h"
#include "core/table/csv-writer.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/state/background-save.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>
#include <string.h>

#define EXPORT "export-"

/* Each is named after its table. */
static const char *const exports[] = {EXPORT "replicates", EXPORT "trace", EXPORT "matrix",
                                      EXPORT "rows",       EXPORT "curve", EXPORT "complexity"};

typedef struct {
    EbMoment *moment;
    const EbTabulation *tabulation;
} Request;

static const EbTabulation *find_tabulation(EbWindow *self, const char *name)
{
    EbLivePlots *plots = eb_window_plots(self);
    const EbMoment *moment = plots != NULL ? eb_live_plots_moment(plots) : NULL;
    return moment != NULL ? eb_moment_tabulation(moment, name) : NULL;
}

/* NULL if there is no such table. */
static Request *new_request(EbWindow *self, const char *name)
{
    const EbTabulation *tabulation = find_tabulation(self, name);
    if (tabulation == NULL)
        return NULL;

    Request *request = g_new(Request, 1);
    *request = (Request){eb_moment_ref(eb_live_plots_moment(eb_window_plots(self))), tabulation};
    return request;
}

static void free_request(gpointer data)
{
    eb_moment_unref(((Request *)data)->moment);
    g_free(data);
}

static GBytes *encode(gconstpointer data, GError **error)
{
    const Request *request = data;
    g_autoptr(EbTable) table = request->tabulation->make(request->moment, error);
    return table != NULL ? eb_csv_write_table(table, NULL, error) : NULL;
}

void eb_window_save_results(EbWindow *self, const char *name, GFile *file)
{
    Request *request = new_request(self, name);
    if (request != NULL)
        eb_save_async((EbContent){encode, request, free_request}, file, "csv",
                      eb_dataset_file(self->dataset), G_OBJECT(self), eb_window_report_saved);
}

static void on_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_save_results(EB_WINDOW(window), EB_WINDOW(window)->awaited_results, file);
}

static void export_results(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    self->awaited_results = g_intern_string(g_action_get_name(G_ACTION(action)) + strlen(EXPORT));

    g_autofree char *stem = eb_file_stem(eb_dataset_table(self->dataset)->name);
    g_autofree char *name = g_strdup_printf("%s-%s.csv", stem, self->awaited_results);
    eb_choose_file_to_save(window, _("Save as CSV"), name, on_file_chosen);
}

static void tabulate(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    const Request *request = data;
    GError *error = NULL;
    EbTable *table = request->tabulation->make(request->moment, &error);
    if (table != NULL)
        g_task_return_pointer(task, table, (GDestroyNotify)eb_table_unref);
    else
        g_task_return_error(task, error);
}

/* Data that have changed meanwhile are not overwritten. */
static void on_tabulated(GObject *unused, GAsyncResult *result, gpointer window)
{
    g_autoptr(EbWindow) self = window;
    const Request *request = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autoptr(EbTable) table = g_task_propagate_pointer(G_TASK(result), &error);
    if (self->dataset == NULL || eb_dataset_table(self->dataset) != request->moment->record->table)
        return;
    if (table == NULL) {
        eb_banner_show(self->banner, error->message);
        return;
    }
    g_autofree char *message =
        g_strdup_printf(_("Added columns at the right of the table, from “%s” on."),
                        eb_table_column(table, request->moment->record->table->columns->len)->name);
    eb_window_toast(self, message);
    eb_dataset_extend(self->dataset, table);
    eb_window_show_page(self, "data");
}

static void add_columns(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_tabulated, g_object_ref(window));
    g_task_set_task_data(task, new_request(window, "rows"), free_request);
    g_task_run_in_thread(task, tabulate);
}

static void update(EbWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++)
        eb_window_enable(self, exports[i],
                         find_tabulation(self, exports[i] + strlen(EXPORT)) != NULL);
    eb_window_enable(self, "add-columns", find_tabulation(self, "rows") != NULL);
}

void eb_window_add_long_table_actions(EbWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(exports); i++)
        g_action_map_add_action_entries(G_ACTION_MAP(self),
                                        &(GActionEntry){exports[i], export_results}, 1, self);
    g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){"add-columns", add_columns},
                                    1, self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
}
