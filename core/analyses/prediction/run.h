/* A run of `prediction`, and its records. */
#pragma once

#include "core/regress/prediction-error.h"
#include "core/run/replicate-run.h"

typedef struct {
    EbReplicateRecord replicated;
    EbAssessor *assessor;
    guint n_checkpoints;
} EbPredictionRecord;

/* Parts of the EbAnalysis. */
gboolean eb_prediction_run(EbRun *run, GError **error);
void eb_prediction_clear_record(EbRecord *record);
