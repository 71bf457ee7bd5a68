/* The words, values and tables of a moment of `prediction`. */
#pragma once

#include "core/analyses/prediction/moment.h"

/* The EbAnalysis's `report`. */
gboolean eb_prediction_report(EbMoment *moment, GCancellable *cancellable, GError **error);

/* For a response of two classes, the one whose share is predicted; otherwise NULL. The caller frees
 * it. */
char *eb_predicted_class(const EbLearner *learner);

/* Such as "Mean squared error"; translated. */
const char *eb_loss_title(EbLoss loss);

/* To the digits that are the same for every estimate and moment. */
EbNumberText eb_prediction_format(const EbPredictionMoment *moment, EbRiskKind kind);
