/* k-means. θ holds the clusters' sizes and their centres. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_kmeans;
