#include "core/resample/leave-one-out.h"

#include "core/base/error.h"
#include "core/base/memory.h"

#include <math.h>

typedef struct {
    const EbDeletions *deletions;
    const guint32 *groups; /* of each row; NULL if each is its own */
    double *weights;       /* two stretches for each worker */
    double nudge;
} Work;

static guint count_strata(const EbScheme *scheme)
{
    return scheme->ends != NULL ? scheme->ends->len : 1;
}

/* Without strata it is all the rows, and has no list of them. */
static EbStratum stratum_of(const EbScheme *scheme, guint index, gsize n)
{
    return scheme->ends != NULL ? eb_stratum(scheme, index) : (EbStratum){NULL, n};
}

static gsize row_of(EbStratum stratum, gsize i)
{
    return stratum.rows != NULL ? stratum.rows[i] : i;
}

static gboolean is_in(const Work *work, gsize row, gsize unit)
{
    return (work->groups != NULL ? work->groups[row] : row) == unit;
}

static double count_in(const Work *work, EbStratum stratum, gsize unit)
{
    const gsize n_units = work->deletions->n_units;
    gsize count = stratum.rows == NULL ? stratum.n / n_units + (unit < stratum.n % n_units) : 0;
    for (gsize i = 0; stratum.rows != NULL && i < stratum.n; i++)
        count += is_in(work, stratum.rows[i], unit) ? 1 : 0;
    return (double)count;
}

static void weigh(const Work *work, EbStratum stratum, gsize unit, double inside, double outside,
                  double *weights)
{
    for (gsize i = 0; i < stratum.n; i++)
        weights[row_of(stratum, i)] = is_in(work, row_of(stratum, i), unit) ? inside : outside;
}

/* A stratum with fewer rows than there are groups would count nₕ/(nₕ − 1) times too much in their
 * variance. So only this share of its row's weight is taken out. */
static double share_taken(const Work *work, EbStratum stratum)
{
    const double n_groups = (double)work->deletions->n_units;
    return work->groups != NULL ? fmin(sqrt((1 - 1 / (double)stratum.n) / (1 - 1 / n_groups)), 1)
                                : 1;
}

static double value_without(const Work *work, gsize unit, double *weights)
{
    const EbStatistic *statistic = work->deletions->statistic;
    const EbScheme *scheme = work->deletions->scheme;
    double *copies = weights + statistic->n;
    if (scheme->ends == NULL) {
        weigh(work, (EbStratum){NULL, statistic->n}, unit, 0, 1, weights);
        return eb_program_evaluate(statistic->program, weights);
    }

    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbStratum stratum = eb_stratum(scheme, h);
        const double size = count_in(work, stratum, unit);
        const double n_others = (double)stratum.n - size;
        const double taken = n_others > 0 ? share_taken(work, stratum) : 0;
        weigh(work, stratum, unit, 1 - taken, 1 + taken * size / fmax(n_others, 1), weights);
        weigh(work, stratum, unit, 1 - taken * taken, 1, copies);
    }
    return eb_program_evaluate_survey(statistic->program, weights, copies);
}

/* What the unit gains, all the rows of its stratum give up. */
static double value_nudged(const Work *work, gsize unit, double nudge, double *weights)
{
    const EbStatistic *statistic = work->deletions->statistic;
    for (guint h = 0; h < count_strata(work->deletions->scheme); h++) {
        const EbStratum stratum = stratum_of(work->deletions->scheme, h, statistic->n);
        const double toll = nudge * count_in(work, stratum, unit) / (double)stratum.n;
        weigh(work, stratum, unit, 1 - toll + nudge, 1 - toll, weights);
    }
    return eb_program_evaluate(statistic->program, weights);
}

static double *scratch_of(const Work *work, guint worker)
{
    return work->weights + 2 * work->deletions->statistic->n * worker;
}

static void delete_unit(gsize unit, guint worker, gpointer context)
{
    const Work *work = context;
    work->deletions->changes[unit] =
        value_without(work, unit, scratch_of(work, worker)) - work->deletions->statistic->estimate;
}

static void differentiate_unit(gsize unit, guint worker, gpointer context)
{
    const Work *work = context;
    const double up = value_nudged(work, unit, work->nudge, scratch_of(work, worker));
    const double down = value_nudged(work, unit, -work->nudge, scratch_of(work, worker));
    work->deletions->derivatives[unit] =
        (up - down) / (2 * work->nudge) * (double)work->deletions->statistic->n;
}

