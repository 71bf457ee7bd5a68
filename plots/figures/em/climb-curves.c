#include "plots/figures/em/climb-curves.h"
#include "core/em/parameters.h"

#include <math.h>

enum {
    N_STEPS = 90
};

/* Ranges grow by this factor at a time, so that they mostly hold still while a start is dragged. */
static const double range_step = 1.25;

/* Of the reach: how far the curve goes on beyond the end of the run. */
static const double far_side = 0.55;

EbBound eb_bound_at(const EbEmProblem *sketch, const double *theta)
{
    EbBound bound = {sketch, eb_em_new_statistics(sketch)};
    const double loglik = sketch->model->e_step(sketch, theta, bound.statistics, NULL);
    bound.lift = loglik - sketch->model->q(sketch, bound.statistics, theta);
    bound.touch = loglik + eb_em_log_prior(sketch, theta);
    return bound;
}

double eb_bound_height(const EbBound *bound, const double *theta)
{
    const EbEmProblem *sketch = bound->sketch;
    return sketch->model->q(sketch, bound->statistics, theta) + bound->lift +
           eb_em_log_prior(sketch, theta);
}

void eb_bound_clear(EbBound *bound)
{
    g_free(bound->statistics);
}

static double round_up(double range, double least)
{
    return least * pow(range_step, fmax(ceil(log(range / least) / log(range_step)), 0));
}

static void clear_point(gpointer data)
{
    g_free(((EbClimbPoint *)data)->theta);
}

static void add_points(EbClimbCurve *curve, const EbEmProblem *sketch, EbSpan span)
{
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    for (guint i = 0; i <= N_STEPS; i++) {
        const double place = eb_span_at(span, (double)i / N_STEPS);
        g_autofree double *theta = eb_climb_path_theta(&curve->path, place);
        const double objective = eb_em_objective(sketch, theta, statistics, NULL);
        if (isfinite(objective))
            g_array_append_vals(curve->points,
                                &(EbClimbPoint){place, g_steal_pointer(&theta), objective}, 1);
    }
}

static EbSpan find_heights(const EbEmMoment *moment)
{
    g_autofree double *start = eb_em_fit_theta(moment->fit, 0);
    g_auto(EbBound) first = eb_bound_at(&moment->results->sketch, start);
    g_auto(EbBound) last = eb_bound_at(&moment->results->sketch, moment->estimate);
    const double top = fmax(first.touch, last.touch);
    const double depth = round_up(fabs(last.touch - first.touch), 0.5);
    return (EbSpan){top - 1.35 * depth, top + 0.14 * depth};
}

EbClimbCurve eb_climb_curve_of(const EbEmMoment *moment)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    EbClimbCurve curve = {eb_em_moment_path(moment),
                          g_array_new(FALSE, FALSE, sizeof(EbClimbPoint)),
                          .heights = find_heights(moment)};
    const double start = eb_climb_path_place(&curve.path, 0);
    const double end = eb_climb_path_place(&curve.path, moment->fit->n_iterations);
    const double error = curve.path.parameter != G_MAXUINT
                             ? eb_em_rough_error(sketch, moment->estimate, curve.path.parameter)
                             : 1 / sqrt(sketch->total);

    curve.reach =
        round_up(1.1 * fabs(end - start), curve.path.knots->len > 1 ? error / 4 : 2 * error);
    g_array_set_clear_func(curve.points, clear_point);
    add_points(&curve, sketch,
               (EbSpan){end - curve.reach * (start > end ? far_side : 1),
                        end + curve.reach * (start < end ? far_side : 1)});
    return curve;
}

void eb_climb_curve_clear(EbClimbCurve *curve)
{
    eb_climb_path_clear(&curve->path);
    g_array_unref(curve->points);
}
