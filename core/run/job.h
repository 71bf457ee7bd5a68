/* One run of an analysis, on a thread of its own that fans out over a pool.
 *
 * The job publishes records into a slot that holds only the latest. Nothing here waits for the
 * worker but eb_job_wait() and eb_job_run(), which the main thread of the window never calls. */
#pragma once

#include "core/numeric/thread-pool.h"
#include "core/run/analysis.h"

typedef struct EbJob EbJob;

typedef struct {
    gboolean is_finished; /* the slot then holds the last record, unless there is an error */
    const GError *error;  /* owned by the job; or NULL */
    double share;         /* of the work that is done; NaN where nobody can tell */
    double seconds;       /* since the start */
    double seconds_left;  /* or NaN */
} EbJobStatus;

typedef struct {
    const EbAnalysis *analysis;
    const EbTable *table;
    const EbOptions *options;
    guint needs; /* work that only some plots ask for, in bits that the analysis defines */
    const EbRecord *previous; /* whose parts are used again as far as they fit; or NULL */
    gboolean yields;          /* the processor to threads that someone is looking at */
} EbOrder;

/* It takes its own references and copies. */
EbJob *eb_job_start(const EbOrder *order);

/* The job ends within milliseconds, with what it has as a stopped record. */
void eb_job_stop(EbJob *job);

/* Stops the job and lets go of it. Its thread tidies up by itself. */
void eb_job_abandon(EbJob *job);

EbJobStatus eb_job_status(EbJob *job);

/* Such as "42% done, 12 s left". The caller frees it. */
char *eb_job_describe(const EbJobStatus *status);

/* The record published since the last call, or NULL. The caller unrefs it. */
EbRecord *eb_job_take(EbJob *job);

/* Blocks for at most that long, and returns whether the job is finished. */
gboolean eb_job_wait(EbJob *job, double seconds);

/* Starts a job and blocks until it has its last record, which the caller unrefs. */
EbRecord *eb_job_run(const EbOrder *order, GError **error);

/* The job as its analysis sees it. All of it is borrowed. */
struct EbRun {
    EbJob *job;
    const EbAnalysis *analysis;
    const EbTable *table;
    const EbOptions *options;
    EbPool *pool;
    GCancellable *cancellable;
    guint needs;
    const EbRecord *previous;
};

/* A zeroed record of the run's analysis. `sample` may be NULL. */
EbRecord *eb_run_new_record(const EbRun *run, const EbSample *sample);

/* The sample of a column, sorted anew only if the previous record had another. */
EbSample *eb_run_sample(EbRun *run, const char *column_name, GError **error);

/* The column that an option names. */
const EbColumn *eb_run_column(const EbRun *run, guint option, GError **error);

/* Whether it is time to publish progress again. */
gboolean eb_run_is_due(const EbRun *run);

/* Both take the record and set its state. */
void eb_run_publish(EbRun *run, EbRecord *record, double share);
void eb_run_finish(EbRun *run, EbRecord *record, gboolean is_complete);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbJob, eb_job_abandon)
