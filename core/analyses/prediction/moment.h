/* An assessment of a learner after its first so many replicates. */
#pragma once

#include "core/regress/prediction-error.h"
#include "core/run/analysis.h"

/* It stands at the last checkpoint that its position has reached. A click steers to a complexity.
 */
typedef struct {
    EbMoment base;
    const EbAssessor *assessor;
    const EbAssessment *now;
    const EbAssessment *last; /* of the record */
} EbPredictionMoment;

/* Parts of the EbAnalysis. */
gboolean eb_prediction_look(EbMoment *moment, GCancellable *cancellable, GError **error);
gboolean eb_prediction_steer(const EbMoment *moment, const EbSteering *steering,
                             EbOptions *options);
