#include "core/analyses/bootstrap/long-tables.h"
#include "core/analyses/bootstrap/moment.h"

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    return eb_tabulate_replicates(moment->record, ((const EbIntervalMoment *)moment)->tally.n_shown,
                                  (const char *const[]){"statistic", "se"});
}

static gboolean has_resample(const EbMoment *moment)
{
    return ((const EbIntervalMoment *)moment)->resample > 0;
}

static EbTable *tabulate_picks(const EbResampler *resampler, guint64 replicate)
{
    const EbStatistic *statistic = resampler->statistic;
    g_autofree EbPick *picks = eb_scheme_list_picks(&resampler->scheme, replicate, statistic->n);
    g_autofree guint32 *rows = g_new(guint32, statistic->n);
    for (gsize i = 0; i < statistic->n; i++)
        rows[i] = picks[i].row;
    return eb_table_select(statistic->table, rows, statistic->n);
}

/* The resample on show: the rows that were drawn, the new values, or every row with its weight. */
static EbTable *tabulate_resample(const EbMoment *moment, GError **error)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbResampler *resampler = eb_bootstrap_of(self)->resampler;
    const EbSchemeKind scheme = resampler->scheme.kind;
    const gsize n = resampler->statistic->n;
    if (scheme != EB_SCHEME_PARAMETRIC && scheme != EB_SCHEME_BAYESIAN)
        return tabulate_picks(resampler, self->resample - 1);

    g_autofree double *weights = g_new(double, n);
    g_autoptr(EbStatistic) drawn = eb_resampler_draw(resampler, self->resample - 1, weights);
    EbTable *table = eb_table_new(moment->record->table->name, drawn != NULL ? n : 0);
    for (guint i = 0; drawn != NULL && i < drawn->table->columns->len; i++)
        eb_table_add(table, eb_column_ref(eb_table_column(drawn->table, i)));
    if (scheme == EB_SCHEME_BAYESIAN)
        eb_table_add(table, eb_column_new("bayesian.weight", g_steal_pointer(&weights), n, NULL));
    return table;
}

const EbTabulation eb_bootstrap_tabulations[] = {
    {"replicates", tabulate},
    {"resample", tabulate_resample, has_resample},
    {NULL},
};