/* Large enough that the noise is a small part of what it moves, as it is not at a large offset. */
static double choose_nudge(const EbDeletions *deletions)
{
    double moved = 0;
    for (gsize unit = 0; unit < deletions->n_units; unit++)
        moved += fabs(deletions->changes[unit]) / (double)deletions->n_units;
    return moved > 0 ? fmin(fmax(100 * deletions->noise / moved, EB_LEAST_NUDGE), 0.9)
                     : EB_LEAST_NUDGE;
}

/* Stratum by stratum, so that each is spread evenly over the groups. */
static guint32 *deal_groups(const EbScheme *scheme, gsize n, gsize n_groups)
{
    EbRandom random = eb_random_stream(scheme->seed, EB_STREAM_GROUPS, 0);
    guint32 *groups = g_new0(guint32, n);
    gsize n_dealt = 0;
    for (guint h = 0; h < count_strata(scheme); h++) {
        const EbStratum stratum = stratum_of(scheme, h, n);
        for (gsize i = 0; i < stratum.n; i++) {
            const gsize other = row_of(stratum, eb_random_index(&random, (guint32)i + 1));
            groups[row_of(stratum, i)] = groups[other];
            groups[other] = (guint32)(n_dealt++ % n_groups);
        }
    }
    return groups;
}

static void take_shortcut(const EbDeletions *deletions)
{
    const EbStatistic *statistic = deletions->statistic;
    const EbScheme *scheme = deletions->scheme;
    if (scheme->ends == NULL)
        statistic->fast->leave_one_out(statistic->series, deletions->changes);
    for (guint h = 0; scheme->ends != NULL && h < scheme->ends->len; h++) {
        const EbStratum stratum = eb_stratum(scheme, h);
        deletions->changes[stratum.rows[0]] = 0;
        if (stratum.n > 1)
            statistic->fast->leave_one_out_of(statistic->series, stratum, deletions->changes);
    }

    if (deletions->derivatives != NULL)
        statistic->fast->differentiate(statistic->series, deletions->derivatives);
    if (deletions->derivatives != NULL && scheme->ends != NULL)
        eb_strata_centre(scheme, deletions->derivatives);
}

gboolean eb_deletions_make(const EbDeletions *deletions, EbPool *pool, GError **error)
{
    const gsize n = deletions->statistic->n;
    const gsize n_units = deletions->n_units;
    if (deletions->statistic->fast != NULL) {
        take_shortcut(deletions);
        return TRUE;
    }

    g_autofree guint32 *groups = n_units < n ? deal_groups(deletions->scheme, n, n_units) : NULL;
    g_autofree double *weights = eb_try_new_doubles(2 * n * eb_pool_size(pool), error);
    Work work = {deletions, groups, weights};
    if (weights == NULL)
        return FALSE;
    if (!eb_pool_for(pool, n_units, delete_unit, &work))
        return eb_fail_cancelled(error);

    work.nudge = choose_nudge(deletions);
    return deletions->derivatives == NULL ||
           eb_pool_for(pool, n_units, differentiate_unit, &work) || eb_fail_cancelled(error);
}

static void scale_stratum(EbStratum stratum, const double *copies, double factor, double *weights)
{
    for (gsize i = 0; i < stratum.n; i++)
        weights[row_of(stratum, i)] = factor * copies[row_of(stratum, i)];
}

/* `weights` is NULL without strata. Otherwise it equals `copies` before and after. */
static void delete_within(const EbProgram *program, EbStratum stratum, double *copies,
                          double *weights, double *values)
{
    for (gsize i = 0; i < stratum.n && stratum.n > 1; i++) {
        const gsize row = row_of(stratum, i);
        if (copies[row] == 0)
            continue;
        copies[row]--;
        if (weights != NULL)
            scale_stratum(stratum, copies, (double)stratum.n / (double)(stratum.n - 1), weights);
        values[row] = weights != NULL ? eb_program_evaluate_survey(program, weights, copies)
                                      : eb_program_evaluate(program, copies);
        copies[row]++;
    }
    if (weights != NULL)
        scale_stratum(stratum, copies, 1, weights);
}

double *eb_deletions_within(const EbStatistic *statistic, const EbScheme *scheme, double *weights)
{
    const gsize n = statistic->n;
    g_autofree double *scaled =
        scheme->ends != NULL ? g_memdup2(weights, n * sizeof *weights) : NULL;
    double *values = g_new0(double, n);
    for (guint h = 0; h < count_strata(scheme); h++)
        delete_within(statistic->program, stratum_of(scheme, h, n), weights, scaled, values);
    return values;
}
