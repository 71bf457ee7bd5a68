/* The mathematics that the help adds to each explanation. */
#pragma once

#include "core/run/analysis.h"

/* A translated caption, as in caption.h; NULL if the explanation has none. The caller frees it. */
char *eb_explanation_in_symbols(const EbExplanation *explanation);
