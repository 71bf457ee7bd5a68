#include "core/resample/omissions.h"

#include "core/numeric/sort.h"
#include "core/resample/strata.h"

#include <math.h>

enum {
    MOST_ROWS_DRAWN = 20000000,
    MOST_EXAMINED = 100000,
    FEWEST_EXAMINED = 10
};

const double eb_omission_shares[] = {0.05, 0.1, 0.16, 0.5, 0.84, 0.9, 0.95};

static EbOmission summarise(const double *sorted, gsize count)
{
    EbOmission omission = {count, eb_summarise((EbRows){sorted, NULL, count}).mean,
                           .influence = NAN};
    for (guint i = 0; i < EB_N_OMISSION_QUANTILES; i++)
        omission.quantiles[i] =
            count > 0 ? eb_quantile_sorted(sorted, count, eb_omission_shares[i]) - omission.mean
                      : NAN;
    return omission;
}

/* `is_absent` has a flag for each resample, or is NULL to take them all. */
static EbOmission summarise_absent(EbRows replicates, const guint32 *order, const guint8 *is_absent)
{
    g_autofree double *sorted = g_new(double, replicates.n);
    gsize count = 0;
    for (gsize i = 0; i < replicates.n; i++)
        if (isfinite(replicates.values[order[i]]) && (is_absent == NULL || is_absent[order[i]]))
            sorted[count++] = replicates.values[order[i]];
    return summarise(sorted, count);
}

static void standardize(EbOmission *rows, gsize n)
{
    g_autofree double *means = g_new(double, n);
    gsize n_means = 0;
    for (gsize row = 0; row < n; row++)
        if (rows[row].count > 0)
            means[n_means++] = rows[row].mean;

    const EbSummary summary = eb_summarise((EbRows){means, NULL, n_means});
    const double sd = eb_summary_sd(&summary);
    for (gsize row = 0; row < n; row++)
        if (rows[row].count > 0)
            rows[row].influence = sd > 0 ? -eb_summary_deviation(&summary, rows[row].mean) / sd : 0;
}

static void omit_each(EbOmissions *omissions, EbRows replicates, const guint8 *is_absent, gsize n)
{
    g_autofree double *keys = g_new(double, replicates.n);
    for (gsize b = 0; b < replicates.n; b++)
        keys[b] = isfinite(replicates.values[b]) ? replicates.values[b] : 0;

    g_autofree guint32 *order = eb_order_of(keys, replicates.n);
    omissions->all = summarise_absent(replicates, order, NULL);
    omissions->rows = g_new(EbOmission, n);
    for (gsize row = 0; row < n; row++)
        omissions->rows[row] = summarise_absent(replicates, order, is_absent + row * replicates.n);
    standardize(omissions->rows, n);
}

EbOmissions *eb_omissions_new(const EbResampler *resampler, EbRows replicates, const EbPool *pool)
{
    const gsize n = resampler->statistic->n;
    replicates.n = MIN(replicates.n, CLAMP(MOST_ROWS_DRAWN / n, FEWEST_EXAMINED, MOST_EXAMINED));
    if (replicates.n == 0)
        return NULL;

    g_autoptr(EbOmissions) omissions = g_new0(EbOmissions, 1);
    g_autofree double *weights = g_new(double, n);
    g_autofree guint8 *is_absent =
        n <= EB_MOST_ROWS_OMITTED_SINGLY ? g_new0(guint8, n * replicates.n) : NULL;
    gsize n_absent = 0;

    omissions->n_examined = replicates.n;
    omissions->shares = g_new(double, replicates.n);
    for (gsize b = 0; b < replicates.n; b++) {
        if (eb_pool_is_cancelled(pool))
            return NULL;
        eb_scheme_draw(&resampler->scheme, b, weights, n);
        for (gsize row = 0; row < n; row++) {
            n_absent += weights[row] == 0;
            if (is_absent != NULL)
                is_absent[row * replicates.n + b] = weights[row] == 0;
        }
        omissions->shares[b] = (double)n_absent / (double)(n * (b + 1));
    }
    if (is_absent != NULL)
        omit_each(omissions, replicates, is_absent, n);
    return g_steal_pointer(&omissions);
}

void eb_omissions_free(EbOmissions *omissions)
{
    g_free(omissions->shares);
    g_free(omissions->rows);
    g_free(omissions);
}

double eb_expected_omission(const EbScheme *scheme, gsize n)
{
    double n_absent = 0;
    for (guint h = 0; h < (scheme->ends != NULL ? scheme->ends->len : 1); h++) {
        const double size = (double)(scheme->ends != NULL ? eb_stratum(scheme, h).n : n);
        n_absent += size * pow(1 - 1 / size, size);
    }
    return n_absent / (double)n;
}
