/* A run of EM on the job's thread, as its stages see it. Private to this folder.
 *
 * Each stage adds what is asked for and is not in the results yet. When the job is cancelled it
 * leaves out what it has not finished, unless that means something as it is. */
#pragma once

#include "core/analyses/em/options/design.h"
#include "core/analyses/em/results.h"

typedef struct {
    EbRun *run;

    const EbOptions *settings;
    guint needs;
    EbEmResults *results;
} EbEmRun;

/* A new record of the results, with `fit` as theirs. */
EbRecord *eb_em_run_snapshot(const EbEmRun *work, const EbEmFit *fit);

/* Publishes the results if it is time to. `share` is of the stage under way, or NaN. */
void eb_em_run_publish(const EbEmRun *work, double share);

/* Whether a stage should begin: it is needed, and the job goes on. */
gboolean eb_em_run_begins(const EbEmRun *work, gboolean is_needed);

/* Fills in `refits`, which lies in the results, and publishes as it goes. */
gboolean eb_em_run_replicate(const EbEmRun *work, const EbReplicator *replicator, gsize n,
                             guint n_series, EbRefits *refits, GError **error);

static inline guint eb_em_run_n_starts(const EbEmRun *work)
{
    return (guint)eb_options_integer(work->settings, EB_EM_STARTS);
}

static inline guint64 eb_em_run_seed(const EbEmRun *work)
{
    return eb_options_integer(work->settings, EB_EM_SEED);
}
