/* The words, values and tables of a moment of `regression`. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_regression_report(EbMoment *moment, GCancellable *cancellable, GError **error);
