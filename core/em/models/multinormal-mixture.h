/* A mixture of normals on several columns. θ holds the weights, each component's means, and each
 * one's packed covariance. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_multinormal_mixture;
