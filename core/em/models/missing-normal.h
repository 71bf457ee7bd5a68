/* One normal on several columns, whose cells may be NaN. θ is that of a mixture of one component.
 * For a row it imputes the expected value of each cell, and then the sd of each. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_missing_normal;
