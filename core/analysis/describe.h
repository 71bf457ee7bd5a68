/* The `describe` analysis: how a file was read, and a summary of each column. */
#pragma once

#include "core/analysis/analysis.h"

extern const EbAnalysis eb_analysis_describe;

/* Such as "272 rows and 2 columns". The caller frees it. */
char *eb_describe_size(const EbTable *table);

/* A sentence on how the table was read, which may be empty. The caller frees it. */
char *eb_describe_reading(const EbTable *table);

/* The guesses made in reading the table and all its columns. The strings are borrowed. */
GPtrArray *eb_describe_notes(const EbTable *table);
