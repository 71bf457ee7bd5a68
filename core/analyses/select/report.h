/* The report of `select`: the comparison of the models alone. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_select_report(EbMoment *moment, GCancellable *cancellable, GError **error);
