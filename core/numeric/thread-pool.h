/* The parallel loop. A pool belongs to one job: it holds the job's share of threads and its
 * cancellable. Wherever a pool is taken, NULL means "on this thread, never cancelled".
 *
 * Tasks run in any order. To get the same result on any number of threads, give each task its own
 * slot for output and combine the slots in order. */
#pragma once

#include <gio/gio.h>

typedef struct EbPool EbPool;

/* `worker` is below eb_pool_size() and unique among running tasks: use it to pick scratch space. */
typedef void (*EbTaskFunc)(gsize task, guint worker, gpointer context);

/* With `n_threads` 0, one thread for each core. `cancellable` may be NULL. */
EbPool *eb_pool_new(guint n_threads, GCancellable *cancellable);
void eb_pool_free(EbPool *pool);

/* For the tasks of `pool`, which owns it: a pool that runs on the calling thread and is cancelled
 * along with it. Any number of threads may use it at once. */
EbPool *eb_pool_solo(const EbPool *pool);

guint eb_pool_size(const EbPool *pool);
gboolean eb_pool_is_cancelled(const EbPool *pool);

/* Runs the tasks, the calling thread among the workers, and waits for them. Returns FALSE if the
 * job was cancelled, in which case some may not have run. A task must not call it on this pool. */
gboolean eb_pool_for(EbPool *pool, gsize n_tasks, EbTaskFunc func, gpointer context);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPool, eb_pool_free)
