/* A mixture of Poisson distributions. θ holds the weights and the means. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_poisson_mixture;
