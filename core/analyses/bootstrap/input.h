/* From the bootstrap's options to a resampler, with the refusals on the way. */
#pragma once

#include "core/resample/resampler.h"
#include "core/run/job.h"

/* The caller unrefs it. */
EbResampler *eb_bootstrap_set_up(EbRun *run, gboolean *is_distribution_typed, GError **error);
