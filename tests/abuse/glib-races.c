/* GLib's locks are futexes, which ThreadSanitizer cannot see. The linker sends our calls through
 * these, which tell it of the order that each call guarantees. */
#include <glib.h>

void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex)
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_cond_wait(cond, mutex);
    __tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *cond, GMutex *mutex, gint64 end_time)
{
    __tsan_release(mutex);
    const gboolean is_signalled = __real_g_cond_wait_until(cond, mutex, end_time);
    __tsan_acquire(mutex);
    return is_signalled;
}

WRAP(void, g_once_init_leave, volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    __real_g_once_init_leave(location, result);
}

/* The core has one function for all its thread pools. */
static _Atomic GFunc pool_func;

static void run_pushed(gpointer data, gpointer user_data)
{
    __tsan_acquire(data);
    pool_func(data, user_data);
}

WRAP(GThreadPool *, g_thread_pool_new, GFunc func, gpointer user_data, int most_threads,
     gboolean is_exclusive, GError **error)
{
    pool_func = func;
    return __real_g_thread_pool_new(run_pushed, user_data, most_threads, is_exclusive, error);
}

WRAP(gboolean, g_thread_pool_push, GThreadPool *pool, gpointer data, GError **error)
{
    __tsan_release(data);
    return __real_g_thread_pool_push(pool, data, error);
}

static _Thread_local GDestroyNotify box_clear;

static void clear_box(gpointer box)
{
    __tsan_acquire(box);
    box_clear(box);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    __tsan_release(box);
    box_clear = clear;
    __real_g_atomic_rc_box_release_full(box, clear_box);
}
