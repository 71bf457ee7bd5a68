#include "core/em/likelihood-surface.h"

#include "core/em/parameters.h"

#include <math.h>

enum {
    MOST_REFIT_ITERATIONS = 200
};

/* A refit ends when an iteration gains less than this. */
static const double least_gain = 1e-3;

EbSpan eb_span_of_path(const EbEmFit *fit, const EbEmProblem *sketch, guint parameter)
{
    const EbParameter *entry = &sketch->parameters[parameter];
    g_autofree double *theta = eb_em_fit_estimate(fit);
    const double error = eb_em_rough_error(sketch, theta, parameter);
    EbSpan span = {theta[parameter] - 3 * error, theta[parameter] + 3 * error};
    double least = theta[parameter];
    for (guint t = 0; t < fit->n_iterations; t += 1 + t / 50) {
        const double value = eb_em_fit_parameter(fit, t, parameter);
        span = (EbSpan){fmin(span.low, value), fmax(span.high, value)};
        least = fmin(least, value);
    }

    /* A location is padded so far that a click can reach other maxima. */
    const double padding =
        (entry->kind->type == EB_KIND_LOCATION ? 0.5 : 0.2) * (span.high - span.low);
    span = (EbSpan){span.low - padding, span.high + padding};
    if (entry->kind->type != EB_KIND_LOCATION && entry->columns[0] == entry->columns[1])
        span.low = fmax(span.low, least / 3);
    if (entry->kind->type == EB_KIND_SHARE)
        span.high = fmin(span.high, 1);
    return span;
}

typedef struct {
    EbSurface *surface;
    const EbEmProblem *sketch;
    const double *theta;
    EbPool *pool;
} Work;

/* An M step that leaves two parameters as they are set. The kinds after theirs are fitted again,
 * since a spread depends on its mean. */
static gboolean step_others(const EbEmProblem *problem, const double *statistics,
                            const EbSetting settings[2], double *theta)
{
    const EbEmModel *model = problem->model;
    const guint last = MAX(settings[0].parameter, settings[1].parameter);
    const guint n_held = (guint)(problem->parameters[last].kind - model->kinds) + 1;
    gboolean is_sound = model->m_step(problem, statistics, 0, theta).kind == EB_FAULT_NONE;
    eb_em_set(problem, theta, settings, 2);
    if (is_sound && n_held < model->n_kinds)
        is_sound = model->m_step(problem, statistics, ((guint64)1 << n_held) - 1, theta).kind ==
                   EB_FAULT_NONE;
    return is_sound;
}

static double height_at(const Work *work, const EbSetting settings[2], double *statistics)
{
    g_autofree double *theta = eb_em_copy_theta(work->sketch, work->theta);
    eb_em_set(work->sketch, theta, settings, 2);
    double height = eb_em_objective(work->sketch, theta, statistics, work->pool);
    double gain = work->surface->is_refitted && isfinite(height) ? INFINITY : 0;

    for (guint i = 0; i < MOST_REFIT_ITERATIONS && gain > least_gain &&
                      step_others(work->sketch, statistics, settings, theta);
         i++) {
        gain = eb_em_objective(work->sketch, theta, statistics, work->pool) - height;
        height += gain > 0 ? gain : 0;
    }
    return height;
}

static void fill_row(gsize y, guint worker, gpointer context)
{
    const Work *work = context;
    EbSurface *surface = work->surface;
    g_autofree double *statistics = eb_em_new_statistics(work->sketch);
    for (gsize x = 0; x < EB_SURFACE_SIDE && !eb_pool_is_cancelled(work->pool); x++) {
        const EbSetting settings[] = {
            {surface->parameters[0],
             eb_span_at(surface->spans[0], (double)x / (EB_SURFACE_SIDE - 1))},
            {surface->parameters[1],
             eb_span_at(surface->spans[1], (double)y / (EB_SURFACE_SIDE - 1))},
        };
        surface->heights[y][x] = height_at(work, settings, statistics);
    }
}

EbSurface *eb_surface_new(const EbEmFit *fit, const EbEmProblem *sketch, const guint parameters[2],
                          gboolean refits, EbPool *pool)
{
    EbSurface *surface = g_atomic_rc_box_new0(EbSurface);
    g_autofree double *theta = eb_em_fit_estimate(fit);
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    for (guint i = 0; i < 2; i++) {
        surface->parameters[i] = parameters[i];
        surface->spans[i] = eb_span_of_path(fit, sketch, parameters[i]);
    }
    surface->is_refitted = refits;
    surface->peak =
        sketch->model->e_step(sketch, theta, statistics, pool) + eb_em_log_prior(sketch, theta);
    eb_pool_for(pool, EB_SURFACE_SIDE, fill_row,
                &(Work){surface, sketch, theta, eb_pool_solo(pool)});
    return surface;
}

EbSurface *eb_surface_ref(const EbSurface *surface)
{
    return g_atomic_rc_box_acquire((EbSurface *)surface);
}

void eb_surface_unref(EbSurface *surface)
{
    g_atomic_rc_box_release(surface);
}
