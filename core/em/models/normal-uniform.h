/* A normal among outliers. θ holds two weights, and the normal's mean and sd. The design's constant
 * is the half-width of the uniform, or 0 for half the range. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_normal_uniform;
