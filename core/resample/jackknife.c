#include "core/resample/jackknife.h"

#include "core/resample/leave-one-out.h"

#include <math.h>

enum {
    MANY_ROWS = 100000,
    USUAL_GROUPS = 1000,
    GROUPS_OF_MANY_ROWS = 200
};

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

EbJackknife eb_jackknife_of_changes(EbRows changes, double noise)
{
    if (!all_exist(changes))
        return (EbJackknife){NAN, NAN, NAN, NAN};

    const double n_less_one = (double)(changes.n - 1);
    const EbSummary summary = eb_summarise(changes);
    const gboolean is_unbiased = fabs(summary.mean) <= 64 * DBL_EPSILON * summary.rms + noise;
    const gboolean is_flat = summary.rms <= noise;
    return (EbJackknife){is_flat ? 0 : sqrt(n_less_one) * summary.rms,
                         is_unbiased ? 0 : n_less_one * summary.mean,
                         is_flat ? 0 : find_acceleration(changes, &summary), NAN};
}

/* SE² = Σ(nₕ − 1)/nₕ · Σ(t₍ₕᵢ₎ − t₍ₕ·₎)² */
static double find_stratified_error(const EbScheme *scheme, const double *values,
                                    const double *weights)
{
    double se = 0;
    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbSummary summary = eb_stratum_summarise(eb_stratum(scheme, h), values, weights);
        se = hypot(se, sqrt(summary.total - 1) * summary.rms);
    }
    return se;
}

/* The bias is Σ(nₕ − 1)(t₍ₕ·₎ − t), and the acceleration that of the changes once they are centred
 * and scaled by (nₕ − 1)/nₕ. It leaves them centred. */
static EbJackknife combine_strata(const EbScheme *scheme, double *changes, gsize n, double noise)
{
    if (!all_exist((EbRows){changes, NULL, n}))
        return (EbJackknife){NAN, NAN, NAN, NAN};

    const double se = find_stratified_error(scheme, changes, NULL);
    g_autofree double *scaled = g_new0(double, n);
    double bias = 0;
    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbStratum stratum = eb_stratum(scheme, h);
        const EbSummary summary = eb_stratum_summarise(stratum, changes, NULL);
        bias += fabs(summary.mean) > 64 * DBL_EPSILON * summary.rms + noise
                    ? (summary.total - 1) * summary.mean
                    : 0;
        for (gsize i = 0; i < stratum.n; i++) {
            const guint32 row = stratum.rows[i];
            changes[row] = eb_summary_deviation(&summary, changes[row]);
            scaled[row] = (1 - 1 / summary.total) * changes[row];
        }
    }
    const EbJackknife pooled = eb_jackknife_of_changes((EbRows){scaled, NULL, n}, noise);
    return (EbJackknife){pooled.se > 0 ? se : 0, bias, pooled.acceleration, NAN};
}

/* A smooth statistic's shortcut finds each change from its own row. Otherwise a change is the
 * difference of two values, with all their rounding. */
static double noise_of_changes(const EbDesign *design)
{
    const EbStatistic *statistic = design->statistic;
    if (statistic->fast == NULL)
        return design->noise + 4 * DBL_EPSILON * fabs(statistic->estimate);
    return design->noise /
           (statistic->fast->differentiate != NULL ? sqrt((double)statistic->n) : 1);
}

static gsize count_units(const EbDesign *design)
{
    const gsize n = design->statistic->n;
    if (n <= EB_MOST_SINGLY_DELETED || design->statistic->fast != NULL)
        return n;
    return n > MANY_ROWS ? GROUPS_OF_MANY_ROWS : USUAL_GROUPS;
}

static double find_delta_error(const EbDeletions *deletions)
{
    const EbRows derivatives = {deletions->derivatives, NULL, deletions->n_units};
    if (derivatives.values == NULL || !all_exist(derivatives))
        return NAN;
    const EbSummary summary = eb_summarise(derivatives);
    return hypot(summary.rms, summary.mean) * sqrt((double)derivatives.n) /
           (double)deletions->statistic->n;
}

