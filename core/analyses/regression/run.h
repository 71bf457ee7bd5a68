/* A run of `regression`, and its records. */
#pragma once

#include "core/regress/regression.h"
#include "core/run/replicate-run.h"

typedef struct {
    EbReplicateRecord replicated;
    EbRegression *regression;
} EbRegressionRecord;

/* Leaves `index` as it is if `name` is empty. */
gboolean eb_regression_find_quantity(const EbRegression *regression, const char *name, guint *index,
                                     GError **error);

/* Parts of the EbAnalysis. */
gboolean eb_regression_run(EbRun *run, GError **error);
void eb_regression_clear_record(EbRecord *record);
gboolean eb_regression_outgrows(const EbRecord *record, const EbOptions *options);
