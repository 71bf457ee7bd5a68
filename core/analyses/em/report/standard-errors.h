/* The standard errors and intervals of an EM fit, side by side. They belong to its last step. */
#pragma once

#include "core/analyses/em/moment.h"
#include "core/resample/intervals.h"

/* One parameter's bootstrap so far. It owns `sorted`. */
typedef struct {
    double *sorted;
    EbBootstrapDistribution distribution;
    EbInterval intervals[EB_N_INTERVALS];
    guint shown; /* a bit for each interval that is asked for and applies */
} EbEmBootstrap;

EbEmBootstrap eb_em_bootstrap_of(const EbEmMoment *moment, EbSeMethod method, guint parameter);
void eb_em_bootstrap_clear(EbEmBootstrap *bootstrap);

void eb_em_report_standard_errors(const EbEmMoment *moment);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmBootstrap, eb_em_bootstrap_clear)
