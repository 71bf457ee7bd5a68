/* The `select` analysis, for the command line. In the window it is a view of the EM page. */
#pragma once

#include "core/run/analysis.h"

extern const EbAnalysis eb_analysis_select;
