/* The words, values and tables of a moment of `bootstrap`. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_bootstrap_report(EbMoment *moment, GCancellable *cancellable, GError **error);
