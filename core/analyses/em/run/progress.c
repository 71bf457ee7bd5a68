#include "core/analyses/em/run/progress.h"

EbRecord *eb_em_run_snapshot(const EbEmRun *work, const EbEmFit *fit)
{
    EbEmRecord *record = (EbEmRecord *)eb_run_new_record(work->run, work->results->input->sample);
    record->base.last_step = 2 * fit->n_iterations;
    record->settings = eb_options_copy(work->settings);
    record->results = eb_em_results_copy(work->results);
    eb_em_fit_clear(&record->results->fit);
    record->results->fit = eb_em_fit_copy(fit);
    return &record->base;
}

void eb_em_run_publish(const EbEmRun *work, double share)
{
    if (eb_run_is_due(work->run))
        eb_run_publish(work->run, eb_em_run_snapshot(work, &work->results->fit), share);
}

gboolean eb_em_run_begins(const EbEmRun *work, gboolean is_needed)
{
    return is_needed && !eb_pool_is_cancelled(work->run->pool);
}

typedef struct {
    const EbEmRun *work;
    EbRefits *refits;
} Replication;

static void publish_refits(gsize n_done, gpointer data)
{
    const Replication *replication = data;
    replication->refits->n_done = n_done;
    eb_em_run_publish(replication->work,
                      (double)n_done / (double)replication->refits->replicates->capacity);
}

gboolean eb_em_run_replicate(const EbEmRun *work, const EbReplicator *replicator, gsize n,
                             guint n_series, EbRefits *refits, GError **error)
{
    eb_refits_clear(refits);
    refits->replicates = eb_replicates_new(n, n_series, error);
    return refits->replicates != NULL &&
           eb_replicates_fill(refits->replicates, replicator, work->run->pool, publish_refits,
                              &(Replication){work, refits}, &refits->n_done, error);
}
