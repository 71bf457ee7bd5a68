/* The sentence that says what a converged fit has found. */
#pragma once

#include "core/analyses/em/moment.h"

void eb_em_report_answer(const EbEmMoment *moment);
