/* The `simulate` analysis: the real world beside the bootstrap's. */
#pragma once

#include "core/analyses/simulate/moment.h"

extern const EbAnalysis eb_analysis_simulate;
