/* The window's actions that bring data in and take them out. Their names are public. */
#include "core/base/files.h"
#include "core/run/shaping-options.h"
#include "core/table/csv-writer.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/dialogs/new-column-dialog.h"
#include "ui/state/recent-files.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>
#include <string.h>

void eb_window_open(EbWindow *self, GFile *file)
{
    eb_dataset_open_file(self->dataset, file);
}

static void begin_example(EbWindow *self, const EbExample *example)
{
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    eb_dataset_open_bytes(self->dataset, bytes, example->file);
    self->example = example;
    self->awaited_page = example->analysis;
}

static void on_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_open(EB_WINDOW(window), file);
}

static void open_file(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_choose_file_to_open(window, on_file_chosen);
}

static void open_recent(GSimpleAction *action, GVariant *uri, gpointer window)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    eb_window_open(window, file);
}

static void clear_recent(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_recent_files_clear(eb_recent_files_get());
}

static void open_example(GSimpleAction *action, GVariant *name, gpointer window)
{
    const EbExample *example = eb_example_find(g_variant_get_string(name, NULL));
    if (example != NULL)
        begin_example(window, example);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer window)
{
    g_autoptr(EbWindow) self = window;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (self->dataset == NULL)
        return;
    if (text == NULL || *text == '\0') {
        eb_banner_show(self->banner,
                       _("There is no text to paste. Copy some cells in a spreadsheet first."));
        return;
    }

    const gsize length = strlen(text);
    g_autoptr(GBytes) bytes = g_bytes_new_take(g_steal_pointer(&text), length);
    eb_dataset_paste(self->dataset, bytes);
}

static void paste(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_pasted,
                                  g_object_ref(window));
}

static void new_table(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(EbOptions) shaping = eb_options_new(&eb_shaping_options);
    eb_shaping_add_column(shaping, EB_SHAPING_DERIVE, "x", "NA");
    eb_dataset_create(EB_WINDOW(window)->dataset, _("New table"), shaping);
}

static void simulate(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_new_column_dialog_present(window, EB_WINDOW(window)->dataset, EB_COLUMN_IN_NEW_TABLE);
}

static void reload(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbDataset *dataset = EB_WINDOW(window)->dataset;
    eb_dataset_reread(dataset, eb_dataset_reading(dataset));
}

static GBytes *encode_table(gconstpointer table, GError **error)
{
    return eb_csv_write_table(table, NULL, error);
}

void eb_window_save_table(EbWindow *self, GFile *file)
{
    const EbContent content = {encode_table, eb_table_ref(eb_dataset_table(self->dataset)),
                               (GDestroyNotify)eb_table_unref};
    eb_save_async(content, file, "csv", eb_dataset_file(self->dataset), G_OBJECT(self),
                  eb_window_report_saved);
}

static void on_table_file_chosen(GtkWindow *window, GFile *file)
{
    eb_window_save_table(EB_WINDOW(window), file);
}

static void export_table(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *stem = eb_file_stem(eb_dataset_table(EB_WINDOW(window)->dataset)->name);
    g_autofree char *name = g_strdup_printf(_("%s-table.csv"), stem);
    eb_choose_file_to_save(window, _("Save Table"), name, on_table_file_chosen);
}

static void update(EbWindow *self)
{
    eb_window_enable(self, "export-table", eb_dataset_table(self->dataset) != NULL);
    eb_window_enable(self, "reload", eb_dataset_file(self->dataset) != NULL);
}

void eb_window_add_data_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"open", open_file},
        {"open-example", open_example, "s"},
        {"open-recent", open_recent, "s"},
        {"clear-recent", clear_recent},
        {"paste", paste},
        {"new-table", new_table},
        {"simulate", simulate},
        {"reload", reload},
        {"export-table", export_table},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
    eb_window_add_key(self, GDK_KEY_v, GDK_CONTROL_MASK, "paste");

    for (const EbExample *example = eb_examples; example->name != NULL; example++) {
        g_autofree char *action = g_strconcat("win.open-example::", example->name, NULL);
        g_menu_append(self->example_menu, _(example->title), action);
    }
}
