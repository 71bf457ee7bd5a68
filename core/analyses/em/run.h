/* A run of EM: what it can keep of the last one, the fit, and then the stages in run/. */
#pragma once

#include "core/run/job.h"

/* For an analysis that is `em` behind other options. `needs` are of EbEmNeed. */
gboolean eb_em_run_as(EbRun *run, const EbOptions *settings, guint needs, GError **error);

/* Parts of the EbAnalysis. */
gboolean eb_em_run(EbRun *run, GError **error);
gboolean eb_em_outgrows(const EbRecord *record, const EbOptions *options);
void eb_em_clear_record(EbRecord *record);
