/* The words, values and tables of a moment of `describe`. */
#pragma once

#include "core/run/analysis.h"

/* The EbAnalysis's `report`. */
gboolean eb_describe_report(EbMoment *moment, GCancellable *cancellable, GError **error);

/* Such as "272 rows and 2 columns". The caller frees it. */
char *eb_describe_size(const EbTable *table);

/* A sentence on how the table was read, which may be empty. The caller frees it. */
char *eb_describe_reading(const EbTable *table);

/* The guesses made in reading the table and all its columns. The strings are borrowed. */
GPtrArray *eb_describe_notes(const EbTable *table);
