/* Each method in a few plain sentences. */
#pragma once

#include "core/run/analysis.h"

typedef struct {
    const EbAnalysis *analysis;
    const char *option;  /* that it is for a choice of; NULL if it always applies */
    const char *choices; /* by name, each between spaces */
    const char *heading; /* untranslated, like `text` */
    const char *text;
} EbExplanation;

/* Those that go with the options; with NULL for both, that of the whole program. The caller unrefs
 * the array, which borrows them. */
GPtrArray *eb_explain(const EbAnalysis *analysis, const EbOptions *options);
