/* The `test` analysis: one mean by bootstrap, or two groups by permutation. */
#pragma once

#include "core/analyses/test/moment.h"

extern const EbAnalysis eb_analysis_test;
