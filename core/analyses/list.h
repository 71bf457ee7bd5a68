/* Every analysis. To add one, give it a folder like the others and list it in list.c. */
#pragma once

#include "core/run/analysis.h"

/* Ends with NULL. */
extern const EbAnalysis *const eb_analyses[];

const EbAnalysis *eb_analysis_find(const char *name, GError **error);
