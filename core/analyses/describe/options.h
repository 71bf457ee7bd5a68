/* The options of `describe`, which choose what its plots show. */
#pragma once

#include "core/run/options.h"

typedef enum {
    EB_DESCRIBE_X,
    EB_DESCRIBE_Y,
    EB_DESCRIBE_BINS,
    EB_DESCRIBE_N_OPTIONS
} EbDescribeOption;

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_describe_options(void);
gboolean eb_describe_complete(EbOptions *options, const EbTable *table, GError **error);
