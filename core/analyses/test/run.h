/* A run of `test`, and its records. */
#pragma once

#include "core/analyses/test/input.h"
#include "core/run/replicate-run.h"

typedef struct {
    EbReplicateRecord replicated;
    EbTestData *data;
} EbTestRecord;

/* Parts of the EbAnalysis. */
gboolean eb_test_run(EbRun *run, GError **error);
void eb_test_clear_record(EbRecord *record);
