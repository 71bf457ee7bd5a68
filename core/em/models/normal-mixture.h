/* A mixture of normals on one column. θ holds the weights, the means and the standard deviations.
 */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_normal_mixture;
