/* The `bootstrap` analysis: the standard error, bias and intervals of any statistic. */
#pragma once

#include "core/analyses/bootstrap/moment.h"

extern const EbAnalysis eb_analysis_bootstrap;
