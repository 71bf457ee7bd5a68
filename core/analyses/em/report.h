/* The words, values and tables of a moment of `em`, from the parts in report/. */
#pragma once

#include "core/analyses/em/moment.h"

/* The EbAnalysis's `report`. */
gboolean eb_em_report(EbMoment *moment, GCancellable *cancellable, GError **error);

void eb_em_report_rows(EbEmMoment *self);
