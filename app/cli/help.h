/* The text of --help, written from the option tables. */
#pragma once

#include "core/analysis/analysis.h"

/* For one analysis, or for the program if `analysis` is NULL. The caller frees it. */
char *eb_help_text(const EbAnalysis *analysis, gboolean is_for_run);
