#include "ui/dataset.h"

#include "core/analysis/reading.h"
#include "core/table/reader.h"
#include "ui/widgets.h"

/* Where a table comes from, and how it is read. Immutable and reference-counted. */
typedef struct {
    GFile *file; /* or else */
    GBytes *bytes;
    EbOptions *reading;
    EbSource *source;
    gboolean is_new;
} Origin;

struct _EbDataset {
    GObject parent;
    Origin *origin;
    EbTable *table;

    Origin *pending;
    GCancellable *cancellable;
    gint64 started_at;
};

enum {
    REPLACED,
    CHANGED,
    FAILED,
    BUSY,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbDataset, eb_dataset, G_TYPE_OBJECT)

static Origin *new_origin(GFile *file, GBytes *bytes, const char *name, const EbOptions *reading)
{
    Origin *origin = g_atomic_rc_box_new0(Origin);
    origin->file = file != NULL ? g_object_ref(file) : NULL;
    origin->bytes = bytes != NULL ? g_bytes_ref(bytes) : NULL;
    origin->source =
        file != NULL ? eb_source_new_for_file(file) : eb_source_new_for_bytes(bytes, name);
    origin->is_new = reading == NULL;
    origin->reading =
        reading != NULL ? eb_options_copy(reading) : eb_options_new(&eb_reading_options);
    return origin;
}

static void clear_origin(gpointer data)
{
    Origin *origin = data;
    g_clear_object(&origin->file);
    g_clear_pointer(&origin->bytes, g_bytes_unref);
    eb_options_free(origin->reading);
    eb_source_unref(origin->source);
}

static void release_origin(gpointer origin)
{
    g_atomic_rc_box_release_full(origin, clear_origin);
}

static void read_in_thread(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Origin *origin = data;
    const EbReadSettings settings = eb_reading_settings(origin->reading);
    GError *error = NULL;
    EbTable *table = eb_table_read(origin->source, &settings, cancellable, &error);

    if (table != NULL)
        g_task_return_pointer(task, table, (GDestroyNotify)eb_table_unref);
    else
        g_task_return_error(task, error);
}

static void forget_pending(EbDataset *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_pointer(&self->pending, release_origin);
}

/* A cancelled call may outlive its dataset, and so must not touch it. */
static void on_read(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    EbTable *table = g_task_propagate_pointer(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;

    EbDataset *self = data;
    if (table != NULL) {
        g_clear_pointer(&self->table, eb_table_unref);
        g_clear_pointer(&self->origin, release_origin);
        self->table = table;
        self->origin = g_steal_pointer(&self->pending);
    }
    eb_dataset_cancel(self);
    if (table == NULL) {
        g_signal_emit(self, signals[FAILED], 0, error->message);
        return;
    }
    if (self->origin->is_new)
        g_signal_emit(self, signals[REPLACED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void start_reading(EbDataset *self, Origin *origin)
{
    forget_pending(self);
    self->pending = origin;
    self->cancellable = g_cancellable_new();
    self->started_at = g_get_monotonic_time();

    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, on_read, self);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(origin), release_origin);
    g_task_run_in_thread(task, read_in_thread);
    g_signal_emit(self, signals[BUSY], 0);
}

EbDataset *eb_dataset_new(void)
{
    return g_object_new(EB_TYPE_DATASET, NULL);
}

void eb_dataset_open_file(EbDataset *self, GFile *file)
{
    start_reading(self, new_origin(file, NULL, NULL, NULL));
}

void eb_dataset_open_bytes(EbDataset *self, GBytes *bytes, const char *name)
{
    start_reading(self, new_origin(NULL, bytes, name, NULL));
}

void eb_dataset_reread(EbDataset *self, const EbOptions *reading)
{
    const Origin *origin = self->origin;
    g_return_if_fail(origin != NULL);
    start_reading(self,
                  new_origin(origin->file, origin->bytes, eb_source_name(origin->source), reading));
}

void eb_dataset_cancel(EbDataset *self)
{
    forget_pending(self);
    g_signal_emit(self, signals[BUSY], 0);
}

const EbTable *eb_dataset_table(EbDataset *self)
{
    return self->table;
}

const EbOptions *eb_dataset_reading(EbDataset *self)
{
    return self->origin != NULL ? self->origin->reading : NULL;
}

GFile *eb_dataset_file(EbDataset *self)
{
    return self->origin != NULL ? self->origin->file : NULL;
}

EbDatasetProgress eb_dataset_progress(EbDataset *self)
{
    if (self->pending == NULL)
        return (EbDatasetProgress){NULL};
    return (EbDatasetProgress){
        eb_source_name(self->pending->source), eb_source_progress(self->pending->source),
        (double)(g_get_monotonic_time() - self->started_at) / G_USEC_PER_SEC};
}

static void finalize(GObject *object)
{
    EbDataset *self = EB_DATASET(object);
    forget_pending(self);
    g_clear_pointer(&self->origin, release_origin);
    g_clear_pointer(&self->table, eb_table_unref);
    G_OBJECT_CLASS(eb_dataset_parent_class)->finalize(object);
}

static void eb_dataset_class_init(EbDatasetClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[REPLACED] = eb_signal_new(class, "replaced", G_TYPE_NONE);
    signals[CHANGED] = eb_signal_new(class, "changed", G_TYPE_NONE);
    signals[FAILED] = eb_signal_new(class, "failed", G_TYPE_STRING);
    signals[BUSY] = eb_signal_new(class, "busy", G_TYPE_NONE);
}

static void eb_dataset_init(EbDataset *self)
{
}
