/* Fits that have converged, and are still not what they seem. */
#include "core/analyses/em/analysis.h"
#include "core/em/models/models.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>
#include <math.h>

/* A share or a mean count that accounts for less than this of one observation is 0. */
static const double least_count = 1e-3;

static gboolean are_twins(const EbEmMoment *moment, guint a, guint b)
{
    const EbEmProblem *problem = moment->problem;
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *entry = &problem->parameters[j];
        if (entry->component != a || entry->kind->type == EB_KIND_SHARE)
            continue;
        const double gap = moment->estimate[j + (b - a) * entry->width] - moment->estimate[j];
        if (fabs(gap) > 1e-6 * problem->model->scale(problem, moment->estimate, entry))
            return FALSE;
    }
    return TRUE;
}

static void warn_of_twins(const EbEmMoment *moment)
{
    for (guint b = 1; b < moment->problem->design.n_components; b++) {
        for (guint a = 0; a < b; a++) {
            if (!are_twins(moment, a, b))
                continue;
            eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                           _("Components %u and %u are the same, and EM never parts those. Start "
                             "them apart, or use fewer."),
                           a + 1, b + 1);
            return;
        }
    }
}

static void warn_of_edges(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    for (guint j = 0; j < problem->n_parameters; j++) {
        const gboolean counts = problem->parameters[j].kind->type == EB_KIND_SHARE ||
                                problem->model == &eb_model_poisson_mixture;
        if (counts && moment->estimate[j] * problem->total < least_count)
            eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                           _("%s is in effect 0, the edge of what it can be. No standard error or "
                             "interval holds for it there, not even the bootstrap’s."),
                           eb_em_parameter_name(problem, j).text);
    }
}

static void warn_of_narrow_uniform(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const double least = problem->summary->highs[0] / 2 - problem->summary->lows[0] / 2;
    if (problem->design.half_width > 0 && problem->design.half_width < least)
        eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                       _("A uniform of half-width %s cannot cover the data, so its density is too "
                         "high and the likelihood means little. Use at least %s."),
                       eb_format_brief(problem->design.half_width).text,
                       eb_format_brief(least).text);
}

void eb_em_report_fit_warnings(const EbEmMoment *moment)
{
    const EbEmModel *model = moment->problem->model;
    if (model == &eb_model_normal_uniform)
        warn_of_narrow_uniform(moment);
    if (moment->fit->outcome != EB_OUTCOME_CONVERGED || model->is_clustering ||
        moment->step < moment->base.record->last_step)
        return;
    if (model->start_at != NULL)
        warn_of_twins(moment);
    warn_of_edges(moment);
}
