/* A run of `select`, whose records are those of `em`. */
#pragma once

#include "core/run/job.h"

/* The EbAnalysis's `run`. */
gboolean eb_select_run(EbRun *run, GError **error);
