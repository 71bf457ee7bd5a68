#include "core/analyses/em/steering.h"
#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/options/topics.h"
#include "core/em/climb-path.h"
#include "core/em/ellipse.h"
#include "core/em/manual-start.h"
#include "core/em/parameters.h"

#include <math.h>

static void take_model(EbOptions *options, guint key)
{
    eb_options_set(options, EB_EM_COMPONENTS, eb_format_exact(key % 100).text, NULL);
    eb_options_set(options, EB_EM_COVARIANCE, eb_covariance_choices[key / 100].name, NULL);
    eb_options_reset(options, EB_EM_START);
    eb_em_adapt(options, EB_EM_COMPONENTS);
}

static guint find_nearest_row(const EbEmMoment *moment, const EbSteering *steering)
{
    const EbEmRows *rows = &moment->results->input->shown;
    double least = INFINITY;
    guint found = 0;
    for (gsize row = 0; row < rows->block.n; row++) {
        double distance = 0;
        for (guint i = 0; i < steering->n; i++) {
            const guint column = moment->columns[i];
            distance =
                hypot(distance, (eb_block_cell(rows->block, row, column) - steering->values[i]) /
                                    moment->problem->summary->units[column]);
        }
        found = distance < least ? rows->numbers[row] : found;
        least = fmin(least, distance);
    }
    return found;
}

static double *set_parameters(const EbEmProblem *problem, const double *from,
                              const guint *parameters, const EbSteering *steering)
{
    double *theta = eb_em_copy_theta(problem, from);
    EbSetting settings[2];
    for (guint i = 0; i < steering->n; i++)
        settings[i] =
            (EbSetting){parameters[i], steering->values[i] - eb_em_offset(problem, parameters[i])};
    eb_em_set(problem, theta, settings, steering->n);
    return theta;
}

static double *pull_ellipse(const EbEmMoment *moment, const EbSteering *steering)
{
    const guint grip = steering->parameters[0] - EB_STEER_AXES;
    const EbEllipse ellipse =
        eb_ellipse_of(moment->problem, moment->theta, grip / 2, moment->columns);
    const double axis[] = {(steering->values[0] - ellipse.centre[0]) / EB_ELLIPSE_SDS,
                           (steering->values[1] - ellipse.centre[1]) / EB_ELLIPSE_SDS};
    double *theta = eb_em_copy_theta(moment->problem, moment->theta);
    eb_ellipse_pull(&ellipse, grip % 2, axis, theta);
    return theta;
}

/* A drag starts from the parameters on show, and a click on the contours from the estimate. The
 * caller frees the start. */
static double *choose_start(const EbEmMoment *moment, const EbSteering *steering)
{
    const guint target = steering->parameters[0];
    const EbBasins *basins = moment->results->basins;
    if (target >= EB_STEER_AXES)
        return pull_ellipse(moment, steering);
    if (target == EB_STEER_MAP)
        return basins != NULL
                   ? set_parameters(moment->problem, basins->start, basins->parameters, steering)
                   : NULL;
    if (target == EB_STEER_CLIMB) {
        g_auto(EbClimbPath) path = eb_em_moment_path(moment);
        return eb_climb_path_theta(&path, steering->values[0]);
    }
    return set_parameters(moment->problem, steering->is_click ? moment->estimate : moment->theta,
                          steering->parameters, steering);
}

gboolean eb_em_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const guint target = steering->parameters[0];
    if (target == EB_STEER_MODEL) {
        take_model(options, (guint)steering->values[0]);
        return TRUE;
    }
    if (target == EB_STEER_ROW || target == EB_STEER_NEAREST_ROW) {
        const double row =
            target == EB_STEER_ROW ? steering->values[0] : find_nearest_row(self, steering);
        const EbTable *table = moment->record->table;
        const guint number = row >= 1 && row <= (double)table->n_rows
                                 ? eb_table_row_number(table, (gsize)row - 1)
                                 : 0;
        eb_options_set(options, EB_EM_ROW, eb_format_exact(number).text, NULL);
        return FALSE;
    }

    g_autofree double *theta = choose_start(self, steering);
    if (theta == NULL || !eb_em_is_possible(self->problem, theta))
        return FALSE;

    g_autofree char *text = eb_manual_start_write(self->problem, theta);
    eb_options_set(options, EB_EM_START, eb_start_choices[EB_START_MANUAL].name, NULL);
    eb_options_set(options, EB_EM_INIT, text, NULL);
    return TRUE;
}
