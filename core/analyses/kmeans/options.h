/* The options of `kmeans`, which it hands on to `em` by name. */
#pragma once

#include "core/run/options.h"

/* As those of `em`. The caller frees them. */
EbOptions *eb_kmeans_settings(const EbOptions *options);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_kmeans_options(void);
gboolean eb_kmeans_complete(EbOptions *options, const EbTable *table, GError **error);
