/* A bootstrap after its first so many replicates. Its moments are EbIntervalMoment. */
#pragma once

#include "core/analyses/bootstrap/run.h"
#include "core/run/interval-moment.h"

static inline const EbBootstrap *eb_bootstrap_of(const EbIntervalMoment *moment)
{
    return &((const EbBootstrapRecord *)moment->base.record)->bootstrap;
}

/* Parts of the EbAnalysis. */
gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error);
