#include "ui/state/background-save.h"

#include "core/base/files.h"

#include <glib/gi18n.h>

typedef struct {
    EbContent content;
    GFile *file;
    gboolean may_replace;
    GFile *source;
    EbSavedFunc saved;
    char *stamp; /* a copy of the content's */
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    order->content.free_data(order->content.data);
    g_object_unref(order->file);
    g_clear_object(&order->source);
    g_free(order->stamp);
    g_free(order);
}

static gboolean check_unchanged(const Order *order, GError **error)
{
    g_autofree char *stamp = order->stamp != NULL ? eb_file_stamp(order->file) : NULL;
    if (stamp == NULL || g_str_equal(stamp, order->stamp))
        return TRUE;

    g_autofree char *label = eb_file_label(order->file);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                _("%s has changed since it was opened or saved here."), label);
    return FALSE;
}

static gboolean save(const Order *order, GError **error)
{
    if ((!order->may_replace && !eb_file_check_absent(order->file, error)) ||
        (order->source != NULL && !eb_file_check_differs(order->file, order->source, error)))
        return FALSE;
    if (order->content.write != NULL)
        return order->content.write(order->content.data, order->file, error);

    g_autoptr(GBytes) bytes = order->content.encode(order->content.data, error);
    return bytes != NULL && check_unchanged(order, error) &&
           eb_file_write(order->file, bytes, error);
}

static void save_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    GError *error = NULL;
    if (!save(order, &error)) {
        g_task_return_error(task, error);
        return;
    }
    char *stamp = eb_file_stamp(order->file);
    g_task_return_pointer(task, stamp != NULL ? stamp : g_strdup(""), g_free);
}

/* The owner is held here rather than by the task, which the worker may be the last to let go of. */
static void on_saved(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autoptr(GObject) owner = data;
    const Order *order = g_task_get_task_data(G_TASK(result));
    g_autofree char *base = g_file_get_basename(order->file);
    g_autofree char *name = g_filename_display_name(base);
    g_autoptr(GError) error = NULL;
    g_autofree char *stamp = g_task_propagate_pointer(G_TASK(result), &error);

    order->saved(owner, &(EbSaved){name, error, stamp});
    g_application_release(g_application_get_default());
}

void eb_save_async(EbContent content, GFile *file, const char *extension, GFile *source,
                   GObject *owner, EbSavedFunc saved)
{
    GFile *named = eb_file_with_extension(file, extension);
    Order *order = g_new(Order, 1);
    *order = (Order){content,
                     named,
                     g_file_equal(named, file),
                     source != NULL ? g_object_ref(source) : NULL,
                     saved,
                     g_strdup(content.stamp)};

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_saved, g_object_ref(owner));
    g_task_set_task_data(task, order, free_order);
    g_application_hold(g_application_get_default());
    g_task_run_in_thread(task, save_in_thread);
}
