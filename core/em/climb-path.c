#include "core/em/climb-path.h"

#include "core/em/parameters.h"

#include <math.h>

/* The iterations within this share of the whole way from the end get no knots of their own. */
static const double least_way = 0.004;

/* A parameter is steady if its least part in a step is this share of its greatest. */
static const double least_steadiness = 0.15;

/* The path is smooth if it could bend so many times as much. */
static const double safe_bend = 5;

typedef struct {
    guint iteration;
    double *theta;
    double place;
} Knot;

static void clear_knot(gpointer data)
{
    g_free(((Knot *)data)->theta);
}

static Knot *knot_at(const EbClimbPath *path, guint i)
{
    return &g_array_index(path->knots, Knot, i);
}

static void add_knot(EbClimbPath *path, guint iteration)
{
    const Knot *last = path->knots->len > 0 ? knot_at(path, path->knots->len - 1) : NULL;
    g_autofree double *theta = eb_em_fit_theta(path->fit, iteration);
    const double step = last != NULL ? eb_em_distance(&path->fit->problem, last->theta, theta) : 0;
    if (last == NULL || step > 1e-6 * (1 + last->place))
        g_array_append_vals(
            path->knots,
            &(Knot){iteration, g_steal_pointer(&theta), last != NULL ? last->place + step : 0}, 1);
}

static void add_knots(EbClimbPath *path)
{
    const EbEmFit *fit = path->fit;
    g_autofree double *end = eb_em_fit_estimate(fit);
    add_knot(path, 0);

    const double whole = eb_em_distance(&fit->problem, knot_at(path, 0)->theta, end);
    for (guint t = 1; t < fit->n_iterations; t += 1 + t / 25) {
        g_autofree double *theta = eb_em_fit_theta(fit, t);
        if (eb_em_distance(&fit->problem, theta, end) < least_way * whole)
            break;
        add_knot(path, t);
    }
    add_knot(path, fit->n_iterations);
}

/* The slowest pace of a parameter along the path, over its fastest; at most 0 if it turns back. */
static double steadiness_of(const EbClimbPath *path, guint parameter)
{
    double least = INFINITY;
    double most = -INFINITY;
    for (guint i = 1; i < path->knots->len; i++) {
        const Knot *from = knot_at(path, i - 1);
        const Knot *to = knot_at(path, i);
        const double pace = (to->theta[parameter] - from->theta[parameter]) /
                            (to->place - from->place) /
                            eb_em_scale(&path->fit->problem, to->theta, parameter);
        least = fmin(least, pace);
        most = fmax(most, pace);
    }
    if (path->knots->len == 1)
        return 1;
    return least > 1e-3 ? least / most : most < -1e-3 ? most / least : 0;
}

static guint choose_parameter(const EbClimbPath *path, guint wanted, gboolean may_choose)
{
    const EbEmProblem *problem = &path->fit->problem;
    if (steadiness_of(path, wanted) > (may_choose ? least_steadiness : 0))
        return wanted;

    double best = least_steadiness;
    guint chosen = G_MAXUINT;
    for (guint i = 0; i < problem->n_free && may_choose; i++) {
        const double steadiness = steadiness_of(path, problem->free[i]);
        chosen = steadiness > best ? problem->free[i] : chosen;
        best = fmax(best, steadiness);
    }
    return chosen;
}

static double slope_at(const EbClimbPath *path, guint i, guint parameter)
{
    const Knot *before = knot_at(path, MAX(i, 1) - 1);
    const Knot *after = knot_at(path, MIN(i + 1, path->knots->len - 1));
    return (after->theta[parameter] - before->theta[parameter]) / (after->place - before->place);
}

/* The share `s` of the way from knot i to the next: straight at a `bend` of 0, and at 1 by cubic
 * Hermite interpolation. Both are linear in the knots, and so keep the constraints. */
static void interpolate(const EbClimbPath *path, guint i, double s, double bend, double *theta)
{
    const Knot *from = knot_at(path, i);
    const Knot *to = knot_at(path, i + 1);
    const double width = to->place - from->place;
    for (guint j = 0; j < path->fit->problem.n_parameters; j++) {
        const double rise = to->theta[j] - from->theta[j];
        const double bow = (1 - s) * (slope_at(path, i, j) * width - rise) -
                           s * (slope_at(path, i + 1, j) * width - rise);
        theta[j] = from->theta[j] + s * rise + (s > 0 && s < 1 ? bend * s * (1 - s) * bow : 0);
    }
    eb_em_constrain(&path->fit->problem, theta);
}

static gboolean has_room_to_bend(const EbClimbPath *path)
{
    g_autofree double *theta = eb_em_new_theta(&path->fit->problem);
    for (guint i = 0; i + 1 < path->knots->len; i++) {
        for (guint third = 1; third <= 2; third++) {
            interpolate(path, i, third / 3.0, safe_bend, theta);
            if (!eb_em_is_possible(&path->fit->problem, theta))
                return FALSE;
        }
    }
    return TRUE;
}

EbClimbPath eb_climb_path_of(const EbEmFit *fit, guint parameter, gboolean may_choose)
{
    EbClimbPath path = {fit, .knots = g_array_new(FALSE, FALSE, sizeof(Knot))};
    g_array_set_clear_func(path.knots, clear_knot);
    add_knots(&path);
    path.parameter = choose_parameter(&path, parameter, may_choose);
    for (guint i = 0; i < path.knots->len && path.parameter != G_MAXUINT; i++)
        knot_at(&path, i)->place = knot_at(&path, i)->theta[path.parameter];
    path.is_smooth = has_room_to_bend(&path);
    return path;
}

void eb_climb_path_clear(EbClimbPath *path)
{
    g_clear_pointer(&path->knots, g_array_unref);
}

static double offset_of(const EbClimbPath *path)
{
    return path->parameter != G_MAXUINT ? eb_em_offset(&path->fit->problem, path->parameter) : 0;
}

double eb_climb_path_place(const EbClimbPath *path, guint iteration)
{
    if (path->parameter != G_MAXUINT)
        return eb_em_fit_parameter(path->fit, iteration, path->parameter) + offset_of(path);

    guint i = 0;
    while (i + 1 < path->knots->len && knot_at(path, i)->iteration < iteration)
        i++;
    g_autofree double *theta = eb_em_fit_theta(path->fit, iteration);
    const Knot *next = knot_at(path, i);
    return next->place - eb_em_distance(&path->fit->problem, theta, next->theta);
}

double *eb_climb_path_theta(const EbClimbPath *path, double place)
{
    const EbEmProblem *problem = &path->fit->problem;
    const guint last = path->knots->len - 1;
    double *theta = eb_em_copy_theta(problem, knot_at(path, 0)->theta);
    place -= offset_of(path);
    if (last == 0) {
        eb_em_set(problem, theta, &(EbSetting){path->parameter, place}, 1);
        return theta;
    }

    const double heading = knot_at(path, last)->place - knot_at(path, 0)->place;
    guint i = 0;
    while (i + 1 < last && (place - knot_at(path, i + 1)->place) * heading > 0)
        i++;
    const double from = knot_at(path, i)->place;
    interpolate(path, i, (place - from) / (knot_at(path, i + 1)->place - from),
                path->is_smooth ? 1 : 0, theta);
    return theta;
}
