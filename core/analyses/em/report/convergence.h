/* The sentences about a moment of an EM run: the step on show, and how the run ends. */
#pragma once

#include "core/analyses/em/moment.h"

void eb_em_report_convergence(const EbEmMoment *moment);
