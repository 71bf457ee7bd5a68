/* A run of EM on the job's thread, as its stages see it. Private to this folder.
 *
 * Each stage adds what is asked for and is not in the study yet. When the job is cancelled it
 * leaves out what it has not finished, unless that means something as it is. */
#pragma once

#include "core/analyses/em/analysis.h"

typedef struct {
    EbRun *run;
    const EbAnalysis *analysis;
    const EbOptions *settings;
    guint needs;
    EbEmStudy *study;
} EbEmWork;

/* Publishes the study if it is time to. `share` is of the stage under way, or NaN. */
void eb_em_work_publish(const EbEmWork *work, double share);

/* Whether a stage should begin: it is needed, and the job goes on. */
gboolean eb_em_work_begins(const EbEmWork *work, gboolean is_needed);

/* Fills in `refits`, which lies in the study, and publishes as it goes. */
gboolean eb_em_work_replicate(const EbEmWork *work, const EbReplicator *replicator, gsize n,
                              guint n_series, EbRefits *refits, GError **error);

static inline guint64 eb_em_work_seed(const EbEmWork *work)
{
    return eb_options_integer(work->settings, EB_EM_SEED);
}

gboolean eb_em_work_explain(const EbEmWork *work, GError **error);
gboolean eb_em_work_measure(const EbEmWork *work, GError **error);
gboolean eb_em_work_select(const EbEmWork *work, GError **error);
