/* Waiting for a job, with a line of progress on standard error if that is a terminal. */
#pragma once

#include "core/run/job.h"

/* The job's last record, or NULL and its error. */
EbRecord *eb_wait_with_progress(EbJob *job, GError **error);
