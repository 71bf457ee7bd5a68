/* A test after its first so many replicates. */
#pragma once

#include "core/analyses/test/input.h"
#include "core/run/replicate-run.h"

/* On the way to a run's end, there is no p before so many replicates. */
#define EB_FEWEST_FOR_P 100

typedef struct {
    EbMoment base;
    const EbTestData *data;
    EbAlternative alternative;
    EbReplicateHistogram tally;
    EbHistogram extreme; /* the replicates that count toward p, in the same bins */
    gsize n_defined;
    gsize n_extreme;
    gsize n_infinite; /* among the extreme */
    double p;
} EbTestMoment;

/* Parts of the EbAnalysis. */
gboolean eb_test_look(EbMoment *moment, GCancellable *cancellable, GError **error);
