#include "core/analyses/bootstrap/long-tables.h"
#include "core/run/interval-moment.h"

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    return eb_tabulate_replicates(moment->record, ((const EbIntervalMoment *)moment)->tally.n_shown,
                                  (const char *const[]){"statistic", "se"});
}

const EbTabulation eb_bootstrap_tabulations[] = {{"replicates", tabulate}, {NULL}};
