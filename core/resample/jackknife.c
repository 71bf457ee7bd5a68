#include "core/resample/jackknife.h"

#include "core/base/error.h"

#include <math.h>

static gboolean all_exist(EbRows changes)
{
    for (gsize i = 0; i < changes.n; i++)
        if (!isfinite(changes.values[i]))
            return FALSE;
    return TRUE;
}

/* a = Σd³ / (6·(Σd²)^1.5) with d = t₍·₎ − t₍ᵢ₎, in units of the rms of d so that nothing overflows.
 */
static double find_acceleration(EbRows changes, const EbSummary *summary)
{
    if (summary->rms <= 64 * DBL_EPSILON * fabs(summary->mean))
        return 0;

    double cubes = 0;
    for (gsize i = 0; i < changes.n; i++) {
        const double d = -eb_summary_deviation(summary, changes.values[i]) / summary->rms;
        cubes += d * d * d;
    }
    return cubes / (6 * pow((double)changes.n, 1.5));
}

gboolean eb_jackknife(const EbStatistic *statistic, const EbSample *sample, EbJackknife *result,
                      GError **error)
{
    g_return_val_if_fail(sample->rows.n >= 2, FALSE);

    g_autofree double *values = eb_try_new_doubles(sample->rows.n, error);
    if (values == NULL)
        return FALSE;
    statistic->leave_one_out(sample, values);

    const EbRows changes = {values, NULL, sample->rows.n};
    *result = (EbJackknife){NAN, NAN, NAN};
    if (!all_exist(changes))
        return TRUE;

    const double n_less_one = (double)(changes.n - 1);
    const EbSummary summary = eb_summarise(changes);
    const gboolean is_unbiased = fabs(summary.mean) <= 64 * DBL_EPSILON * summary.rms;
    result->se = sqrt(n_less_one) * summary.rms;
    result->bias = is_unbiased ? 0 : n_less_one * summary.mean;
    result->acceleration = find_acceleration(changes, &summary);
    return TRUE;
}
