/* Distributions as people write them: gamma(3, 20), or 0.4*normal(0, 0.7) + 0.6*normal(2, 0.8). */
#pragma once

#include "core/numeric/distribution.h"

gboolean eb_distribution_parse(const char *text, EbDistribution *distribution, GError **error);

/* As eb_distribution_parse() reads it, with parameters of so many digits. The caller frees it. */
char *eb_distribution_write(const EbDistribution *distribution, int n_digits);
