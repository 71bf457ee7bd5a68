/* The `em` analysis: any model of models/, fitted step by step. */
#pragma once

#include "core/analyses/em/moment.h"

extern const EbAnalysis eb_analysis_em;
