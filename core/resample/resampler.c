#include "core/resample/resampler.h"

#include <math.h>

enum {
    USUAL_INNER = 100,
    /* The jackknife of a resample costs n², which is more than nesting does past this. */
    MOST_ROWS_FOR_INNER_JACKKNIFE = 300,
    /* The sample's own standard error scales the whole interval, so it gets more resamples. */
    LEAST_INNER_FOR_SAMPLE = 2000,
    PARAMETRIC_COST = 20,
    FORMULA_COST = 8
};

EbResampler *eb_resampler_new(const EbStatistic *statistic, guint64 seed, GCancellable *cancellable)
{
    EbResampler *resampler = g_atomic_rc_box_new0(EbResampler);
    resampler->statistic = eb_statistic_ref(statistic);
    resampler->scheme.seed = seed;
    resampler->noise = eb_statistic_noise(statistic, cancellable);
    return resampler;
}

EbResampler *eb_resampler_ref(const EbResampler *resampler)
{
    return g_atomic_rc_box_acquire((EbResampler *)resampler);
}

static void clear_resampler(gpointer data)
{
    EbResampler *resampler = data;
    eb_statistic_unref(resampler->statistic);
    eb_scheme_clear(&resampler->scheme);
    eb_parametric_clear(&resampler->model);
}

void eb_resampler_unref(EbResampler *resampler)
{
    g_atomic_rc_box_release_full(resampler, clear_resampler);
}

void eb_resampler_studentize(EbResampler *resampler, guint n_inner)
{
    const EbStatistic *statistic = resampler->statistic;
    resampler->n_inner = n_inner > 0 ? MAX(n_inner, 2) : USUAL_INNER;
    resampler->inner = EB_INNER_NESTED;
    if (n_inner == 0 && statistic->is_mean)
        resampler->inner = EB_INNER_FORMULA;
    else if (n_inner == 0 && statistic->program->roughness == EB_SMOOTH &&
             statistic->n <= MOST_ROWS_FOR_INNER_JACKKNIFE)
        resampler->inner = EB_INNER_JACKKNIFE;
}

gsize eb_resampler_cost(const EbResampler *resampler)
{
    const EbStatistic *statistic = resampler->statistic;
    const gsize n_evaluations[] = {[EB_INNER_NONE] = 1,
                                   [EB_INNER_FORMULA] = 2,
                                   [EB_INNER_JACKKNIFE] = statistic->n,
                                   [EB_INNER_NESTED] = resampler->n_inner};
    const gsize each = statistic->fast != NULL ? 1 : FORMULA_COST * statistic->table->columns->len;
    return (statistic->n + 32) *
           (each * n_evaluations[resampler->inner] +
            (resampler->scheme.kind == EB_SCHEME_PARAMETRIC ? PARAMETRIC_COST : 0));
}

static void weigh_evenly(double *weights, gsize n)
{
    for (gsize row = 0; row < n; row++)
        weights[row] = 1;
}

EbStatistic *eb_resampler_draw(const EbResampler *resampler, guint64 replicate, double *weights)
{
    const gsize n = resampler->statistic->n;
    if (resampler->scheme.kind != EB_SCHEME_PARAMETRIC) {
        eb_scheme_draw(&resampler->scheme, replicate, weights, n);
        return eb_statistic_ref(resampler->statistic);
    }

    EbRandom random = eb_random_stream(resampler->scheme.seed, EB_STREAM_REPLICATE, replicate);
    g_autofree double **columns = g_new(double *, resampler->model.n_columns);
    eb_parametric_draw(&resampler->model, &random, columns, n);
    weigh_evenly(weights, n);
    return eb_statistic_rebind(resampler->statistic, columns, n);
}

/* One resample, whose standard error is wanted. */
typedef struct {
    const EbStatistic *statistic;
    double *weights; /* used up */
    guint64 stream;
    guint n_inner;
} Outer;

