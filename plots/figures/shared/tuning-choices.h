/* How often the resamples chose each complexity. */
#pragma once

#include "core/run/analysis.h"
#include "plots/engine/figure.h"

EbFigure *eb_figure_choices(const EbMoment *moment, const EbTheme *theme);
