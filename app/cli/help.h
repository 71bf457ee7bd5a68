/* The text of --help, written from the option tables. */
#pragma once

#include "core/run/analysis.h"

/* For one analysis, or for the program if `analysis` is NULL. The caller frees it. */
char *eb_help_text(const EbAnalysis *analysis, gboolean is_for_run);

/* An option's flag with its kind of value, and what it does. The caller frees both. */
char *eb_help_flag(const EbOption *option);
char *eb_help_sentences(const EbOption *option);
