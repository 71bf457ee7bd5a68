/* The tables that `bootstrap` exports. */
#pragma once

#include "core/run/analysis.h"

extern const EbTabulation eb_bootstrap_tabulations[];
