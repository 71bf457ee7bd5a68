/* What there is to say about a moment of an EM run. */
#include "core/analysis/em.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_KINDS = 8
};

static void report_limit(EbReport *report, const EbEmFit *fit)
{
    const guint n = fit->n_iterations;
    eb_report_set_headline(
        report,
        ngettext("Not converged after %s iteration.", "Not converged after %s iterations.", n),
        eb_format_count(n).text);
    eb_report_warn(report, EB_WARNING_NOT_CONVERGED,
                   _("EM reached the iteration limit before it met the stopping rule, so these "
                     "estimates may be short of the maximum. Raise the limit, or try fewer "
                     "components."));
}

static void report_fault(EbReport *report, const EbEmFit *fit)
{
    const guint number = eb_em_fit_faulty_component(fit) + 1;
    const EbNumberText iteration = eb_format_count(fit->n_iterations + 1);

    if (fit->fault.kind == EB_FAULT_EMPTY) {
        eb_report_set_headline(report, _("Component %u emptied in iteration %s."), number,
                               iteration.text);
        eb_report_warn(report, EB_WARNING_COLLAPSE,
                       _("No observation belongs to component %u, so it has no estimate. The last "
                         "sound iteration is shown. Start it nearer the data, or use fewer "
                         "components."),
                       number);
        return;
    }
    eb_report_set_headline(report, _("Component %u collapsed in iteration %s."), number,
                           iteration.text);
    eb_report_warn(report, EB_WARNING_COLLAPSE,
                   _("Component %u shrank onto the value %s, where the likelihood has no maximum. "
                     "The last sound iteration is shown. Try tied variances, fewer components or "
                     "another start."),
                   number, eb_format_brief(fit->fault.place).text);
}

