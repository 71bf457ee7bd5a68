/* The tables that `test` exports. */
#pragma once

#include "core/run/analysis.h"

extern const EbTabulation eb_test_tabulations[];
