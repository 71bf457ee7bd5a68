/* The stages in which each interval, and the bias, is built from the replicates. */
#pragma once

#include "plots/figures/bootstrap/construction-site.h"

/* Each draws its stages so far, and sets the figure's sentence and support. */
void eb_construct_percentile(EbSite *site);
void eb_construct_basic(EbSite *site);
void eb_construct_normal(EbSite *site);
void eb_construct_bca(EbSite *site);
void eb_construct_studentized(EbSite *site);
void eb_construct_bias(EbSite *site);