static void report_unfinished(EbReport *report, const EbEmRecord *record)
{
    const guint n = record->fit.n_iterations;
    if (record->base.state == EB_RECORD_RUNNING) {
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

static void report_outcome(EbReport *report, const EbEmRecord *record)
{
    const EbEmFit *fit = &record->fit;
    if (fit->outcome == EB_OUTCOME_CONVERGED)
        eb_report_set_headline(report,
                               ngettext("Converged after %s iteration.",
                                        "Converged after %s iterations.", fit->n_iterations),
                               eb_format_count(fit->n_iterations).text);
    else if (fit->outcome == EB_OUTCOME_AT_LIMIT)
        report_limit(report, fit);
    else if (fit->outcome == EB_OUTCOME_FAULT)
        report_fault(report, fit);
    else
        report_unfinished(report, record);
}

/* Before the end of the timeline, the step on show leads and the outcome follows. */
static void explain_step(const EbEmMoment *moment)
{
    EbReport *report = moment->base.report;
    const EbNumberText iteration = eb_format_count((moment->step + 1) / 2);

    if (moment->base.record->state != EB_RECORD_RUNNING)
        eb_report_add_detail(report, _("How the run ends: %s"), report->headline);
    if (moment->step == 0)
        eb_report_set_headline(report, _("At the start, no observation is assigned yet."));
    else if (moment->step % 2 == 1)
        eb_report_set_headline(report, _("E step %s shares each observation among the components."),
                               iteration.text);
    else
        eb_report_set_headline(report, _("M step %s fits each component to its shares."),
                               iteration.text);
}

static void explain_moment(const EbEmMoment *moment)
{
    const EbEmRecord *record = (const EbEmRecord *)moment->base.record;
    const EbStartTally tally = record->tally;
    EbReport *report = moment->base.report;

    if (moment->step < record->base.last_step)
        explain_step(moment);
    else if (record->base.state == EB_RECORD_STOPPED &&
             record->fit.outcome != EB_OUTCOME_UNFINISHED)
        eb_report_add_detail(report, _("The search among other starts was stopped."));
    else if (tally.n_tried > 0 && record->fit.outcome == EB_OUTCOME_CONVERGED)
        eb_report_add_detail(report, _("%u of %u starts reached this maximum."), tally.n_at_best,
                             tally.n_tried);
}

/* A rough standard error of each kind at the end of the fit. It only decides how many digits show,
 * the same for all components and all moments. */
static double rough_error(const EbEmFit *fit, guint kind)
{
    const EbEmProblem *problem = &fit->problem;
    const EbEmState last = eb_em_fit_state(fit, fit->n_iterations);
    double least = INFINITY;
    for (guint k = 0; k < problem->n_components; k++)
        least = fmin(least,
                     problem->model->scale(problem, last.theta, kind * problem->n_components + k));
    return least / sqrt(problem->summary.total);
}

static void report_parameters(EbReport *report, const EbEmFit *fit, const EbEmState *state)
{
    const EbEmProblem *problem = &fit->problem;
    const EbEmModel *model = problem->model;
    const char *headings[MOST_KINDS + 2] = {_("Component")};
    double errors[MOST_KINDS] = {0};

    g_return_if_fail(model->n_kinds <= MOST_KINDS);
    for (guint kind = 0; kind < model->n_kinds; kind++) {
        headings[kind + 1] = _(model->kinds[kind].title);
        errors[kind] = rough_error(fit, kind);
    }

    EbReportTable *table = eb_report_add_table(report, "estimates", headings);
    for (guint k = 0; k < problem->n_components; k++) {
        eb_report_table_add_series(table, eb_format_count(k + 1).text, k);
        for (guint kind = 0; kind < model->n_kinds; kind++) {
            const guint j = kind * problem->n_components + k;
            const double value = state->theta[j] + eb_em_offset(problem, j);
            eb_report_add_value(report, value, "%s", eb_em_parameter_name(problem, j).text);
            eb_report_table_add_number(table, value, eb_format_within(value, errors[kind]));
        }
    }
}

static void report_likelihood(EbReport *report, const EbEmProblem *problem, const EbEmState *state)
{
    const double n_free = eb_em_count_free(problem);
    const char *const names[] = {"loglik", "q", "aic", "bic"};
    const char *const labels[] = {_("Log-likelihood"), _("Q"), _("AIC"), _("BIC")};
    const char *const headings[] = {_("Measure"), _("Value"), NULL};
    const double values[] = {state->loglik, state->q, -2 * state->loglik + 2 * n_free,
                             -2 * state->loglik + n_free * log(problem->summary.total)};

    EbReportTable *table = eb_report_add_table(report, "likelihood", headings);
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        const int place = MAX(eb_decimal_exponent(values[i]) - 10, -3);
        eb_report_add_value(report, values[i], "%s", names[i]);
        eb_report_table_add_text(table, labels[i]);
        eb_report_table_add_number(table, values[i], eb_format_at(values[i], place, 1));
    }
    eb_report_add_value(report, n_free, "parameters");
}

void eb_em_report(EbEmMoment *moment)
{
    const EbEmRecord *record = (const EbEmRecord *)moment->base.record;
    const EbEmFit *fit = moment->fit;
    const guint iteration = moment->step / 2;
    const EbEmState state = eb_em_fit_state(fit, iteration);
    EbReport *report = moment->base.report;

    report_outcome(report, record);
    explain_moment(moment);
    eb_report_add_detail(report, _("Fitted to %s rows of “%s”."),
                         eb_format_count(record->base.sample->rows.n).text,
                         record->base.sample->column->name);
    g_autoptr(GPtrArray) columns = g_ptr_array_new();
    g_ptr_array_add(columns, record->base.sample->column);
    eb_moment_report_rows(&moment->base, record->base.sample->rows.n, columns);
    eb_report_add_value(report, iteration, "iterations");
    eb_report_add_value(report, ceil(moment->step / 2.0), "evaluations");
    eb_report_add_value(report,
                        fit->outcome == EB_OUTCOME_CONVERGED && iteration == fit->n_iterations,
                        "converged");
    report_parameters(report, fit, &state);
    report_likelihood(report, &fit->problem, &state);
    if (record->tally.n_tried > 0) {
        eb_report_add_value(report, record->tally.n_tried, "starts");
        eb_report_add_value(report, record->tally.n_at_best, "starts.best");
    }
}
