/* The options of `regression`, and what they mean. */
#pragma once

#include "core/run/learner-options.h"

typedef enum {
    EB_REGRESSION_SCHEME = EB_LEARNING_N_OPTIONS,
    EB_REGRESSION_AT,
    EB_REGRESSION_QUANTITY,
    EB_REGRESSION_REPLICATES,
    EB_REGRESSION_LEVEL,
    EB_REGRESSION_VARIANCES,
    EB_REGRESSION_BANDS,
    EB_REGRESSION_INTERVALS,
    EB_REGRESSION_CONSTRUCTION,
    EB_REGRESSION_STAGE,
    EB_REGRESSION_AGAINST,
    EB_REGRESSION_RESAMPLE,
    EB_REGRESSION_BINS,
    EB_REGRESSION_SEED,
    EB_REGRESSION_THREADS,
    EB_REGRESSION_N_OPTIONS
} EbRegressionOption;

extern const EbChoice eb_band_choices[];

gboolean eb_regression_is_tuned(const EbOptions *options);
gboolean eb_regression_is_studentized(const EbOptions *options);
EbCurve eb_regression_curve_of(const EbOptions *options);

/* The places that “at” names, each once. The caller frees them. */
char **eb_regression_list_places(const EbOptions *options);

/* To a step that the eye can tell, and within the data. */
EbNumberText eb_regression_round_place(const EbColumn *column, double x);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_regression_options(void);
gboolean eb_regression_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_regression_adapt(EbOptions *options, guint changed);
