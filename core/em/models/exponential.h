/* Exponential times. θ is the rate. A row has a time, and 1 if it was seen or 0 if it was censored;
 * a missing time is one that was censored at 0. It imputes the expected time. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_exponential;
