#include "core/analyses/em/models/list.h"

#define ADDRESS_OF(name) &(name),

const EbModelDescriptor *const eb_model_descriptors[] = {EB_MODELS(ADDRESS_OF) NULL};
