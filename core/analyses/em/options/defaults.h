/* The EM options that the data decide, and those that a change to another outdates. */
#pragma once

#include "core/run/options.h"

/* Parts of the EbAnalysis. */
gboolean eb_em_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_em_adapt(EbOptions *options, guint changed);
gboolean eb_em_needs_no_data(const EbOptions *options);

/* For an analysis that is `em` behind other options: completes the `settings` that they stand for,
 * and hands the result back to them. */
gboolean eb_em_complete_for(EbOptions *options, EbOptions *settings, const EbTable *table,
                            GError **error);
