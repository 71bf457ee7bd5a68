/* A run of `kmeans`, whose records are those of `em`. */
#pragma once

#include "core/run/job.h"

/* The EbAnalysis's `run`. */
gboolean eb_kmeans_run(EbRun *run, GError **error);
