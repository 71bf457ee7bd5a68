#include "core/analyses/em/report/convergence.h"
#include "core/analyses/em/options/design.h"
#include "core/analyses/em/report/answer.h"

#include <glib/gi18n.h>

enum {
    MOST_LONELY_STARTS = 2
};

static void report_limit(EbReport *report, const EbEmFit *fit)
{
    const guint n = fit->n_iterations;
    eb_report_set_headline(
        report,
        ngettext("Not converged after %s iteration.", "Not converged after %s iterations.", n),
        eb_format_count(n).text);
    eb_report_warn(
        report, EB_WARNING_NOT_CONVERGED,
        _("The run reached the iteration limit before it met the stopping rule, so these "
          "estimates may be short of the maximum. Raise the limit, or try SQUAREM or a "
          "simpler model."));
}

/* The caller frees it. */
static char *describe_fault(const EbEmMoment *moment, guint number)
{
    const EbEmFault *fault = &moment->fit->fault;
    const char *column = moment->results->input->columns.names[fault->column];
    if (fault->kind == EB_FAULT_EMPTY)
        return g_strdup_printf(_("No observation belongs to component %u, so it has no estimate."),
                               number);
    if (fault->kind == EB_FAULT_LOST)
        return g_strdup(_("The likelihood became too small or too large to compute."));
    if (fault->kind == EB_FAULT_SINGULAR)
        return g_strdup_printf(
            _("Within component %u, “%s” became a linear function of the columns "
              "before it. Its covariance is then singular, and the likelihood has no "
              "maximum."),
            number, column);
    return g_strdup_printf(
        _("Component %u shrank onto the value %s of “%s”, where the likelihood has no "
          "maximum."),
        number, eb_format_brief(fault->place).text, column);
}

static void report_fault(const EbEmMoment *moment)
{
    const EbEmFit *fit = moment->fit;
    const guint number = eb_em_fit_faulty_component(fit) + 1;
    const EbNumberText iteration = eb_format_count(fit->n_iterations + 1);
    const gboolean has_shrunk = eb_em_fit_collapses(fit);
    const char *advice = !has_shrunk ? _("Start nearer the data, or use a simpler model.")
                         : fit->problem.model->has_like_components
                             ? _("Try tied variances, a prior, fewer components or another start.")
                             : _("Try a prior, or another start.");
    g_autofree char *cause = describe_fault(moment, number);
    EbReport *report = moment->base.report;

    if (fit->fault.kind == EB_FAULT_LOST)
        eb_report_set_headline(report, _("The run broke down in iteration %s."), iteration.text);
    else
        eb_report_set_headline(report,
                               has_shrunk ? _("Component %u collapsed in iteration %s.")
                                          : _("Component %u emptied in iteration %s."),
                               number, iteration.text);
    eb_report_warn(report, EB_WARNING_COLLAPSE, _("%s The last sound iteration is shown. %s"),
                   cause, advice);
}

static void report_unfinished(EbReport *report, const EbEmFit *fit, EbRecordState state)
{
    const guint n = fit->n_iterations;
    if (state == EB_RECORD_RUNNING) {
        eb_report_set_headline(
            report, ngettext("Running: %s iteration so far.", "Running: %s iterations so far.", n),
            eb_format_count(n).text);
        return;
    }
    eb_report_set_headline(
        report, ngettext("Stopped after %s iteration.", "Stopped after %s iterations.", n),
        eb_format_count(n).text);
    eb_report_warn(report, EB_WARNING_NOT_CONVERGED,
                   _("The run was stopped before it converged, so this is a partial result."));
}

static void report_end(const EbEmMoment *moment)
{
    const EbEmFit *fit = moment->fit;
    EbReport *report = moment->base.report;
    if (fit->outcome == EB_OUTCOME_CONVERGED)
        eb_report_set_headline(report,
                               ngettext("Converged after %s iteration.",
                                        "Converged after %s iterations.", fit->n_iterations),
                               eb_format_count(fit->n_iterations).text);
    else if (fit->outcome == EB_OUTCOME_AT_LIMIT)
        report_limit(report, fit);
    else if (fit->outcome == EB_OUTCOME_FAULT)
        report_fault(moment);
    else
        report_unfinished(report, fit, moment->base.record->state);
}

