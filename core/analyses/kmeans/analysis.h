/* The `kmeans` analysis, for the command line. In the window it is a model of the EM page, whose
 * moments and report it has. */
#pragma once

#include "core/run/analysis.h"

extern const EbAnalysis eb_analysis_kmeans;
