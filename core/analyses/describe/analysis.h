/* The `describe` analysis: how a file was read, and a summary of each column. */
#pragma once

#include "core/analyses/describe/moment.h"

extern const EbAnalysis eb_analysis_describe;
