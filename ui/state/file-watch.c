#include "ui/state/file-watch.h"

#include "core/base/files.h"
#include "ui/widgets/helpers.h"

struct _EbFileWatch {
    GObject parent;
    GFile *file;
    char *known; /* stamp */
    char *seen;  /* the latest; NULL if the file has gone */
    GFileMonitor *monitor;
    GCancellable *looking;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbFileWatch, eb_file_watch, G_TYPE_OBJECT)

static void look(GTask *task, gpointer unused, gpointer file, GCancellable *cancellable)
{
    g_task_return_pointer(task, eb_file_stamp(file), g_free);
}

/* A cancelled call may outlive its watch, and so must not touch it. */
static void on_looked(GObject *unused, GAsyncResult *result, gpointer data)
{
    EbFileWatch *self = data;
    g_autoptr(GError) cancellation = NULL;
    g_autofree char *stamp = g_task_propagate_pointer(G_TASK(result), &cancellation);
    if (cancellation != NULL || g_strcmp0(stamp, self->seen) == 0)
        return;

    g_free(self->seen);
    self->seen = g_steal_pointer(&stamp);
    g_signal_emit(self, changed_signal, 0);
}

static void stop_looking(EbFileWatch *self)
{
    g_cancellable_cancel(self->looking);
    g_clear_object(&self->looking);
}

void eb_file_watch_check(EbFileWatch *self)
{
    if (self->file == NULL)
        return;

    stop_looking(self);
    self->looking = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->looking, on_looked, self);
    g_task_set_task_data(task, g_object_ref(self->file), g_object_unref);
    g_task_run_in_thread(task, look);
}

/* A file that is still being written is not worth reading again yet. */
static void on_news(EbFileWatch *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event != G_FILE_MONITOR_EVENT_CHANGED && event != G_FILE_MONITOR_EVENT_CREATED)
        eb_file_watch_check(self);
}

static void forget(EbFileWatch *self)
{
    stop_looking(self);
    if (self->monitor != NULL)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_clear_object(&self->file);
    g_clear_pointer(&self->known, g_free);
    g_clear_pointer(&self->seen, g_free);
}

void eb_file_watch_set(EbFileWatch *self, GFile *file, const char *stamp)
{
    if (file == self->file && g_strcmp0(stamp, self->known) == 0)
        return;
    forget(self);
    if (file == NULL || stamp == NULL)
        return;

    self->file = g_object_ref(file);
    self->known = g_strdup(stamp);
    self->seen = g_strdup(stamp);
    if (g_file_is_native(file))
        self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_news), self,
                                G_CONNECT_SWAPPED);
}

EbFileState eb_file_watch_state(EbFileWatch *self)
{
    if (g_strcmp0(self->seen, self->known) == 0)
        return EB_FILE_AS_KNOWN;
    return self->seen != NULL ? EB_FILE_CHANGED : EB_FILE_GONE;
}

EbFileWatch *eb_file_watch_new(void)
{
    return g_object_new(EB_TYPE_FILE_WATCH, NULL);
}

static void finalize(GObject *object)
{
    forget(EB_FILE_WATCH(object));
    G_OBJECT_CLASS(eb_file_watch_parent_class)->finalize(object);
}

static void eb_file_watch_class_init(EbFileWatchClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = eb_signal_new(class, "changed", G_TYPE_NONE);
}

static void eb_file_watch_init(EbFileWatch *self)
{
}
