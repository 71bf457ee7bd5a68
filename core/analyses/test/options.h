/* The options of `test`. */
#pragma once

#include "core/run/options.h"

typedef enum {
    EB_TEST_VARIABLE,
    EB_TEST_SCHEME,
    EB_TEST_NULL,
    EB_TEST_GROUPS,
    EB_TEST_ALTERNATIVE,
    EB_TEST_REPLICATES,
    EB_TEST_BINS,
    EB_TEST_SEED,
    EB_TEST_THREADS,
    EB_TEST_N_OPTIONS
} EbTestOption;

/* For a new page: if nothing is chosen yet and a column has two groups, it compares those. */
void eb_test_suggest_groups(EbOptions *options, const EbTable *table);

/* Parts of the EbAnalysis. */
const EbOptionTable *eb_test_options(void);
gboolean eb_test_complete(EbOptions *options, const EbTable *table, GError **error);
