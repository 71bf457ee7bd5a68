/* The words, values and tables of a moment of `simulate`. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_simulate_report(EbMoment *moment, GCancellable *cancellable, GError **error);
