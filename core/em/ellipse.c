#include "core/em/ellipse.h"

#include "core/em/parameters.h"

#include <math.h>

/* Of an axis that is pulled, in the columns' units. */
static const double least_length = 0.02;

static guint spread_at(const EbEllipse *ellipse, guint one, guint other)
{
    return eb_em_parameter_at(ellipse->problem, EB_KIND_SPREAD, ellipse->component, one, other);
}

static double unit_of(const EbEllipse *ellipse, guint i)
{
    return ellipse->problem->summary->units[ellipse->columns[i]];
}

EbEllipse eb_ellipse_of(const EbEmProblem *problem, const double *theta, guint component,
                        const guint columns[2])
{
    EbEllipse ellipse = {problem, component, {columns[0], columns[1]}};
    const double units[] = {unit_of(&ellipse, 0), unit_of(&ellipse, 1)};
    const double xx = theta[spread_at(&ellipse, columns[0], columns[0])] / units[0] / units[0];
    const double yy = theta[spread_at(&ellipse, columns[1], columns[1])] / units[1] / units[1];
    const double xy = theta[spread_at(&ellipse, columns[0], columns[1])] / units[0] / units[1];
    const double angle = xy != 0 ? atan2(2 * xy, xx - yy) / 2 : 0;

    for (guint i = 0; i < 2; i++) {
        const guint mean = eb_em_parameter_at(problem, EB_KIND_LOCATION, component, columns[i], 0);
        const double across = i == 0 ? cos(angle) : -sin(angle);
        const double up = i == 0 ? sin(angle) : cos(angle);
        const double sd = sqrt(fmax(xx * across * across + 2 * xy * across * up + yy * up * up, 0));
        ellipse.centre[i] = theta[mean] + eb_em_offset(problem, mean);
        ellipse.axes[i][0] = sd * across * units[0];
        ellipse.axes[i][1] = sd * up * units[1];
    }
    return ellipse;
}

static void stretch(const EbEllipse *ellipse, guint which, const double axis[2], double *theta)
{
    const gboolean is_round = ellipse->problem->design.covariance >= EB_COVARIANCE_SPHERICAL;
    const double sd = fmax(is_round ? hypot(axis[0], axis[1]) : fabs(axis[which]),
                           least_length * unit_of(ellipse, which));
    const guint column = ellipse->columns[which];
    eb_em_set(ellipse->problem, theta, &(EbSetting){spread_at(ellipse, column, column), sd * sd},
              1);
}

/* The half axes after the pull. */
static void turn_axes(const EbEllipse *ellipse, guint which, const double axis[2],
                      double turned[2][2])
{
    const double units[] = {unit_of(ellipse, 0), unit_of(ellipse, 1)};
    const double *other = ellipse->axes[1 - which];
    const double angle = atan2(axis[1] / units[1], axis[0] / units[0]);
    const double length = fmax(hypot(axis[0] / units[0], axis[1] / units[1]), least_length);
    const double breadth = (which == 0 ? 1 : -1) * hypot(other[0] / units[0], other[1] / units[1]);
    turned[which][0] = length * cos(angle) * units[0];
    turned[which][1] = length * sin(angle) * units[1];
    turned[1 - which][0] = -breadth * sin(angle) * units[0];
    turned[1 - which][1] = breadth * cos(angle) * units[1];
}

/* The linear map that takes the old axes to the new also takes the covariances with every other
 * column, so the whole matrix stays positive definite. */
void eb_ellipse_pull(const EbEllipse *ellipse, guint which, const double axis[2], double *theta)
{
    const EbEmProblem *problem = ellipse->problem;
    const guint *columns = ellipse->columns;
    if (problem->design.covariance >= EB_COVARIANCE_DIAGONAL) {
        stretch(ellipse, which, axis, theta);
        return;
    }

    const double *u = ellipse->axes[0];
    const double *v = ellipse->axes[1];
    const double determinant = u[0] * v[1] - u[1] * v[0];
    double turned[2][2];
    turn_axes(ellipse, which, axis, turned);
    for (guint other = 0; other < problem->design.n_columns; other++) {
        const double x = theta[spread_at(ellipse, columns[0], other)];
        const double y = theta[spread_at(ellipse, columns[1], other)];
        const gboolean is_in_plane = other == columns[0] || other == columns[1];
        const guint own = other == columns[1] ? 1 : 0;
        const double along[] = {is_in_plane ? turned[0][own] : (x * v[1] - y * v[0]) / determinant,
                                is_in_plane ? turned[1][own] : (y * u[0] - x * u[1]) / determinant};
        for (guint i = 0; i < 2; i++)
            theta[problem->parameters[spread_at(ellipse, columns[i], other)].source] =
                along[0] * turned[0][i] + along[1] * turned[1][i];
    }
    eb_em_constrain(problem, theta);
}
