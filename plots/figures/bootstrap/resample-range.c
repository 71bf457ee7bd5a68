#include "plots/figures/bootstrap/resample-range.h"

#include <math.h>

enum {
    MOST_RESAMPLES = 25,
    MOST_ROWS_DRAWN = 20000
};

static void include_resample(const EbResampler *resampler, const EbColumn *column, gsize replicate,
                             EbOutline *outline)
{
    g_autofree double *weights = g_new(double, resampler->statistic->n);
    g_autoptr(EbStatistic) drawn = eb_resampler_draw(resampler, replicate, weights);
    if (drawn == NULL)
        return;

    const EbColumnFacts *facts = &eb_table_find(drawn->table, column->name, NULL)->facts;
    outline->low = fmin(outline->low, facts->low);
    outline->high = fmax(outline->high, facts->high);
}

EbOutline eb_outline_with_draws(const EbIntervalMoment *moment, const EbColumn *column,
                                EbOutline outline)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    const gsize n_first = MIN(MOST_ROWS_DRAWN / resampler->statistic->n, MOST_RESAMPLES);
    const double low = outline.low;
    if (resampler->scheme.kind != EB_SCHEME_PARAMETRIC)
        return outline;

    for (gsize b = 0; b < n_first; b++)
        include_resample(resampler, column, b, &outline);
    if (moment->resample > n_first)
        include_resample(resampler, column, moment->resample - 1, &outline);

    /* The sample's values must stay in the middles of their bins. */
    const double n_steps = (low - outline.low) / outline.lattice;
    if (isfinite(n_steps))
        outline.low = low - ceil(n_steps - 1e-6) * outline.lattice;
    return outline;
}
