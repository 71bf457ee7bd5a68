/* The options of `em`: those of each topic, and then each model's own. */
#pragma once

#include "core/analyses/em/options/topics.h"
#include "core/run/options.h"

const EbOptionTable *eb_em_options(void);

/* Refuses options that do not go together. */
gboolean eb_em_check_options(const EbOptions *options, GError **error);
