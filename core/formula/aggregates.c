/* The functions that make one number of many weighted rows. Each gives NaN where it has no value.
 */
#include "core/formula/functions.h"
#include "core/numeric/weighted-summary.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

static EbSummary summary_of(const EbAggregateInput *input, guint series)
{
    return eb_summarise(eb_aggregate_rows(input, series));
}

static double length_of(const EbAggregateInput *input)
{
    return input->total;
}

static double mean_of(const EbAggregateInput *input)
{
    return summary_of(input, 0).mean;
}

static double sum_of(const EbAggregateInput *input)
{
    const EbRows rows = eb_aggregate_rows(input, 0);
    long double sum = 0;
    for (gsize i = 0; i < rows.n; i++)
        sum += eb_rows_weight(rows, i) > 0 ? eb_rows_weight(rows, i) * rows.values[i] : 0;
    return (double)sum;
}

static double sd_of(const EbAggregateInput *input)
{
    const EbSummary summary = summary_of(input, 0);
    return eb_summary_sd(&summary);
}

static double variance_of(const EbAggregateInput *input)
{
    return pow(sd_of(input), 2);
}

static double extreme_of(EbRows rows, double sign)
{
    double most = -INFINITY;
    for (gsize i = 0; i < rows.n; i++)
        most = eb_rows_weight(rows, i) > 0 ? MAX(most, sign * rows.values[i]) : most;
    return sign * most;
}

static double min_of(const EbAggregateInput *input)
{
    return extreme_of(eb_aggregate_rows(input, 0), -1);
}

static double max_of(const EbAggregateInput *input)
{
    return extreme_of(eb_aggregate_rows(input, 0), 1);
}

static double quantile_at(const EbAggregateInput *input, double probability)
{
    return eb_quantile_weighted(eb_aggregate_rows(input, 0), input->orders[0], input->total,
                                probability);
}

static double quantile_of(const EbAggregateInput *input)
{
    return quantile_at(input, input->share);
}

static double median_of(const EbAggregateInput *input)
{
    return quantile_at(input, 0.5);
}

static double iqr_of(const EbAggregateInput *input)
{
    return quantile_at(input, 0.75) - quantile_at(input, 0.25);
}

/* R's: scaled to estimate the sd of a normal. Merging outwards from the median sorts the distances.
 */
static double mad_of(const EbAggregateInput *input)
{
    const double median = median_of(input);
    const guint32 *by_value = input->orders[0];
    g_autofree double *distances = g_new(double, input->n);
    g_autofree guint32 *order = g_new(guint32, input->n);
    gsize below = 0;

    for (gsize i = 0; i < input->n; i++) {
        distances[i] = fabs(input->series[0][i] - median);
        below += input->series[0][i] < median;
    }
    for (gsize i = 0, above = below; i < input->n; i++) {
        const gboolean goes_down =
            below > 0 &&
            (above == input->n || !(distances[by_value[above]] < distances[by_value[below - 1]]));
        order[i] = by_value[goes_down ? --below : above++];
    }
    return 1.4826 * eb_quantile_weighted((EbRows){distances, input->weights, input->n}, order,
                                         input->total, 0.5);
}

/* As R's mean(x, trim): ⌊n·share⌋ values go from each end. */
static double trimmed_mean_of(const EbAggregateInput *input)
{
    const EbRows rows = eb_aggregate_rows(input, 0);
    const double median = median_of(input);
    const double cut = floor(input->total * input->share + 1e-9);
    double below = 0;
    double sum = 0;
    if (input->total - 2 * cut < 1)
        return median;

    for (gsize rank = 0; rank < rows.n; rank++) {
        const guint32 row = input->orders[0][rank];
        const double up_to = below + eb_rows_weight(rows, row);
        const double kept = MIN(up_to, input->total - cut) - MAX(below, cut);
        sum += kept > 0 ? kept * (rows.values[row] - median) : 0;
        below = up_to;
    }
    return median + sum / (input->total - 2 * cut);
}

/* The mean of zₐ·z_bᵖ, where z is a value standardised with divisor n. */
static double standard_moment(const EbAggregateInput *input, guint a, guint b, guint power)
{
    const EbSummary first = summary_of(input, a);
    const EbSummary second = a == b ? first : summary_of(input, b);
    double sum = 0;

    for (gsize i = 0; i < input->n; i++) {
        const double weight = input->weights != NULL ? input->weights[i] : 1;
        const double z = eb_summary_deviation(&second, input->series[b][i]) / second.rms;
        double term = weight * eb_summary_deviation(&first, input->series[a][i]) / first.rms;
        for (guint j = 0; j < power; j++)
            term *= z;
        sum += weight > 0 ? term : 0;
    }
    return first.rms > 0 && second.rms > 0 ? sum / input->total : NAN;
}

static double skewness_of(const EbAggregateInput *input)
{
    return standard_moment(input, 0, 0, 2);
}

