/* The options of `select`, which it hands on to `em` by name. */
#pragma once

#include "core/run/options.h"

/* As those of `em`. The caller frees them. */
EbOptions *eb_select_settings(const EbOptions *options);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_select_options(void);
gboolean eb_select_complete(EbOptions *options, const EbTable *table, GError **error);
