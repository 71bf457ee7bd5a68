/* A parametric resample has new values, which may lie where the sample has none. */
#pragma once

#include "core/analyses/bootstrap/moment.h"
#include "core/numeric/histogram.h"

/* Widens an outline to hold what is drawn for a column of the statistic: in the resample on show,
 * and in the first few, so that an axis seldom has to move. Other schemes leave it as it is. */
EbOutline eb_outline_with_draws(const EbIntervalMoment *moment, const EbColumn *column,
                                EbOutline outline);
