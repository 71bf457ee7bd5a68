#include "core/resample/resampler.h"

#include "core/resample/jackknife.h"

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

EbPlan *eb_plan_new(const EbStatistic *statistic, guint64 seed)
{
    EbPlan *plan = g_atomic_rc_box_new0(EbPlan);
    plan->statistic = eb_statistic_ref(statistic);
    plan->scheme.seed = seed;
    return plan;
}

EbPlan *eb_plan_ref(const EbPlan *plan)
{
    return g_atomic_rc_box_acquire((EbPlan *)plan);
}

static void clear_plan(gpointer data)
{
    EbPlan *plan = data;
    eb_statistic_unref(plan->statistic);
    eb_scheme_clear(&plan->scheme);
    eb_parametric_clear(&plan->model);
}

void eb_plan_unref(EbPlan *plan)
{
    g_atomic_rc_box_release_full(plan, clear_plan);
}

void eb_plan_studentize(EbPlan *plan, guint n_inner)
{
    const EbStatistic *statistic = plan->statistic;
    plan->n_inner = n_inner > 0 ? MAX(n_inner, 2) : USUAL_INNER;
    plan->inner = EB_INNER_NESTED;
    if (n_inner == 0 && statistic->is_mean)
        plan->inner = EB_INNER_FORMULA;
    else if (n_inner == 0 && statistic->program->roughness == EB_SMOOTH &&
             statistic->n <= MOST_ROWS_FOR_INNER_JACKKNIFE)
        plan->inner = EB_INNER_JACKKNIFE;
}

gsize eb_plan_cost(const EbPlan *plan)
{
    const EbStatistic *statistic = plan->statistic;
    const gsize n_evaluations[] = {[EB_INNER_NONE] = 1,
                                   [EB_INNER_FORMULA] = 2,
                                   [EB_INNER_JACKKNIFE] = statistic->n,
                                   [EB_INNER_NESTED] = plan->n_inner};
    const gsize each =
        statistic->shortcut != NULL ? 1 : FORMULA_COST * statistic->table->columns->len;
    return (statistic->n + 32) *
           (each * n_evaluations[plan->inner] +
            (plan->scheme.kind == EB_SCHEME_PARAMETRIC ? PARAMETRIC_COST : 0));
}

static void weigh_evenly(double *weights, gsize n)
{
    for (gsize row = 0; row < n; row++)
        weights[row] = 1;
}

EbStatistic *eb_plan_draw(const EbPlan *plan, guint64 replicate, double *weights)
{
    const gsize n = plan->statistic->n;
    if (plan->scheme.kind != EB_SCHEME_PARAMETRIC) {
        eb_scheme_draw(&plan->scheme, replicate, weights, n);
        return eb_statistic_ref(plan->statistic);
    }

    EbRandom random = eb_random_stream(plan->scheme.seed, EB_STREAM_REPLICATE, replicate);
    g_autofree double **columns = g_new(double *, plan->model.n_columns);
    eb_parametric_draw(&plan->model, &random, columns, n);
    weigh_evenly(weights, n);
    return eb_statistic_rebind(plan->statistic, columns, n);
}

/* One resample, whose standard error is wanted. */
typedef struct {
    const EbStatistic *statistic;
    double *weights; /* used up */
    guint64 stream;
    guint n_inner;
} Outer;

static double nested_error(const EbPlan *plan, const Outer *outer, const EbPool *pool)
{
    const gsize n = outer->statistic->n;
    EbRandom random = eb_random_stream(plan->scheme.seed, EB_STREAM_INNER, outer->stream);
    g_autofree guint32 *rows = eb_scheme_list_rows(&plan->scheme, outer->weights, n);
    g_autofree double *values = g_new(double, outer->n_inner);
    gsize n_values = 0;

    for (guint i = 0; i < outer->n_inner && !eb_pool_is_cancelled(pool); i++) {
        eb_scheme_draw_from(&plan->scheme, &random, rows, outer->weights, n);
        values[n_values] = eb_statistic_evaluate(outer->statistic, outer->weights);
        n_values += isnan(values[n_values]) ? 0 : 1;
    }
    const EbSummary summary = eb_summarise((EbRows){values, NULL, n_values});
    return eb_summary_sd(&summary);
}

static double inner_error(const EbPlan *plan, const Outer *outer, const EbPool *pool)
{
    const EbSample *series = outer->statistic->series;
    if (plan->inner == EB_INNER_NESTED)
        return nested_error(plan, outer, pool);
    if (plan->inner == EB_INNER_JACKKNIFE)
        return eb_jackknife_within(outer->statistic, outer->weights);
    if (plan->inner == EB_INNER_NONE || series == NULL)
        return NAN;

    const EbSummary summary = eb_summarise_near(
        (EbRows){series->rows.values, outer->weights, series->rows.n}, &series->summary);
    return eb_summary_sd(&summary) / sqrt((double)series->rows.n);
}

EbReplicate eb_plan_replicate(const EbPlan *plan, guint64 replicate, double *weights,
                              const EbPool *pool)
{
    /* The plan's own statistic is not referenced here, since all threads would contend for its
     * count. */
    const gboolean is_parametric = plan->scheme.kind == EB_SCHEME_PARAMETRIC;
    g_autoptr(EbStatistic) drawn = is_parametric ? eb_plan_draw(plan, replicate, weights) : NULL;
    const EbStatistic *statistic = is_parametric ? drawn : plan->statistic;
    if (statistic == NULL)
        return (EbReplicate){NAN, NAN};
    if (!is_parametric)
        eb_scheme_draw(&plan->scheme, replicate, weights, statistic->n);

    const double value =
        is_parametric ? statistic->estimate : eb_statistic_evaluate(statistic, weights);
    return (EbReplicate){
        value, inner_error(plan, &(Outer){statistic, weights, replicate + 1, plan->n_inner}, pool)};
}

double eb_plan_standard_error(const EbPlan *plan, const EbPool *pool)
{
    g_autofree double *weights = g_new(double, plan->statistic->n);
    weigh_evenly(weights, plan->statistic->n);
    return inner_error(
        plan, &(Outer){plan->statistic, weights, 0, MAX(plan->n_inner, LEAST_INNER_FOR_SAMPLE)},
        pool);
}
