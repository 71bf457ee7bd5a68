/* The `prediction` analysis. */
#pragma once

#include "core/regress/prediction-error.h"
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

typedef struct {
    EbReplicateRecord replicated;
    EbAssessor *assessor;
    guint n_checkpoints;
} EbPredictionRecord;

/* It stands at the last checkpoint that its position has reached. A click steers to a complexity.
 */
typedef struct {
    EbMoment base;
    const EbAssessor *assessor;
    const EbAssessment *now;
    const EbAssessment *last; /* of the record */
} EbPredictionMoment;

extern const EbAnalysis eb_analysis_prediction;
extern const EbChoice eb_risk_choices[];

gboolean eb_prediction_is_tuned(const EbOptions *options);

/* For a response of two classes, the one whose share is predicted; otherwise NULL. The caller frees
 * it. */
char *eb_predicted_class(const EbLearner *learner);

/* Such as "Mean squared error"; translated. */
const char *eb_loss_title(EbLoss loss);

/* To the digits that are the same for every estimate and moment. */
EbNumberText eb_prediction_format(const EbPredictionMoment *moment, EbRiskKind kind);

/* Parts of the analysis that have files of their own. */
extern const EbTabulation eb_prediction_tabulations[];
void eb_prediction_report(EbPredictionMoment *moment);
