#include "core/run/job.h"

#include "core/base/memory.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

/* An analysis needs about so many more columns, and one for each thread. */
enum {
    WORKING_COLUMNS = 5
};

/* Work is published between its batches, so this is less than a frame, for each to have news. */
static const gint64 publishing_interval = 10 * G_TIME_SPAN_MILLISECOND;

/* Quicker work shows only its end, which a picture of its middle would delay. */
static const gint64 quiet_start = 30 * G_TIME_SPAN_MILLISECOND;

struct EbJob {
    /* Set before the thread starts, and then its alone. */
    const EbAnalysis *analysis;
    EbTable *table;
    EbOptions *options;
    guint needs;
    gboolean yields;
    EbRecord *previous;
    gint64 published_at;

    /* Constant. */
    GCancellable *cancellable;
    gint64 started_at;

    /* Behind the lock. */
    GMutex lock;
    GCond finished;
    EbRecord *slot;
    double share;
    gboolean is_finished;
    GError *error;
};

static void clear_job(gpointer data)
{
    EbJob *job = data;
    eb_table_unref(job->table);
    eb_options_free(job->options);
    g_clear_pointer(&job->previous, eb_record_unref);
    g_object_unref(job->cancellable);
    g_mutex_clear(&job->lock);
    g_cond_clear(&job->finished);
    g_clear_pointer(&job->slot, eb_record_unref);
    g_clear_error(&job->error);
}

static gboolean run_analysis(EbJob *job, GError **error)
{
    if (job->analysis->complete != NULL &&
        !job->analysis->complete(job->options, job->table, error))
        return FALSE;

    guint index = 0;
    const gboolean has_threads = eb_options_find(job->options, "threads", &index);
    const guint n_threads = has_threads ? (guint)eb_options_integer(job->options, index) : 0;
    g_autoptr(EbPool) pool = eb_pool_new(n_threads, job->cancellable);
    if (!eb_check_room(job->table->n_rows * sizeof(double) * (WORKING_COLUMNS + eb_pool_size(pool)),
                       error))
        return FALSE;

    EbRun run = {job,  job->analysis,    job->table, job->options,
                 pool, job->cancellable, job->needs, job->previous};
    return job->analysis->run(&run, error);
}

/* Only Linux has a priority for each thread. */
static void lower_priority(void)
{
#ifdef __linux__
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
#endif
}

static gpointer work(gpointer data)
{
    EbJob *job = data;
    GError *error = NULL;
    if (job->yields)
        lower_priority();
    run_analysis(job, &error);

    g_mutex_lock(&job->lock);
    job->error = error;
    job->is_finished = TRUE;
    g_cond_broadcast(&job->finished);
    g_mutex_unlock(&job->lock);
    g_atomic_rc_box_release_full(job, clear_job);
    return NULL;
}

EbJob *eb_job_start(const EbOrder *order)
{
    EbJob *job = g_atomic_rc_box_new0(EbJob);
    job->analysis = order->analysis;
    job->table = eb_table_ref(order->table);
    job->options = eb_options_copy(order->options);
    job->needs = order->needs;
    job->yields = order->yields;
    job->previous = order->previous != NULL ? eb_record_ref(order->previous) : NULL;
    job->cancellable = g_cancellable_new();
    job->started_at = job->published_at = g_get_monotonic_time();
    job->share = NAN;
    g_mutex_init(&job->lock);
    g_cond_init(&job->finished);

    GThread *thread =
        g_thread_try_new(job->analysis->name, work, g_atomic_rc_box_acquire(job), &job->error);
    if (thread != NULL) {
        g_thread_unref(thread);
    } else {
        job->is_finished = TRUE;
        g_atomic_rc_box_release(job);
    }
    return job;
}

void eb_job_stop(EbJob *job)
{
    g_cancellable_cancel(job->cancellable);
}

void eb_job_abandon(EbJob *job)
{
    eb_job_stop(job);
    g_atomic_rc_box_release_full(job, clear_job);
}

EbJobStatus eb_job_status(EbJob *job)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    const double seconds = (double)(g_get_monotonic_time() - job->started_at) / G_USEC_PER_SEC;
    return (EbJobStatus){
        .is_finished = job->is_finished,
        .error = job->error,
        .share = job->share,
        .seconds = seconds,
        .seconds_left = job->share > 0 ? seconds * (1 - job->share) / job->share : NAN,
    };
}

char *eb_job_describe(const EbJobStatus *status)
{
    if (isnan(status->seconds_left))
        return g_strdup_printf(_("Working for %.0f s"), status->seconds);

    const double percent = floor(100 * status->share);
    if (status->seconds_left > 100)
        return g_strdup_printf(_("%.0f%% done, %.0f min left"), percent, status->seconds_left / 60);
    return g_strdup_printf(_("%.0f%% done, %.0f s left"), percent, ceil(status->seconds_left));
}

EbRecord *eb_job_take(EbJob *job)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return g_steal_pointer(&job->slot);
}

gboolean eb_job_wait(EbJob *job, double seconds)
{
    const gint64 until = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    while (!job->is_finished)
        if (!g_cond_wait_until(&job->finished, &job->lock, until))
            break;
    return job->is_finished;
}

EbRecord *eb_job_run(const EbOrder *order, GError **error)
{
    g_autoptr(EbJob) job = eb_job_start(order);
    while (!eb_job_wait(job, 60))
        continue;
    if (job->error == NULL)
        return eb_job_take(job);
    g_propagate_error(error, g_error_copy(job->error));
    return NULL;
}

EbRecord *eb_run_new_record(const EbRun *run, const EbSample *sample)
{
    return eb_record_new(run->analysis, run->table, run->options, sample);
}

EbSample *eb_run_sample(EbRun *run, const char *column_name, GError **error)
{
    const EbColumn *column = eb_table_find(run->table, column_name, error);
    const EbSample *known = run->previous != NULL ? run->previous->sample : NULL;
    if (column == NULL)
        return NULL;
    return known != NULL && known->column == column
               ? eb_sample_ref(known)
               : eb_sample_new(column, run->cancellable, error);
}

const EbColumn *eb_run_column(const EbRun *run, guint option, GError **error)
{
    g_autofree char *name = eb_unquote_name(eb_options_text(run->options, option));
    return eb_table_find(run->table, name, error);
}

gboolean eb_run_is_due(const EbRun *run)
{
    const gint64 now = g_get_monotonic_time();
    return now - run->job->started_at >= quiet_start &&
           now - run->job->published_at >= publishing_interval;
}

static void fill_slot(EbJob *job, EbRecord *record, double share)
{
    job->published_at = g_get_monotonic_time();
    record->needs = job->needs;

    g_mutex_lock(&job->lock);
    EbRecord *unread = job->slot;
    job->slot = record;
    job->share = share;
    g_mutex_unlock(&job->lock);
    g_clear_pointer(&unread, eb_record_unref);
}

void eb_run_publish(EbRun *run, EbRecord *record, double share)
{
    record->state = EB_RECORD_RUNNING;
    fill_slot(run->job, record, share);
}

void eb_run_finish(EbRun *run, EbRecord *record, gboolean is_complete)
{
    record->state = is_complete ? EB_RECORD_DONE : EB_RECORD_STOPPED;
    fill_slot(run->job, record, 1);
}
