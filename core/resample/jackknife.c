#include "core/resample/jackknife.h"

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/numeric/random.h"

#include <math.h>

enum {
    MANY_ROWS = 100000,
    USUAL_GROUPS = 1000,
    GROUPS_OF_MANY_ROWS = 200
};

/* How much of a row's weight a central difference moves. Rounding would swamp a much smaller one.
 */
static const double nudge = 0.01;

/* Rows, or groups of them, are its units. */
typedef struct {
    const EbStatistic *statistic;
    gsize n_units;
    guint32 *groups; /* of each row; NULL if each is its own */
    double *weights; /* a stretch for each worker */
    double *changes;
    double *derivatives; /* or NULL */
} Survey;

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

static double evaluate_with(const Survey *survey, double *weights, gsize unit, double inside,
                            double outside)
{
    for (gsize row = 0; row < survey->statistic->n; row++)
        weights[row] =
            (survey->groups != NULL ? survey->groups[row] : row) == unit ? inside : outside;
    return eb_program_evaluate(survey->statistic->program, weights);
}

static void survey_unit(gsize unit, guint worker, gpointer context)
{
    const Survey *survey = context;
    const gsize n = survey->statistic->n;
    double *weights = survey->weights + worker * n;
    survey->changes[unit] =
        evaluate_with(survey, weights, unit, 0, 1) - survey->statistic->estimate;
    if (survey->derivatives == NULL)
        return;

    /* What the unit gains, all rows give up, so that the weights still sum to n. */
    const gsize size = n / survey->n_units + (unit < n % survey->n_units);
    const double toll = nudge * (double)size / (double)n;
    const double up = evaluate_with(survey, weights, unit, 1 - toll + nudge, 1 - toll);
    const double down = evaluate_with(survey, weights, unit, 1 + toll - nudge, 1 + toll);
    survey->derivatives[unit] = (up - down) / (2 * nudge) * (double)n;
}

static guint32 *deal_groups(gsize n, gsize n_groups, guint64 seed)
{
    EbRandom random = eb_random_stream(seed, EB_STREAM_GROUPS, 0);
    guint32 *groups = g_new0(guint32, n);
    for (gsize row = 0; row < n; row++) {
        const guint32 other = eb_random_index(&random, (guint32)row + 1);
        groups[row] = groups[other];
        groups[other] = (guint32)(row % n_groups);
    }
    return groups;
}

static gboolean take_survey(Survey *survey, guint64 seed, EbPool *pool, GError **error)
{
    const EbStatistic *statistic = survey->statistic;
    if (statistic->fast != NULL) {
        statistic->fast->leave_one_out(statistic->series, survey->changes);
        if (survey->derivatives != NULL)
            statistic->fast->differentiate(statistic->series, survey->derivatives);
        return TRUE;
    }

    g_autofree guint32 *groups =
        survey->n_units < statistic->n ? deal_groups(statistic->n, survey->n_units, seed) : NULL;
    g_autofree double *weights = eb_try_new_doubles(statistic->n * eb_pool_size(pool), error);
    survey->groups = groups;
    survey->weights = weights;
    return weights != NULL &&
           (eb_pool_for(pool, survey->n_units, survey_unit, survey) || eb_fail_cancelled(error));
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

gboolean eb_jackknife(const EbStatistic *statistic, guint64 seed, gboolean wants_delta,
                      EbPool *pool, EbJackknife *result, GError **error)
{
    const gsize n = statistic->n;
    const gboolean is_grouped = statistic->fast == NULL && n > EB_MOST_SINGLY_DELETED;
    const gsize n_units = !is_grouped ? n : n > MANY_ROWS ? GROUPS_OF_MANY_ROWS : USUAL_GROUPS;
    const gboolean is_smooth = wants_delta && statistic->program->roughness == EB_SMOOTH;
    g_return_val_if_fail(n >= 2, FALSE);

    g_autofree double *changes = g_new(double, n_units);
    g_autofree double *derivatives = is_smooth ? g_new(double, n_units) : NULL;
    if (!take_survey(&(Survey){statistic, n_units, .changes = changes, derivatives}, seed, pool,
                     error))
        return FALSE;

    /* Without a shortcut, each change carries the rounding of the statistic itself. */
    *result = eb_jackknife_of_changes(
        (EbRows){changes, NULL, n_units},
        statistic->fast == NULL ? 4 * DBL_EPSILON * fabs(statistic->estimate) : 0);
    result->n_groups = is_grouped ? (guint)n_units : 0;
    if (is_smooth && all_exist((EbRows){derivatives, NULL, n_units})) {
        const EbSummary summary = eb_summarise((EbRows){derivatives, NULL, n_units});
        result->delta_se = hypot(summary.rms, summary.mean) * sqrt((double)n_units) / (double)n;
    }
    result->changes = g_bytes_new_take(g_steal_pointer(&changes), n_units * sizeof(double));
    return TRUE;
}

void eb_jackknife_clear(EbJackknife *jackknife)
{
    g_clear_pointer(&jackknife->changes, g_bytes_unref);
}

double eb_jackknife_within(const EbStatistic *statistic, double *weights)
{
    g_autofree double *values = g_new0(double, statistic->n);
    for (gsize row = 0; row < statistic->n; row++) {
        if (weights[row] == 0)
            continue;
        weights[row]--;
        values[row] = eb_program_evaluate(statistic->program, weights);
        weights[row]++;
    }

    const EbSummary summary = eb_summarise((EbRows){values, weights, statistic->n});
    return all_exist((EbRows){values, NULL, statistic->n}) ? sqrt(summary.total - 1) * summary.rms
                                                           : NAN;
}
