#include "core/numeric/thread-pool.h"

#include <stdatomic.h>

struct EbPool {
    guint size;
    GCancellable *cancellable;
    GThreadPool *helpers; /* made when they are first needed */
    GMutex lock;
    GCond helpers_done;
    guint n_busy_helpers;
    EbPool *solo; /* NULL if this one has a single thread */
};

typedef struct {
    gsize n_tasks;
    EbTaskFunc func;
    gpointer context;
    atomic_size_t next_task;
    atomic_uint next_worker;
} Loop;

static void work(const EbPool *pool, Loop *loop)
{
    const guint worker = atomic_fetch_add(&loop->next_worker, 1);
    while (!eb_pool_is_cancelled(pool)) {
        const gsize task = atomic_fetch_add(&loop->next_task, 1);
        if (task >= loop->n_tasks)
            break;
        loop->func(task, worker, loop->context);
    }
}

static void help(gpointer loop, gpointer user_data)
{
    EbPool *pool = user_data;
    work(pool, loop);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pool->lock);
    if (--pool->n_busy_helpers == 0)
        g_cond_signal(&pool->helpers_done);
}

EbPool *eb_pool_new(guint n_threads, GCancellable *cancellable)
{
    EbPool *pool = g_new0(EbPool, 1);
    pool->size = n_threads > 0 ? n_threads : g_get_num_processors();
    g_set_object(&pool->cancellable, cancellable);
    g_mutex_init(&pool->lock);
    g_cond_init(&pool->helpers_done);
    pool->solo = pool->size > 1 ? eb_pool_new(1, cancellable) : NULL;
    return pool;
}

EbPool *eb_pool_solo(const EbPool *pool)
{
    return pool != NULL && pool->solo != NULL ? pool->solo : (EbPool *)pool;
}

void eb_pool_free(EbPool *pool)
{
    g_clear_pointer(&pool->solo, eb_pool_free);
    if (pool->helpers != NULL)
        g_thread_pool_free(pool->helpers, FALSE, TRUE);
    g_clear_object(&pool->cancellable);
    g_cond_clear(&pool->helpers_done);
    g_mutex_clear(&pool->lock);
    g_free(pool);
}

guint eb_pool_size(const EbPool *pool)
{
    return pool != NULL ? pool->size : 1;
}

gboolean eb_pool_is_cancelled(const EbPool *pool)
{
    return pool != NULL && g_cancellable_is_cancelled(pool->cancellable);
}

/* They are the pool's own, so that they have the priority of the thread that starts them. Where no
 * thread can be started, that one works alone. */
static guint start_helpers(EbPool *pool)
{
    if (pool->helpers == NULL)
        pool->helpers = g_thread_pool_new(help, pool, (int)pool->size - 1, TRUE, NULL);
    return pool->helpers != NULL ? g_thread_pool_get_num_threads(pool->helpers) : 0;
}

static void work_with_helpers(EbPool *pool, Loop *loop)
{
    const guint n_started = start_helpers(pool);
    const guint n_helpers = (guint)MIN(n_started, loop->n_tasks - 1);
    pool->n_busy_helpers = n_helpers;
    for (guint i = 0; i < n_helpers; i++)
        g_thread_pool_push(pool->helpers, loop, NULL);
    work(pool, loop);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pool->lock);
    while (pool->n_busy_helpers > 0)
        g_cond_wait(&pool->helpers_done, &pool->lock);
}

gboolean eb_pool_for(EbPool *pool, gsize n_tasks, EbTaskFunc func, gpointer context)
{
    Loop loop = {.n_tasks = n_tasks, .func = func, .context = context};
    if (eb_pool_size(pool) > 1 && n_tasks > 1)
        work_with_helpers(pool, &loop);
    else
        work(pool, &loop);
    return !eb_pool_is_cancelled(pool);
}
