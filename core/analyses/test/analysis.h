/* The `test` analysis: one mean by bootstrap, or two groups by permutation. */
#pragma once

#include "core/resample/null-tests.h"
#include "core/run/replicate-run.h"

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

/* Reference-counted. The column has the test's rows, and is named for the variable. */
typedef struct {
    EbColumn *column;
    EbNullTest test;
    char *groups[2];    /* their names; or NULL */
    GPtrArray *columns; /* of EbColumn *: those that the rows come from */
} EbTestData;

typedef struct {
    EbReplicateRecord replicated;
    EbTestData *data;
} EbTestRecord;

typedef struct {
    EbMoment base;
    const EbTestData *data;
    EbAlternative alternative;
    EbReplicateHistogram tally;
    EbHistogram extreme; /* the replicates that count toward p, in the same bins */
    double p;
} EbTestMoment;

extern const EbAnalysis eb_analysis_test;

/* Parts of the analysis that have files of their own. */
EbTestData *eb_test_data_new(const EbRun *run, GError **error);
EbTestData *eb_test_data_ref(const EbTestData *data);
void eb_test_data_unref(EbTestData *data);
gboolean eb_test_look(EbMoment *moment, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbTestData, eb_test_data_unref)
