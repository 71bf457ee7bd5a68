/* The tables that `simulate` exports. */
#pragma once

#include "core/run/analysis.h"

extern const EbTabulation eb_simulate_tabulations[];