/* Resampling a stratum gives (nₕ − 1)/nₕ of its part of the variance. Random groups hide the parts,
 * but the delta method shrinks just as much. Failing both, each row is taken to have an equal part.
 */
static double find_shrinkage(const EbDeletions *deletions, const EbJackknife *jackknife)
{
    const EbScheme *scheme = deletions->scheme;
    const gboolean is_grouped = deletions->n_units < deletions->statistic->n;
    if (!(jackknife->se > 0) || (is_grouped && isnan(jackknife->delta_se)))
        return 1 - scheme->ends->len / (double)deletions->statistic->n;
    if (is_grouped)
        return pow(jackknife->delta_se / jackknife->se, 2);

    double shrinkage = 0;
    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbSummary own = eb_stratum_summarise(eb_stratum(scheme, h), deletions->changes, NULL);
        shrinkage += (own.total - 1) * pow(own.rms / jackknife->se, 2) * (1 - 1 / own.total);
    }
    return shrinkage;
}

static EbJackknife combine(const EbDeletions *deletions)
{
    const gsize n_units = deletions->n_units;
    if (eb_scheme_is_for_series(deletions->scheme->kind))
        return (EbJackknife){NAN, NAN, NAN, NAN};

    /* Each group has its share of every stratum, so the groups are alike. */
    EbJackknife result =
        deletions->scheme->ends != NULL && n_units == deletions->statistic->n
            ? combine_strata(deletions->scheme, deletions->changes, n_units, deletions->noise)
            : eb_jackknife_of_changes((EbRows){deletions->changes, NULL, n_units},
                                      deletions->noise);
    result.least_se = deletions->noise * sqrt((double)n_units);
    result.delta_se = find_delta_error(deletions);
    if (result.se == 0 && result.delta_se <= result.least_se / EB_LEAST_NUDGE)
        result.delta_se = 0;
    if (deletions->scheme->ends != NULL)
        result.shrinkage = find_shrinkage(deletions, &result);
    return result;
}

gboolean eb_jackknife(const EbDesign *design, gboolean wants_delta, EbPool *pool,
                      EbJackknife *result, GError **error)
{
    const EbStatistic *statistic = design->statistic;
    const gsize n_units = count_units(design);
    const gboolean has_delta = wants_delta && statistic->program->roughness == EB_SMOOTH &&
                               !eb_scheme_is_for_series(design->scheme->kind);
    g_return_val_if_fail(statistic->n >= 2, FALSE);

    g_autofree double *changes = g_new(double, n_units);
    g_autofree double *derivatives = has_delta ? g_new(double, n_units) : NULL;
    const EbDeletions deletions = {statistic, design->scheme, noise_of_changes(design),
                                   n_units,   changes,        derivatives};
    if (!eb_deletions_make(&deletions, pool, error))
        return FALSE;

    *result = combine(&deletions);
    result->n_groups = n_units < statistic->n ? (guint)n_units : 0;
    for (gsize unit = 0; result->se == 0 && unit < n_units; unit++)
        changes[unit] = fabs(changes[unit]) > 2 * deletions.noise ? changes[unit] : 0;
    result->changes = g_bytes_new_take(g_steal_pointer(&changes), n_units * sizeof(double));
    return TRUE;
}

void eb_jackknife_clear(EbJackknife *jackknife)
{
    g_clear_pointer(&jackknife->changes, g_bytes_unref);
}

double eb_jackknife_within(const EbDesign *design, double *weights)
{
    const gsize n = design->statistic->n;
    g_autofree double *values = eb_deletions_within(design->statistic, design->scheme, weights);
    if (!all_exist((EbRows){values, NULL, n}))
        return NAN;

    const EbSummary summary = eb_summarise((EbRows){values, weights, n});
    const double se = design->scheme->ends != NULL
                          ? find_stratified_error(design->scheme, values, weights)
                          : sqrt(summary.total - 1) * summary.rms;
    const double noise = design->noise / 2 + DBL_EPSILON * fabs(design->statistic->estimate);
    return se > noise * sqrt((double)n) ? se : 0;
}
