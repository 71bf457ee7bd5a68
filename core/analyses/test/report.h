/* The words, values and tables of a moment of `test`. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_test_report(EbMoment *moment, GCancellable *cancellable, GError **error);
