/* When a bootstrap is not to be trusted, and what to try instead. */
#pragma once

#include "core/run/interval-moment.h"

void eb_bootstrap_warn(const EbIntervalMoment *moment);
