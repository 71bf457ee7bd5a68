/* Which of a regression's bands and intervals to doubt, and why. */
#pragma once

#include "core/analyses/regression/moment.h"

/* Warns of each band that is in view or asked for, and falls short of its level. */
void eb_regression_warn_of_bands(const EbRegressionMoment *moment);

/* The resamples that can be fitted all hold the rare rows, and so vary too little. */
void eb_regression_warn_of_failures(const EbRegressionMoment *moment);

/* Says why the residual sd has no bootstrap intervals, or a doubtful classical one. */
void eb_regression_explain_sigma(const EbRegressionMoment *moment);
