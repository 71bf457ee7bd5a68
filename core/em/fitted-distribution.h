/* The mixture at the end of a fit, as a distribution to draw from. */
#pragma once

#include "core/em/fit.h"
#include "core/numeric/distribution.h"

/* Without parts unless the model's components have a `family`. */
EbDistribution eb_em_distribution(const EbEmFit *fit);
