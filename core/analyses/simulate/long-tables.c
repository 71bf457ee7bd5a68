#include "core/analyses/simulate/long-tables.h"
#include "core/analyses/simulate/moment.h"
#include "core/analyses/simulate/options.h"
#include "core/run/interval-moment.h"

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(names, g_strdup("statistic"));
    for (guint i = 0; i < 2 * EB_N_INTERVALS; i++)
        g_ptr_array_add(names, g_strconcat(eb_interval_choices[i / 2].name,
                                           i % 2 == 0 ? ".lower" : ".upper", NULL));

    EbTable *table =
        eb_tabulate_replicates(moment->record, ((const EbSimulateMoment *)moment)->tally.n_shown,
                               (const char *const *)names->pdata);
    for (guint kind = EB_N_INTERVALS; kind-- > 0;)
        if (!eb_simulate_counts(moment->options, kind))
            g_ptr_array_remove_range(table->columns, 1 + 2 * kind, 2);
    return table;
}

const EbTabulation eb_simulate_tabulations[] = {{"replicates", tabulate}, {NULL}};
