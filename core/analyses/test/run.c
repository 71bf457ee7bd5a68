#include "core/analyses/test/run.h"
#include "core/analyses/test/options.h"

static void make_replicate(gconstpointer data, guint64 number, double *scratch, const EbPool *pool,
                           double *values)
{
    values[0] = eb_null_test_replicate(&((const EbTestData *)data)->test, number, scratch);
}

static EbRecord *make_record(const EbRun *run, gconstpointer data)
{
    EbTestRecord *record = (EbTestRecord *)eb_run_new_record(run, NULL);
    record->data = eb_test_data_ref(data);
    return &record->replicated.base;
}

gboolean eb_test_run(EbRun *run, GError **error)
{
    g_autoptr(EbTestData) data = eb_test_data_new(run, error);
    if (data == NULL)
        return FALSE;

    /* The bins need not reach the statistic, which may lie very far out. */
    const gsize n = data->test.rows.n;
    const EbReplicateRun replicated = {{make_replicate, data, n, 4 * n + 32},
                                       eb_options_integer(run->options, EB_TEST_REPLICATES),
                                       1,
                                       0,
                                       make_record};
    return eb_run_replicates_to_end(run, &replicated, error);
}

void eb_test_clear_record(EbRecord *record)
{
    eb_test_data_unref(((EbTestRecord *)record)->data);
    eb_replicate_record_clear(record);
}
