/* A bootstrap after its first so many replicates. Its moments are EbIntervalMoment. */
#pragma once

#include "core/analyses/bootstrap/run.h"
#include "core/run/interval-moment.h"

static inline const EbBootstrap *eb_bootstrap_of(const EbIntervalMoment *moment)
{
    return &((const EbBootstrapRecord *)moment->base.record)->bootstrap;
}

/* Whether the replicates vary, but one row moves the statistic too little to tell from rounding. */
static inline gboolean eb_bootstrap_is_jackknife_lost(const EbIntervalMoment *moment)
{
    const EbJackknife *jackknife = &eb_bootstrap_of(moment)->jackknife;
    return moment->tally.final_sd > 0 && jackknife->least_se > moment->tally.final_sd / 2 &&
           jackknife->se < 2 * jackknife->least_se;
}

/* Parts of the EbAnalysis. */
gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error);
