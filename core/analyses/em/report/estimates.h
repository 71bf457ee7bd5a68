/* The tables and values of the estimates, at a moment of an EM run. */
#pragma once

#include "core/analyses/em/moment.h"

void eb_em_report_estimates(const EbEmMoment *moment);
