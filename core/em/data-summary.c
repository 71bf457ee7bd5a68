#include "core/em/data-summary.h"

#include "core/base/error.h"
#include "core/numeric/weighted-summary.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    MOST_GAP_ROWS = 4000,
    POWER_ITERATIONS = 200
};

/* A column is dependent if the others leave less than this share of its variance. */
static const double least_own_variance = 1e-10;

static double least_gap(EbRows present)
{
    const gsize n = MIN(present.n, MOST_GAP_ROWS);
    g_autofree double *some = g_new(double, n + 1);
    double gap = INFINITY;
    for (gsize i = 0; i < n; i++)
        some[i] = present.values[i * present.n / n];
    gsl_sort(some, 1, n);
    for (gsize i = 1; i < n; i++)
        gap = some[i] > some[i - 1] ? fmin(gap, some[i] - some[i - 1]) : gap;
    return isfinite(gap) ? gap : 0;
}

/* `room` has space for twice the rows. */
static EbRows copy_present(EbRows column, double *room)
{
    double *weights = room + column.n;
    EbRows present = {room, weights, 0};
    for (gsize i = 0; i < column.n; i++) {
        if (isnan(column.values[i]))
            continue;
        room[present.n] = column.values[i];
        weights[present.n++] = eb_rows_weight(column, i);
    }
    return present;
}

static void describe_column(EbEmDataSummary *summary, EbRows column, gsize j, gboolean needs_gap)
{
    const EbExtent extent = eb_kernels()->extent(column.values, column.n);
    const double low = extent.low;
    const double high = extent.high;
    if (extent.count == 0)
        return;

    g_autofree double *room = extent.count < (double)column.n ? g_new(double, 2 * column.n) : NULL;
    const EbRows present = room != NULL ? copy_present(column, room) : column;
    const EbSummary own = eb_summarise(present);
    summary->lows[j] = low;
    summary->highs[j] = high;
    summary->origins[j] = CLAMP(0, low, high);
    summary->means[j] = -eb_summary_deviation(&own, summary->origins[j]);
    summary->sds[j] = own.total > 1 && low < high ? eb_summary_sd(&own) : 0;
    summary->gaps[j] = needs_gap ? fmin(least_gap(present), summary->sds[j]) : 0;
}

static void correlate(EbEmDataSummary *summary, EbBlock rows, gsize d)
{
    double z[EB_MAX_MIXTURE_COLUMNS];
    for (gsize row = 0; row < rows.n && d > 1; row++) {
        for (gsize j = 0; j < d; j++) {
            z[j] = (eb_block_cell(rows, row, j) - summary->origins[j] - summary->means[j]) /
                   summary->sds[j];
            z[j] = isfinite(z[j]) ? z[j] : 0;
        }
        eb_packed_add_outer(summary->correlations, d, eb_block_weight(rows, row), z);
    }
    for (gsize j = 0; j < d; j++)
        z[j] = sqrt(summary->correlations[eb_packed_index(j, j)]);
    for (gsize i = 0; i < d; i++) {
        for (gsize j = 0; j <= i; j++) {
            double *entry = &summary->correlations[eb_packed_index(i, j)];
            *entry = i == j ? summary->sds[i] > 0 || d == 1 : eb_share_of(*entry, z[i] * z[j]);
        }
    }
}

/* By the power method, from a vector that no simple correlation matrix is blind to. */
static void find_axis(EbEmDataSummary *summary, gsize d)
{
    double next[EB_MAX_MIXTURE_COLUMNS];
    double length = 1;
    for (gsize j = 0; j < d; j++)
        summary->axis[j] = 1 / sqrt(1.0 + (double)j * G_PI);
    for (guint turn = 0; turn < (d > 1 ? POWER_ITERATIONS : 0); turn++) {
        length = 0;
        for (gsize i = 0; i < d; i++) {
            next[i] = 0;
            for (gsize j = 0; j < d; j++)
                next[i] += summary->correlations[eb_packed_index(i, j)] * summary->axis[j];
            length = hypot(length, next[i]);
        }
        for (gsize j = 0; j < d; j++)
            summary->axis[j] = eb_share_of(next[j], length);
    }

    const double reach = copysign(sqrt(length), summary->axis[0]);
    for (gsize j = 0; j < d; j++)
        summary->axis[j] *= reach * summary->sds[j];
}

