/* The descriptors, in the order in which people choose among them. To add a model, add its line. */
#pragma once

#include "core/analyses/em/model-descriptor.h"

#define EB_MODELS(MODEL)                                                                           \
    MODEL(eb_descriptor_normal_mixture)                                                            \
    MODEL(eb_descriptor_kmeans)                                                                    \
    MODEL(eb_descriptor_normal_uniform)                                                            \
    MODEL(eb_descriptor_poisson_mixture)                                                           \
    MODEL(eb_descriptor_alleles)                                                                   \
    MODEL(eb_descriptor_exponential)                                                               \
    MODEL(eb_descriptor_missing_normal)

#define EB_DECLARE_DESCRIPTOR(name) extern const EbModelDescriptor name;
EB_MODELS(EB_DECLARE_DESCRIPTOR)
#undef EB_DECLARE_DESCRIPTOR
