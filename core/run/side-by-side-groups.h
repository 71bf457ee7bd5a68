/* A formula takes each row as one case, and loses a row for any missing cell. That is wrong for
 * separate groups that were typed side by side. */
#pragma once

#include "core/run/analysis.h"

/* Warns if many values of the first `n_columns` of `columns` are lost, and either those end at
 * different rows or the loss `changes_result`. `n_used` rows are left. */
void eb_warn_of_unequal_columns(const EbMoment *moment, const GPtrArray *columns, guint n_columns,
                                gsize n_used, gboolean changes_result);