void eb_em_summary_fill(EbEmDataSummary *summary, EbBlock rows, gsize d)
{
    *summary = (EbEmDataSummary){0};
    for (gsize j = 0; j < d; j++) {
        describe_column(summary, eb_block_column(rows, j), j, d > 1);
        summary->units[j] = summary->sds[j] > 0 ? summary->sds[j] : 1;
    }
    correlate(summary, rows, d);
    find_axis(summary, d);
}

static gboolean are_equal(EbBlock rows, gsize d, gsize one, gsize other)
{
    for (gsize j = 0; j < d; j++)
        if (eb_block_cell(rows, one, j) != eb_block_cell(rows, other, j))
            return FALSE;
    return TRUE;
}

guint eb_em_count_distinct(const EbEmProblem *problem)
{
    gsize seen[EB_MAX_COMPONENTS + 1];
    guint n_seen = 0;
    for (gsize row = 0; row < problem->rows.n && n_seen < G_N_ELEMENTS(seen); row++) {
        guint i = n_seen;
        while (i > 0 && !are_equal(problem->rows, problem->design.n_columns, row, seen[i - 1]))
            i--;
        if (i == 0)
            seen[n_seen++] = row;
    }
    return n_seen;
}

gboolean eb_em_check_varies(const EbEmProblem *problem, const char *const *names, GError **error)
{
    for (guint j = 0; j < problem->design.n_columns; j++)
        if (problem->summary->sds[j] == 0)
            return eb_fail(
                error, EB_ERROR_INPUT,
                _("Column “%s” has only one distinct value, so it has no spread to fit."),
                names[j]);
    return TRUE;
}

gboolean eb_em_check_distinct(const EbEmProblem *problem, const char *const *names, GError **error)
{
    const guint n_components = problem->design.n_components;
    const guint n_distinct = eb_em_count_distinct(problem);
    if (n_distinct == 1)
        return eb_em_check_varies(problem, names, error);
    if (n_distinct > n_components)
        return TRUE;
    if (problem->design.n_columns > 1)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("There are only %u distinct rows, too few for %u components. Use at most "
                         "%u."),
                       n_distinct, n_components, n_distinct - 1);
    return eb_fail(error, EB_ERROR_INPUT,
                   _("Column “%s” has only %u distinct values, too few for %u components. Use at "
                     "most %u."),
                   names[0], n_distinct, n_components, n_distinct - 1);
}

gboolean eb_em_check_spreads(const EbEmProblem *problem, const char *const *names, GError **error)
{
    for (guint j = 0; j < problem->design.n_columns; j++)
        if (problem->summary->units[j] < 1e-130 || problem->summary->units[j] > 1e130)
            return eb_fail(error, EB_ERROR_LIMIT,
                           _("The variance of column “%s” is too large or too small to compute "
                             "with. Derive a column in other units."),
                           names[j]);
    return TRUE;
}

gboolean eb_em_check_independent(const EbEmProblem *problem, const char *const *names,
                                 GError **error)
{
    const gsize d = problem->design.n_columns;
    double root[EB_MAX_PACKED_SIZE];
    const gsize dependent =
        eb_packed_factor(problem->summary->correlations, d, least_own_variance, root);
    if (dependent == d)
        return TRUE;
    if (problem->rows.n <= d)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("With no more rows than columns, the columns are linearly dependent. Use "
                         "fewer of them."));
    return eb_fail(error, EB_ERROR_INPUT,
                   _("Column “%s” is a linear function of those before it, so the covariance is "
                     "singular. Leave it out."),
                   names[dependent]);
}
