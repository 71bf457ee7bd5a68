/* Sets pinned results beside a moment: it names each by what sets it apart, and reports its
 * numbers. */
#pragma once

#include "core/document/pins.h"

/* Gives `moment`, which nobody shares yet, a ghost for each resolved pin that belongs with it. */
void eb_moment_compare_with_pins(EbMoment *moment, const GPtrArray *pins);
