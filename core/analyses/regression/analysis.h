/* The `regression` analysis: a line or a curve, with intervals and bands. */
#pragma once

#include "core/analyses/regression/moment.h"

extern const EbAnalysis eb_analysis_regression;
