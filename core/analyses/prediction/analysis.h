/* The `prediction` analysis: the error of a learner on new rows, and bagging. */
#pragma once

#include "core/analyses/prediction/moment.h"

extern const EbAnalysis eb_analysis_prediction;
