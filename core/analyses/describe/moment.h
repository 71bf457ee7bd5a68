/* `describe` has no timeline, so its one moment is a plain EbMoment. */
#pragma once

#include "core/run/analysis.h"

/* Parts of the EbAnalysis. */
gboolean eb_describe_look(EbMoment *moment, GCancellable *cancellable, GError **error);
