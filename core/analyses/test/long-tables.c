#include "core/analyses/test/long-tables.h"
#include "core/analyses/test/moment.h"

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    return eb_tabulate_replicates(moment->record, ((const EbTestMoment *)moment)->tally.n_shown,
                                  (const char *const[]){"statistic"});
}

const EbTabulation eb_test_tabulations[] = {{"replicates", tabulate}, {NULL}};
