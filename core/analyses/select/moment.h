/* A moment of `select` is one of `em`, without a step to name. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `look`. */
gboolean eb_select_look(EbMoment *moment, GCancellable *cancellable, GError **error);
