/* From the test's options to its rows, with the refusals on the way. */
#pragma once

#include "core/resample/null-tests.h"
#include "core/run/job.h"

/* Reference-counted. The column has the test's rows, and is named for the variable. */
typedef struct {
    EbColumn *column;
    guint32 *origins; /* where each of them lies in the table, from 0 */
    EbNullTest test;
    double imbalance;   /* of two groups; otherwise 1 */
    char *groups[2];    /* their names; or NULL */
    GPtrArray *columns; /* of EbColumn *: those that the variable reads, and then itself */
} EbTestData;

EbTestData *eb_test_data_new(const EbRun *run, GError **error);
EbTestData *eb_test_data_ref(const EbTestData *data);
void eb_test_data_unref(EbTestData *data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbTestData, eb_test_data_unref)