static double nested_error(const EbResampler *resampler, const Outer *outer, const EbPool *pool)
{
    const gsize n = outer->statistic->n;
    EbRandom random = eb_random_stream(resampler->scheme.seed, EB_STREAM_INNER, outer->stream);
    g_autofree guint32 *rows = eb_scheme_list_rows(&resampler->scheme, outer->weights, n);
    g_autofree double *values = g_new(double, outer->n_inner);
    gsize n_values = 0;

    for (guint i = 0; i < outer->n_inner && !eb_pool_is_cancelled(pool); i++) {
        eb_scheme_draw_from(&resampler->scheme, &random, rows, outer->weights, n);
        values[n_values] = eb_statistic_evaluate(outer->statistic, outer->weights);
        if (isinf(values[n_values]))
            return NAN;
        n_values += isnan(values[n_values]) ? 0 : 1;
    }
    const EbSummary summary = eb_summarise((EbRows){values, NULL, n_values});
    return eb_summary_sd(&summary);
}

static double error_of_mean(const EbResampler *resampler, const Outer *outer)
{
    const EbSample *series = outer->statistic->series;
    const EbRows rows = {series->rows.values, outer->weights, series->rows.n};
    if (resampler->scheme.ends != NULL)
        return eb_strata_error_of_mean(&resampler->scheme, rows).se;

    const EbSummary summary = eb_summarise_near(rows, &series->summary);
    return eb_summary_sd(&summary) / sqrt((double)rows.n);
}

static double without_noise(const EbResampler *resampler, double se)
{
    return se <= resampler->noise / 2 ? 0 : se;
}

static double inner_error(const EbResampler *resampler, const Outer *outer, const EbPool *pool)
{
    if (resampler->inner == EB_INNER_NESTED)
        return without_noise(resampler, nested_error(resampler, outer, pool));
    if (resampler->inner == EB_INNER_JACKKNIFE)
        return eb_jackknife_within(
            &(EbDesign){outer->statistic, &resampler->scheme, resampler->noise}, outer->weights);
    if (resampler->inner == EB_INNER_NONE || outer->statistic->series == NULL)
        return NAN;
    return without_noise(resampler, error_of_mean(resampler, outer));
}

EbReplicate eb_resampler_replicate(const EbResampler *resampler, guint64 replicate, double *weights,
                                   const EbPool *pool)
{
    /* The resampler's own statistic is not referenced here, since all threads would contend for its
     * count. */
    const gboolean is_parametric = resampler->scheme.kind == EB_SCHEME_PARAMETRIC;
    g_autoptr(EbStatistic) drawn =
        is_parametric ? eb_resampler_draw(resampler, replicate, weights) : NULL;
    const EbStatistic *statistic = is_parametric ? drawn : resampler->statistic;
    if (statistic == NULL)
        return (EbReplicate){NAN, NAN};
    if (!is_parametric)
        eb_scheme_draw(&resampler->scheme, replicate, weights, statistic->n);

    const double estimate = resampler->statistic->estimate;
    const double value =
        is_parametric ? statistic->estimate : eb_statistic_evaluate(statistic, weights);
    return (EbReplicate){
        fabs(value - estimate) <= 2 * resampler->noise ? estimate : value,
        inner_error(resampler, &(Outer){statistic, weights, replicate + 1, resampler->n_inner},
                    pool)};
}

double eb_resampler_standard_error(const EbResampler *resampler, const EbPool *pool)
{
    g_autofree double *weights = g_new(double, resampler->statistic->n);
    weigh_evenly(weights, resampler->statistic->n);
    return inner_error(
        resampler,
        &(Outer){resampler->statistic, weights, 0, MAX(resampler->n_inner, LEAST_INNER_FOR_SAMPLE)},
        pool);
}

EbStratifiedError eb_resampler_classical_error(const EbResampler *resampler)
{
    const EbStatistic *statistic = resampler->statistic;
    const double n = (double)statistic->n;
    if (!statistic->is_mean)
        return (EbStratifiedError){NAN, n - 1};

    const EbStratifiedError error =
        resampler->scheme.ends != NULL
            ? eb_strata_error_of_mean(&resampler->scheme, statistic->series->rows)
            : (EbStratifiedError){eb_summary_sd(&statistic->series->summary) / sqrt(n), n - 1};
    return (EbStratifiedError){without_noise(resampler, error.se), error.df};
}
