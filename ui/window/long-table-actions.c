/* The window's actions on the long tables of the moment on screen. Their names are public. */
#include "core/analyses/em/analysis.h"
#include "core/base/memory.h"
#include "core/run/report-output.h"
#include "core/table/csv-writer.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/window/partial-results.h"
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
    gboolean is_partial;
} Request;

/* EM's long tables are of its whole run, wherever the page stands. */
static EbShareScope scope_of(EbLivePlots *plots)
{
    return eb_live_plots_analysis(plots) == &eb_analysis_em ? EB_SHARE_RUN : EB_SHARE_MOMENT;
}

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

    EbLivePlots *plots = eb_window_plots(self);
    const EbMoment *moment = eb_live_plots_moment(plots);
    Request *request = g_new(Request, 1);
    *request =
        (Request){eb_moment_ref(moment), tabulation, eb_share_is_partial(moment, scope_of(plots))};
    return request;
}

static void free_request(gpointer data)
{
    eb_moment_unref(((Request *)data)->moment);
    g_free(data);
}

/* CSV has no place for a remark, and a column also survives sorting and filtering. */
static gboolean mark_as_partial(EbTable *table, const EbMoment *moment, GError **error)
{
    double *values = eb_try_new_doubles(table->n_rows, error);
    if (values == NULL)
        return FALSE;

    memset(values, 0, table->n_rows * sizeof *values);
    GPtrArray *levels = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(levels, eb_write_partial_note(moment));
    g_autofree char *name = g_strdup("partial");
    for (guint i = 2; eb_table_find(table, name, NULL) != NULL; i++) {
        g_free(name);
        name = g_strdup_printf("partial%u", i);
    }
    eb_table_add(table, eb_column_new(name, values, table->n_rows, levels));
    return TRUE;
}

static EbTable *make_table(const Request *request, GError **error)
{
    g_autoptr(EbTable) table = request->tabulation->make(request->moment, error);
    return table != NULL && (!request->is_partial || mark_as_partial(table, request->moment, error))
               ? g_steal_pointer(&table)
               : NULL;
}

static GBytes *encode(gconstpointer data, GError **error)
{
    g_autoptr(EbTable) table = make_table(data, error);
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

static void choose_file(EbWindow *self, const char *table)
{
    g_autofree char *name =
        eb_window_name_file(self, scope_of(eb_window_plots(self)), table, "csv");
    self->awaited_results = g_intern_string(table);
    eb_choose_file_to_save(GTK_WINDOW(self), _("Save as CSV"), name, on_file_chosen);
}

static void export_results(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_share(window, scope_of(eb_window_plots(window)), choose_file,
                    g_action_get_name(G_ACTION(action)) + strlen(EXPORT));
}

static void tabulate(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;
    EbTable *table = make_table(data, &error);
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

static void order_columns(EbWindow *self, const char *table)
{
    Request *request = new_request(self, table);
    if (request == NULL)
        return;

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_tabulated, g_object_ref(self));
    g_task_set_task_data(task, request, free_request);
    g_task_run_in_thread(task, tabulate);
}

static void add_columns(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_share(window, scope_of(eb_window_plots(window)), order_columns, "rows");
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
