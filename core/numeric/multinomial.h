/* The counts of n draws with replacement from n rows. They depend on the stream alone, not on the
 * processor. */
#pragma once

#include "core/numeric/random.h"

void eb_draw_multinomial(EbRandom random, double *counts, gsize n);
