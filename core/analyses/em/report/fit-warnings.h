/* Fits that have converged, and are still not what they seem. */
#pragma once

#include "core/analyses/em/moment.h"

void eb_em_report_fit_warnings(const EbEmMoment *moment);

/* The descriptor's own, for that design of the moment's model. */
void eb_em_report_model_warnings(const EbEmMoment *moment, const EbEmProblem *problem);