static double excess_kurtosis_of(const EbAggregateInput *input)
{
    return standard_moment(input, 0, 0, 3) - 3;
}

static double correlation_of(const EbAggregateInput *input)
{
    const double r = standard_moment(input, 0, 1, 1);
    return CLAMP(r, -1, 1);
}

static double covariance_of(const EbAggregateInput *input)
{
    const EbSummary x = summary_of(input, 0);
    const EbSummary y = summary_of(input, 1);
    const double scale = eb_summary_sd(&x) * eb_summary_sd(&y);
    return scale == 0 ? 0 : scale * correlation_of(input);
}

static double slope_of(const EbAggregateInput *input)
{
    const double ratio = summary_of(input, 1).rms / summary_of(input, 0).rms;
    return ratio == 0 ? 0 : ratio * correlation_of(input);
}

/* Equal values share the middle of their ranks. */
static double *find_ranks(EbRows rows, const guint32 *order)
{
    double *ranks = g_new(double, rows.n);
    double below = 0;
    for (gsize first = 0, end = 0; first < rows.n; first = end) {
        double tied = eb_rows_weight(rows, order[end++]);
        while (end < rows.n && rows.values[order[end]] == rows.values[order[first]])
            tied += eb_rows_weight(rows, order[end++]);
        for (gsize i = first; i < end; i++)
            ranks[order[i]] = below + tied / 2;
        below += tied;
    }
    return ranks;
}

static double spearman_of(const EbAggregateInput *input)
{
    g_autofree double *x = find_ranks(eb_aggregate_rows(input, 0), input->orders[0]);
    g_autofree double *y = find_ranks(eb_aggregate_rows(input, 1), input->orders[1]);
    const double *const series[] = {x, y};
    EbAggregateInput ranked = *input;
    ranked.series = series;
    return correlation_of(&ranked);
}

/* The eigenvalues of a correlation matrix sum to its size. */
static double eigenratio_of(const EbAggregateInput *input)
{
    const gsize size = input->n_series;
    g_autofree double *cells = g_new(double, size *(size + 1));
    gsl_matrix_view matrix = gsl_matrix_view_array(cells, size, size);
    gsl_vector_view eigenvalues = gsl_vector_view_array(cells + size * size, size);

    for (guint a = 0; a < size; a++) {
        for (guint b = 0; b <= a; b++) {
            cells[a * size + b] = cells[b * size + a] =
                a == b ? 1 : standard_moment(input, a, b, 1);
            if (!isfinite(cells[a * size + b]))
                return NAN;
        }
    }
    gsl_eigen_symm_workspace *workspace = gsl_eigen_symm_alloc(size);
    const int status = gsl_eigen_symm(&matrix.matrix, &eigenvalues.vector, workspace);
    gsl_eigen_symm_free(workspace);
    return status == GSL_SUCCESS ? gsl_vector_max(&eigenvalues.vector) / (double)size : NAN;
}

const EbAggregate eb_aggregates[] = {
    {"mean", "mean(x)", mean_of, 1},
    {"sum", "sum(x)", sum_of, 1, .is_count = TRUE},
    {"length", "length(x)", length_of, 1, .is_count = TRUE},
    {"var", "var(x)", variance_of, 1},
    {"sd", "sd(x)", sd_of, 1},
    {"min", "min(x)", min_of, 1, FALSE, EB_EXTREME},
    {"max", "max(x)", max_of, 1, FALSE, EB_EXTREME},
    {"median", "median(x)", median_of, 1, TRUE, EB_ROUGH},
    {"quantile", "quantile(x, 0.9)", quantile_of, 1, TRUE, EB_ROUGH, 1},
    {"iqr", "iqr(x)", iqr_of, 1, TRUE, EB_ROUGH},
    {"IQR", "IQR(x)", iqr_of, 1, TRUE, EB_ROUGH},
    {"mad", "mad(x)", mad_of, 1, TRUE, EB_ROUGH},
    {"trimmed_mean", "trimmed_mean(x, 0.1)", trimmed_mean_of, 1, TRUE, EB_SMOOTH, 0.5},
    {"skewness", "skewness(x)", skewness_of, 1, .n_scaled = 1},
    {"kurtosis", "kurtosis(x)", excess_kurtosis_of, 1, .n_scaled = 1},
    {"cor", "cor(x, y)", correlation_of, 2, .n_scaled = 2},
    {"spearman", "spearman(x, y)", spearman_of, 2, TRUE, .is_of_ranks = TRUE, .n_scaled = 2},
    {"cov", "cov(x, y)", covariance_of, 2},
    {"slope", "slope(x, y)", slope_of, 2, .n_scaled = 1},
    {"eigenratio", "eigenratio(a, b, c)", eigenratio_of, 0, .n_scaled = G_MAXUINT},
    {NULL},
};
