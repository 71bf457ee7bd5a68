#include "core/analyses/em/report/fit-warnings.h"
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
        if (entry->component != a || entry->kind->shape == EB_PER_STATE ||
            (entry->kind->type == EB_KIND_SHARE && entry->kind->shape == EB_PER_COMPONENT))
            continue;
        const double gap = moment->estimate[j + (b - a) * entry->width] - moment->estimate[j];
        if (fabs(gap) > 1e-6 * eb_em_scale(problem, moment->estimate, j))
            return FALSE;
    }
    return TRUE;
}

static gboolean warn_of_twins(const EbEmMoment *moment)
{
    for (guint b = 1; b < moment->problem->design.n_components; b++) {
        for (guint a = 0; a < b; a++) {
            if (!are_twins(moment, a, b))
                continue;
            eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                           _("Components %u and %u are the same, and EM never parts those. Start "
                             "them apart, or use fewer."),
                           a + 1, b + 1);
            return TRUE;
        }
    }
    return FALSE;
}

static void warn_of_edges(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    for (guint j = 0; j < problem->n_parameters; j++) {
        const gboolean counts =
            problem->parameters[j].kind->type == EB_KIND_SHARE || problem->model->is_for_counts;
        if (!counts || moment->estimate[j] * problem->total >= least_count)
            continue;
        g_autofree char *title = eb_em_parameter_title(moment, j);
        eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                       _("%s is in effect 0, the edge of what it can be. No standard error or "
                         "interval holds for it there, not even the bootstrap’s."),
                       title);
    }
}

static void warn_of_spurious(const EbEmMoment *moment)
{
    const guint k = eb_em_fit_faulty_component(moment->fit);
    g_autofree char *title = eb_em_component_title(moment, k);
    eb_report_warn(
        moment->base.report, EB_WARNING_DOUBTFUL_FIT,
        _("%s rests on about %s of the rows, which lie no closer together than chance allows. This "
          "maximum is spurious, and shows no real group. Try fewer components, or a prior."),
        title,
        eb_format_count((guint64)fmax(round(moment->estimate[k] * moment->problem->total), 1))
            .text);
}

void eb_em_report_model_warnings(const EbEmMoment *moment, const EbEmProblem *problem)
{
    if (moment->descriptor->warn != NULL)
        moment->descriptor->warn(problem, &moment->results->input->columns, moment->base.report);
}

void eb_em_report_fit_warnings(const EbEmMoment *moment)
{
    const EbEmModel *model = moment->problem->model;
    eb_em_report_model_warnings(moment, moment->problem);
    if (moment->fit->outcome != EB_OUTCOME_CONVERGED || model->is_clustering ||
        moment->step < moment->base.record->last_step)
        return;
    const gboolean has_twins = model->has_like_components && warn_of_twins(moment);
    if (!has_twins && moment->fit->fault.kind == EB_FAULT_SPURIOUS)
        warn_of_spurious(moment);
    warn_of_edges(moment);
}
