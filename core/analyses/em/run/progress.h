/* A run of EM on the job's thread, as its stages see it. Private to this folder.
 *
 * Each stage adds what is asked for and is not in the results yet. When the job is cancelled it
 * leaves out what it has not finished, unless that means something as it is. */
#pragma once

#include "core/analyses/em/analysis.h"

typedef struct {
    EbRun *run;
    const EbAnalysis *analysis;
    const EbOptions *settings;
    guint needs;
    EbEmResults *results;
} EbEmRun;

/* Publishes the results if it is time to. `share` is of the stage under way, or NaN. */
void eb_em_run_publish(const EbEmRun *work, double share);

/* Whether a stage should begin: it is needed, and the job goes on. */
gboolean eb_em_run_begins(const EbEmRun *work, gboolean is_needed);

/* Fills in `refits`, which lies in the results, and publishes as it goes. */
gboolean eb_em_run_replicate(const EbEmRun *work, const EbReplicator *replicator, gsize n,
                             guint n_series, EbRefits *refits, GError **error);

static inline guint64 eb_em_run_seed(const EbEmRun *work)
{
    return eb_options_integer(work->settings, EB_EM_SEED);
}

gboolean eb_em_add_plot_data(const EbEmRun *work, GError **error);
gboolean eb_em_add_standard_errors(const EbEmRun *work, GError **error);
gboolean eb_em_add_model_comparison(const EbEmRun *work, GError **error);
