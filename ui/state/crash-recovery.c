#include "ui/state/crash-recovery.h"

#include "core/base/files.h"
#include "ui/widgets/helpers.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#ifdef G_OS_UNIX
#include <sys/file.h>
#endif

enum {
    LEAST_DELAY_MS = 1000,
    CELLS_PER_MS = 100
};

struct _EbRecovery {
    GObject parent;
    EbDocument *waiting;
    guint timer;
    gboolean has_copy;
    gboolean has_failed;
    char *adopted;

    char *path;
    int lock; /* the worker's; −1 while there is none */
};

/* It writes `document` if there is one, and then removes `removed`. With neither, it searches. */
typedef struct {
    EbRecovery *recovery;
    EbDocument *document;
    char *removed;
} Errand;

enum {
    FOUND,
    FAILED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbRecovery, eb_recovery, G_TYPE_OBJECT)

static char *lock_path(const char *path)
{
    return g_strconcat(path, ".lock", NULL);
}

/* Returns the descriptor that holds the lock, or −1. Elsewhere than on Unix, a file that another
 * process has open cannot be removed. */
static int take_lock(const char *path)
{
    g_autofree char *name = lock_path(path);
#ifdef G_OS_UNIX
    const int lock = g_open(name, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    g_close(lock, NULL);
    return -1;
#else
    g_unlink(name);
    return g_open(name, O_RDWR | O_CREAT | O_EXCL, 0600);
#endif
}

static GFile *find_orphan(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autofree char *latest = NULL;
    gint64 latest_time = -1;

    for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf facts;
        if (!g_str_has_suffix(name, "." EB_DOCUMENT_EXTENSION) || g_stat(path, &facts) != 0 ||
            facts.st_mtime < latest_time)
            continue;
        const int lock = take_lock(path);
        if (lock < 0)
            continue;
        g_close(lock, NULL);
        g_free(latest);
        latest = g_steal_pointer(&path);
        latest_time = facts.st_mtime;
    }
    return latest != NULL ? g_file_new_for_path(latest) : NULL;
}

static gboolean write_copy(EbRecovery *self, const EbDocument *document, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(self->path);
    g_autoptr(GFile) file = g_file_new_for_path(self->path);
    g_mkdir_with_parents(folder, 0700);
    if (self->lock < 0)
        self->lock = take_lock(self->path);

    g_autoptr(GBytes) bytes = eb_document_encode(document, error);
    return bytes != NULL && eb_file_write(file, bytes, error);
}

static void remove_copy(EbRecovery *self, const char *path)
{
    g_autofree char *lock = lock_path(path);
    g_unlink(path);
    if (g_str_equal(path, self->path) && self->lock >= 0)
        g_close(g_steal_fd(&self->lock), NULL);
    g_unlink(lock);
}

static void run_errand(gpointer data, gpointer unused)
{
    g_autoptr(GTask) task = data;
    const Errand *errand = g_task_get_task_data(task);
    g_autofree char *folder = g_path_get_dirname(errand->recovery->path);
    GError *error = NULL;

    if (errand->document != NULL && !write_copy(errand->recovery, errand->document, &error)) {
        g_task_return_error(task, error);
        return;
    }
    if (errand->removed != NULL)
        remove_copy(errand->recovery, errand->removed);
    g_task_return_pointer(
        task, errand->document == NULL && errand->removed == NULL ? find_orphan(folder) : NULL,
        g_object_unref);
}

/* The errand is freed here rather than by its task, which the worker may be the last to let go of.
 */
static void on_errand_done(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autofree Errand *errand = data;
    g_autoptr(EbRecovery) self = errand->recovery;
    g_autoptr(EbDocument) document = errand->document;
    g_autofree char *removed = errand->removed;
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) orphan = g_task_propagate_pointer(G_TASK(result), &error);

    if (document == NULL && removed == NULL)
        g_signal_emit(self, signals[FOUND], 0, orphan);
    if (error != NULL && !self->has_failed)
        g_signal_emit(self, signals[FAILED], 0, error->message);
    self->has_failed |= error != NULL;
    g_application_release(g_application_get_default());
}

/* Takes `document` and `removed`. */
static void dispatch(EbRecovery *self, EbDocument *document, char *removed)
{
    static GThreadPool *worker;
    if (worker == NULL)
        worker = g_thread_pool_new(run_errand, NULL, 1, FALSE, NULL);

    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){g_object_ref(self), document, removed};
    GTask *task = g_task_new(NULL, NULL, on_errand_done, errand);
    g_task_set_task_data(task, errand, NULL);
    g_application_hold(g_application_get_default());
    g_thread_pool_push(worker, task, NULL);
}

static void on_due(gpointer data)
{
    EbRecovery *self = data;
    self->timer = 0;
    self->has_copy = TRUE;
    dispatch(self, g_steal_pointer(&self->waiting), g_strdup(self->adopted));
}

void eb_recovery_keep(EbRecovery *self, const EbDocument *document)
{
    const gboolean was_kept = self->waiting != NULL || self->has_copy;
    g_clear_pointer(&self->waiting, eb_document_unref);
    if (document != NULL) {
        const EbTable *table = document->workspace->table;
        const guint delay =
            LEAST_DELAY_MS + (guint)(table->n_rows * table->columns->len / CELLS_PER_MS);
        self->waiting = eb_document_ref(document);
        self->timer = self->timer != 0 ? self->timer : g_timeout_add_once(delay, on_due, self);
        return;
    }

    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->has_copy)
        dispatch(self, NULL, g_strdup(self->path));
    if (was_kept && self->adopted != NULL)
        dispatch(self, NULL, g_steal_pointer(&self->adopted));
    self->has_copy = FALSE;
}

void eb_recovery_search(EbRecovery *self)
{
    dispatch(self, NULL, NULL);
}

void eb_recovery_discard(EbRecovery *self, GFile *orphan)
{
    dispatch(self, NULL, g_file_get_path(orphan));
}

void eb_recovery_adopt(EbRecovery *self, GFile *orphan)
{
    g_free(self->adopted);
    self->adopted = g_file_get_path(orphan);
}

EbRecovery *eb_recovery_new(void)
{
    return g_object_new(EB_TYPE_RECOVERY, NULL);
}

static void finalize(GObject *object)
{
    EbRecovery *self = EB_RECOVERY(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->waiting, eb_document_unref);
    g_free(self->adopted);
    g_free(self->path);
    G_OBJECT_CLASS(eb_recovery_parent_class)->finalize(object);
}

static void eb_recovery_class_init(EbRecoveryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[FOUND] = eb_signal_new(class, "found", G_TYPE_FILE);
    signals[FAILED] = eb_signal_new(class, "failed", G_TYPE_STRING);
}

static void eb_recovery_init(EbRecovery *self)
{
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *name = g_strconcat(id, "." EB_DOCUMENT_EXTENSION, NULL);
    self->path = g_build_filename(g_get_user_data_dir(), "emboot", "recovery", name, NULL);
    self->lock = -1;
}
