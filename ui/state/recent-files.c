#include "ui/state/recent-files.h"

#include "core/base/files.h"
#include "ui/widgets/helpers.h"

#include <string.h>

struct _EbRecentFiles {
    GObject parent;
    GPtrArray *files;       /* of EbRecentFile * */
    GThreadPool *worker;    /* of one thread, so that errands are run in their order */
    GHashTable *looked_for; /* the addresses that have not answered yet */
};

/* With neither, the list is only read. */
typedef struct {
    char *added;
    gboolean clears;
} Errand;

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbRecentFiles, eb_recent_files, G_TYPE_OBJECT)

static void free_errand(gpointer data)
{
    g_free(((Errand *)data)->added);
    g_free(data);
}

static void free_file(gpointer data)
{
    EbRecentFile *file = data;
    g_free(file->uri);
    g_free(file->name);
    g_free(file->folder);
    g_free(file);
}

static char *label_folder(GFile *file)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *label = folder != NULL ? eb_file_label(folder) : g_strdup("");
    g_autofree char *home = g_strconcat(g_get_home_dir(), "/", NULL);
    g_autofree char *within = g_strconcat(label, "/", NULL);
    return g_str_has_prefix(within, home) ? g_strconcat("~", label + strlen(home) - 1, NULL)
                                          : g_steal_pointer(&label);
}

static EbRecentFile *find(const GPtrArray *files, const char *uri)
{
    for (guint i = 0; i < files->len; i++)
        if (g_str_equal(((const EbRecentFile *)files->pdata[i])->uri, uri))
            return files->pdata[i];
    return NULL;
}

static void append(GPtrArray *files, const char *uri)
{
    if (files->len == EB_MOST_RECENT_FILES || !g_utf8_validate(uri, -1, NULL) ||
        g_uri_peek_scheme(uri) == NULL || find(files, uri) != NULL)
        return;

    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    g_autofree char *base = g_file_get_basename(file);
    EbRecentFile *recent = g_new(EbRecentFile, 1);
    *recent = (EbRecentFile){g_strdup(uri), g_filename_display_name(base != NULL ? base : uri),
                             label_folder(file)};
    g_ptr_array_add(files, recent);
}

/* A list that cannot be written is not worth a message. */
static void write_list(const GPtrArray *files, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < files->len; i++)
        g_string_append_printf(text, "%s\n", ((const EbRecentFile *)files->pdata[i])->uri);
    g_mkdir_with_parents(folder, 0700);
    g_file_set_contents_full(path, text->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

static void run_errand(gpointer data, gpointer unused)
{
    g_autoptr(GTask) task = data;
    const Errand *errand = g_task_get_task_data(task);
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), "emboot", "recent-files", NULL);
    g_autofree char *text = NULL;
    const gboolean is_read = !errand->clears && g_file_get_contents(path, &text, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit(is_read ? text : "", "\n", -1);
    GPtrArray *files = g_ptr_array_new_with_free_func(free_file);

    if (errand->added != NULL)
        append(files, errand->added);
    for (char **line = lines; *line != NULL; line++)
        append(files, *line);
    if (errand->added != NULL || errand->clears)
        write_list(files, path);
    g_task_return_pointer(task, files, (GDestroyNotify)g_ptr_array_unref);
}

static void on_looked(GObject *file, GAsyncResult *result, gpointer data)
{
    g_autofree char *uri = data;
    EbRecentFiles *self = eb_recent_files_get();
    g_autoptr(GFileInfo) info = g_file_query_info_finish(G_FILE(file), result, NULL);
    EbRecentFile *recent = find(self->files, uri);

    g_hash_table_remove(self->looked_for, uri);
    if (recent == NULL || recent->is_gone == (info == NULL))
        return;
    recent->is_gone = info == NULL;
    g_signal_emit(self, changed_signal, 0);
}

/* Each file is asked for by itself and only once, so a drive that hangs holds up no other. */
static void look_for(EbRecentFiles *self, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    if (g_hash_table_add(self->looked_for, g_strdup(uri)))
        g_file_query_info_async(file, G_FILE_ATTRIBUTE_STANDARD_TYPE, G_FILE_QUERY_INFO_NONE,
                                G_PRIORITY_LOW, NULL, on_looked, g_strdup(uri));
}

static gboolean is_same(const GPtrArray *files, const GPtrArray *others)
{
    for (guint i = 0; i < MIN(files->len, others->len); i++)
        if (find(files, ((const EbRecentFile *)others->pdata[i])->uri) != files->pdata[i])
            return FALSE;
    return files->len == others->len;
}

static void on_errand_run(GObject *object, GAsyncResult *result, gpointer unused)
{
    EbRecentFiles *self = EB_RECENT_FILES(object);
    g_autoptr(GPtrArray) files = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!is_same(self->files, files)) {
        g_ptr_array_unref(self->files);
        self->files = g_steal_pointer(&files);
        g_signal_emit(self, changed_signal, 0);
    }
    for (guint i = 0; i < self->files->len; i++)
        look_for(self, eb_recent_files_nth(self, i)->uri);
    g_application_release(g_application_get_default());
}

static void send_errand(EbRecentFiles *self, Errand errand)
{
    GTask *task = g_task_new(self, NULL, on_errand_run, NULL);
    g_task_set_task_data(task, g_memdup2(&errand, sizeof errand), free_errand);
    g_application_hold(g_application_get_default());
    g_thread_pool_push(self->worker, task, NULL);
}

void eb_recent_files_add(EbRecentFiles *self, GFile *file)
{
    send_errand(self, (Errand){g_file_get_uri(file)});
}

void eb_recent_files_clear(EbRecentFiles *self)
{
    send_errand(self, (Errand){.clears = TRUE});
}

void eb_recent_files_refresh(EbRecentFiles *self)
{
    send_errand(self, (Errand){NULL});
}

const EbRecentFile *eb_recent_files_nth(EbRecentFiles *self, guint index)
{
    return index < self->files->len ? self->files->pdata[index] : NULL;
}

EbRecentFiles *eb_recent_files_get(void)
{
    static EbRecentFiles *only;
    if (only == NULL)
        only = g_object_new(EB_TYPE_RECENT_FILES, NULL);
    return only;
}

static void eb_recent_files_class_init(EbRecentFilesClass *class)
{
    changed_signal = eb_signal_new(class, "changed", G_TYPE_NONE);
}

static void eb_recent_files_init(EbRecentFiles *self)
{
    self->files = g_ptr_array_new_with_free_func(free_file);
    self->worker = g_thread_pool_new(run_errand, NULL, 1, FALSE, NULL);
    self->looked_for = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}
