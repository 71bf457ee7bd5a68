#include "core/analyses/em/report.h"
#include "core/analyses/em/report/convergence.h"
#include "core/analyses/em/report/estimates.h"
#include "core/analyses/em/report/fit-warnings.h"
#include "core/analyses/em/report/model-comparison.h"
#include "core/analyses/em/report/standard-errors.h"

#include <glib/gi18n.h>

void eb_em_report_rows(EbEmMoment *self)
{
    const EbEmInput *input = self->results->input;
    EbReport *report = self->base.report;
    if (input->columns.fitted->len > 0)
        eb_moment_report_rows(&self->base, input->n_used, input->columns.fitted);
    if (input->columns.frequency != NULL)
        eb_report_add_detail(report, _("Each row counts as often as “%s” says."),
                             input->columns.frequency->name);
    /* With frequencies, n counts the observations. */
    eb_report_set_value(report, self->problem->total, "n");
}

gboolean eb_em_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbEmMoment *self = (EbEmMoment *)moment;
    const guint n = self->problem->design.n_components;
    if (moment->record->needs & EB_NEED_SELECTION && self->results->selection.most > 0)
        eb_report_add_detail(moment->report,
                             ngettext("The fit on show has %u component; click a point of the "
                                      "criteria to take its model.",
                                      "The fit on show has %u components; click a point of the "
                                      "criteria to take its model.",
                                      n),
                             n);
    eb_em_report_fit_warnings(self);
    eb_em_report_convergence(self);
    eb_em_report_standard_errors(self);
    eb_em_report_model_comparison(self, FALSE);
    eb_em_report_estimates(self);
    eb_em_report_rows(self);
    return TRUE;
}