static const char *describe_step(const EbModelDescriptor *descriptor, gboolean is_e_step)
{
    if (descriptor->e_step_does != NULL)
        return _(is_e_step ? descriptor->e_step_does : descriptor->m_step_does);
    return is_e_step ? _("shares each observation among the components")
                     : _("fits each component to its shares");
}

/* Before the end of the timeline, the step on show leads and the outcome follows. */
static void explain_step(const EbEmMoment *moment)
{
    const EbEmModel *model = moment->problem->model;
    const gboolean is_e_step = moment->step % 2 == 1;
    const char *const halves[2][2] = {{_("M step"), _("E step")}, {_("Update"), _("Assignment")}};
    EbReport *report = moment->base.report;

    if (moment->fit->outcome != EB_OUTCOME_UNFINISHED)
        eb_report_add_detail(report, _("How the run ends: %s"), report->headline);
    if (moment->step == 0)
        eb_report_set_headline(report, model->has_classes
                                           ? _("At the start, no observation is assigned yet.")
                                           : _("At the start, nothing is filled in yet."));
    else
        /* Translators: such as "E step 3 counts the genes." */
        eb_report_set_headline(report, _("%s %s %s."), halves[model->is_clustering][is_e_step],
                               eb_format_count((moment->step + 1) / 2).text,
                               describe_step(moment->descriptor, is_e_step));
}

static void report_starts(const EbEmMoment *moment)
{
    const GArray *survey = moment->results->survey;
    EbReport *report = moment->base.report;
    if (survey == NULL || eb_options_choice(moment->settings, EB_EM_START) != EB_START_BEST)
        return;

    const guint n_at_best = eb_em_count_at_best(survey);
    eb_report_add_value(report, survey->len, "starts");
    eb_report_add_value(report, n_at_best, "starts.best");
    if (moment->fit->outcome != EB_OUTCOME_CONVERGED ||
        moment->step < moment->base.record->last_step)
        return;
    if (eb_em_has_set_aside(survey))
        eb_report_add_note(report, _("A higher maximum is set aside as spurious."));
    const guint longer =
        MIN(10 * (guint)eb_options_integer(moment->settings, EB_EM_STARTS), EB_MAX_STARTS);
    if (n_at_best > MOST_LONELY_STARTS || n_at_best == survey->len || longer <= survey->len) {
        eb_report_add_detail(report, _("%u of %u starts reached the best value."), n_at_best,
                             survey->len);
        return;
    }
    eb_report_warn(report, EB_WARNING_DOUBTFUL_FIT,
                   _("Only %u of %u starts reached the best value, so there may be a higher "
                     "maximum. Search longer, with %u starts."),
                   n_at_best, survey->len, longer);
    eb_report_offer(report, _("Search Longer"), "starts", longer);
}

void eb_em_report_convergence(const EbEmMoment *moment)
{
    const EbEmFit *fit = moment->fit;
    const guint iteration = moment->step / 2;
    EbReport *report = moment->base.report;

    report_end(moment);
    if (moment->step < moment->base.record->last_step)
        explain_step(moment);
    else if (fit->outcome == EB_OUTCOME_CONVERGED)
        eb_em_report_answer(moment);
    if (moment->base.record->state == EB_RECORD_STOPPED && fit->outcome != EB_OUTCOME_UNFINISHED)
        eb_report_warn(
            report, EB_WARNING_STOPPED,
            moment->results->is_fit_final
                ? _("The work after the fit was stopped, so what it gives is a partial result.")
                : _("The search among other starts was stopped, so this is a partial result."));
    report_starts(moment);
    eb_report_add_detail(
        report,
        fit->problem.design.prior.is_on ? _("Posterior mode, from %s observations of %s.")
                                        : _("Fitted to %s observations of %s."),
        eb_format_count((guint64)fit->problem.total).text,
        moment->descriptor->observed != NULL ? _(moment->descriptor->observed) : moment->subject);
    eb_report_add_value(report, iteration, "iterations");
    eb_report_add_value(report, eb_em_fit_state(fit, iteration).n_evaluations + moment->step % 2,
                        "evaluations");
    eb_report_add_value(report,
                        fit->outcome == EB_OUTCOME_CONVERGED && iteration == fit->n_iterations,
                        "converged");
}
