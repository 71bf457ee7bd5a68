/* The options of `prediction`, and what they mean. */
#pragma once

#include "core/run/learner-options.h"

typedef enum {
    EB_PREDICTION_PREDICTORS_USED = EB_LEARNING_N_OPTIONS,
    EB_PREDICTION_NEIGHBOURS,
    EB_PREDICTION_DEPTH,
    EB_PREDICTION_LEAF_SIZE,
    EB_PREDICTION_LOSS,
    EB_PREDICTION_REPLICATES,
    EB_PREDICTION_ERRORS,
    EB_PREDICTION_SEED,
    EB_PREDICTION_THREADS,
    EB_PREDICTION_N_OPTIONS
} EbPredictionOption;

extern const EbChoice eb_risk_choices[];

/* The option that says how flexible the chosen learner is. */
guint eb_prediction_complexity_option(const EbOptions *options);
gboolean eb_prediction_is_tuned(const EbOptions *options);
gboolean eb_prediction_has_text_response(const EbOptions *options, const EbTable *table);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_prediction_options(void);
gboolean eb_prediction_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_prediction_adapt(EbOptions *options, guint changed);
