#include "core/em/basins.h"

#include "core/em/parameters.h"
#include "core/em/starts.h"

#include <math.h>

enum {
    MOST_SIDE = 48,
    LEAST_SIDE = 8,
    /* These decide the hill. Leaps only finish the climb, since they could land on another. */
    PLAIN_ITERATIONS = 100
};

/* For one E step from every cell, as eb_em_cost() counts it. */
static const double most_cost = 4e6;

/* All that a start could sensibly be. */
static EbSpan span_of(const EbEmProblem *problem, const double *start, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    const EbEmDataSummary *summary = problem->summary;
    const guint column = entry->columns[0];
    const double offset = eb_em_offset(problem, parameter);
    const double scale = eb_em_scale(problem, start, parameter);

    if (entry->kind->type == EB_KIND_SHARE)
        return (EbSpan){0, 1};
    if (entry->kind->type == EB_KIND_LOCATION || problem->model->is_for_counts)
        return (EbSpan){summary->lows[column] - offset, summary->highs[column] - offset};
    if (eb_em_is_positive(entry))
        return (EbSpan){0, 3 * start[parameter]};
    return (EbSpan){start[parameter] - scale, start[parameter] + scale};
}

/* Leaves the end in `theta`. */
static double climb(const EbEmProblem *problem, double *theta, EbPool *pool)
{
    const EbEmSettings settings = {
        .rule = {EB_STOP_AUTO, .tolerance = 1e-6, .max_iterations = PLAIN_ITERATIONS},
        .keeps_numbering = TRUE,
        .pool = pool};
    g_auto(EbEmFit) fit = {0};
    if (!eb_em_is_possible(problem, theta) || !eb_em_fit(problem, theta, &settings, &fit, NULL))
        return NAN;

    for (guint j = 0; j < problem->n_parameters; j++)
        theta[j] = eb_em_fit_parameter(&fit, fit.n_iterations, j);
    if (fit.outcome != EB_OUTCOME_AT_LIMIT)
        return fit.outcome == EB_OUTCOME_CONVERGED
                   ? eb_em_fit_state(&fit, fit.n_iterations).objective
                   : -INFINITY;

    g_autofree double *statistics = eb_em_new_statistics(problem);
    return eb_em_climb(problem, 1e-6, theta, pool)
               ? eb_em_objective(problem, theta, statistics, pool)
               : -INFINITY;
}

typedef struct {
    EbBasins *basins;
    const EbEmProblem *sketch;
    EbPool *pool;
} Work;

static void fill_cell(gsize index, guint worker, gpointer context)
{
    const Work *work = context;
    const EbBasins *basins = work->basins;
    const gsize places[] = {index % basins->side, index / basins->side};
    g_autofree double *theta = eb_em_copy_theta(work->sketch, basins->start);
    EbSetting settings[2];

    /* The two are a little out of step, since components that start alike never part. */
    for (guint i = 0; i < 2; i++)
        settings[i] = (EbSetting){
            basins->parameters[i],
            eb_span_at(basins->spans[i], ((double)places[i] + 0.3 + 0.4 * i) / basins->side)};
    eb_em_set(work->sketch, theta, settings, 2);

    const double height = climb(work->sketch, theta, work->pool);
    basins->cells[index] =
        (EbBasinCell){height, {theta[basins->parameters[0]], theta[basins->parameters[1]]}};
}

EbBasins *eb_basins_new(const EbEmProblem *sketch, const guint parameters[2], EbPool *pool)
{
    EbBasins *basins = g_atomic_rc_box_new0(EbBasins);
    const guint side = (guint)fmin(sqrt(most_cost / eb_em_cost(sketch)), MOST_SIDE);
    basins->side = side >= LEAST_SIDE ? side : 0;
    basins->start = eb_em_start(sketch, EB_START_HEURISTIC, 0, 0, pool);
    basins->cells = g_new0(EbBasinCell, (gsize)side * side);
    for (guint i = 0; i < 2; i++) {
        basins->parameters[i] = parameters[i];
        basins->spans[i] = span_of(sketch, basins->start, parameters[i]);
    }
    eb_pool_for(pool, (gsize)basins->side * basins->side, fill_cell,
                &(Work){basins, sketch, eb_pool_solo(pool)});
    return basins;
}

EbBasins *eb_basins_ref(const EbBasins *basins)
{
    return g_atomic_rc_box_acquire((EbBasins *)basins);
}

static void clear_basins(gpointer data)
{
    const EbBasins *basins = data;
    g_free(basins->start);
    g_free(basins->cells);
}

void eb_basins_unref(EbBasins *basins)
{
    g_atomic_rc_box_release_full(basins, clear_basins);
}
