/* What there is to say about the number of components. */
#pragma once

#include "core/analyses/em/moment.h"

/* With `is_all`, it is the whole report and has the headline. */
void eb_em_report_model_comparison(const EbEmMoment *moment, gboolean is_all);
