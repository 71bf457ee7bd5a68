/* The tables that `regression` exports. */
#pragma once

#include "core/run/analysis.h"

extern const EbTabulation eb_regression_tabulations[];
