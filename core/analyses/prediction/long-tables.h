/* The tables that `prediction` exports. */
#pragma once

#include "core/run/analysis.h"

extern const EbTabulation eb_prediction_tabulations[];
