#include "core/analyses/em/report/estimates.h"
#include "core/base/typed-names.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_MAJOR_COLUMNS = 8,
    MOST_MAJOR_ROWS = 4,
    MOST_HEADING_LENGTH = 20
};

static double value_of(const EbEmMoment *moment, guint parameter)
{
    return eb_em_fit_parameter(moment->fit, moment->step / 2, parameter) +
           eb_em_offset(moment->problem, parameter);
}

/* The digits are the same for all components and all moments. */
static void add_cell(const EbEmMoment *moment, EbReportTable *table, guint parameter)
{
    const EbEmProblem *problem = moment->problem;
    const EbParameter *entry = &problem->parameters[parameter];
    const guint first = parameter - entry->component * entry->width;
    const double value = value_of(moment, parameter);
    double error = INFINITY;

    for (guint k = 0; k < (entry->kind->is_single ? 1 : problem->design.n_components); k++)
        error = fmin(error, eb_em_rough_error(problem, moment->estimate, first + k * entry->width));
    if (entry->kind->type == EB_KIND_TALLY)
        eb_report_table_add_number(table, value, eb_format_brief(value));
    else
        eb_report_table_add_within(table, value, error);
}

static gboolean is_tabulated(const EbEmMoment *moment, const EbParameter *entry)
{
    const gboolean is_matrix =
        entry->kind->shape == EB_PER_COLUMN && entry->kind->type == EB_KIND_SPREAD;
    return entry->component == 0 && !is_matrix &&
           !(moment->descriptor->only_row != NULL && entry->kind->type == EB_KIND_SHARE);
}

static char *head_column(const EbEmMoment *moment, const EbParameter *entry)
{
    switch (entry->kind->shape) {
    case EB_PER_COLUMN:
        return eb_excerpt(moment->results->input->columns.names[entry->place], MOST_HEADING_LENGTH);
    case EB_PER_TERM:
        return eb_excerpt(moment->problem->design.terms[entry->place].name, MOST_HEADING_LENGTH);
    case EB_PER_STATE:
        return g_strdup_printf("→ %u", entry->place + 1);
    default:
        return g_strdup(_(entry->kind->title));
    }
}

static void add_component_cell(const EbEmMoment *moment, EbReportTable *table, guint k)
{
    g_autofree char *label = eb_em_component_label(moment, k);
    if (moment->descriptor->only_row != NULL)
        eb_report_table_add_text(table, _(moment->descriptor->only_row));
    else
        eb_report_table_add_series(table, label, k);
}

static void tabulate_components(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const EbModelDescriptor *descriptor = moment->descriptor;
    const char *corner =
        descriptor->component_heading != NULL ? _(descriptor->component_heading) : _("Component");
    g_autoptr(GPtrArray) headings = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_ptr_array_add(headings, g_strdup(descriptor->only_row != NULL ? "" : corner));
    for (guint j = 0; j < problem->n_parameters; j++)
        if (is_tabulated(moment, &problem->parameters[j]))
            g_ptr_array_add(headings, head_column(moment, &problem->parameters[j]));

    EbReportTable *table =
        eb_report_add_table(moment->base.report, "estimates", (const char *const *)headings->pdata);
    for (guint k = 0; k < problem->design.n_components; k++) {
        add_component_cell(moment, table, k);
        for (guint j = 0; j < problem->n_parameters; j++) {
            const EbParameter *entry = &problem->parameters[j];
            if (is_tabulated(moment, entry) && entry->kind->is_single && k > 0)
                eb_report_table_add_within(table, NAN, 0);
            else if (is_tabulated(moment, entry))
                add_cell(moment, table, j + k * entry->width);
        }
    }
}

static void tabulate_covariances(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const guint d = problem->design.n_columns;
    const gboolean is_one =
        eb_covariance_is_tied(problem->design.covariance) || problem->design.n_components == 1;
    const guint first = eb_em_parameter_at(problem, EB_KIND_SPREAD, 0, 0, 0);
    if (first == G_MAXUINT || problem->parameters[first].kind->shape != EB_PER_COLUMN)
        return;

    g_autoptr(GPtrArray) headings = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_ptr_array_add(headings, g_strdup(_("Covariance")));
    for (guint j = 0; j < d; j++)
        g_ptr_array_add(headings,
                        eb_excerpt(moment->results->input->columns.names[j], MOST_HEADING_LENGTH));

    EbReportTable *table = eb_report_add_table(moment->base.report, "covariances",
                                               (const char *const *)headings->pdata);
    table->is_minor =
        d > MOST_MAJOR_COLUMNS || (!is_one && d * problem->design.n_components > MOST_MAJOR_ROWS);
    for (guint row = 0; row < (is_one ? d : d * problem->design.n_components); row++) {
        g_autofree char *label =
            g_strdup_printf("%u: %s", row / d + 1, (const char *)headings->pdata[1 + row % d]);
        if (is_one)
            eb_report_table_add_text(table, headings->pdata[1 + row]);
        else
            eb_report_table_add_series(table, label, row / d);
        for (guint j = 0; j < d; j++)
            add_cell(moment, table,
                     eb_em_parameter_at(problem, EB_KIND_SPREAD, row / d, row % d, j));
    }
}

static void add_measure(EbReport *report, EbReportTable *table, const char *name, const char *label,
                        double value)
{
    eb_report_add_value(report, value, "%s", name);
    eb_report_table_add_text(table, label);
    eb_report_table_add_number(
        table, value,
        fabs(value) < 0.1 ? eb_format_within(value, value)
                          : eb_format_at(value, MAX(eb_decimal_exponent(value) - 10, -3), 1));
}

static void tabulate_measures(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const EbEmState state = eb_em_fit_state(moment->fit, moment->step / 2);
    const EbScores scores = eb_scores_of(problem, state.loglik);
    EbReport *report = moment->base.report;
    EbReportTable *table = eb_report_add_table(
        report, "likelihood", (const char *const[]){_("Measure"), _("Value"), NULL});

    if (problem->model->is_clustering) {
        add_measure(report, table, "within-ss", _("Within clusters"),
                    problem->model->within_squares(problem, state.loglik));
        add_measure(report, table, "total-ss", _("Total"),
                    problem->model->within_squares(problem, 1 - problem->total));
        return;
    }
    add_measure(report, table, "loglik", _("Log-likelihood"), state.loglik);
    if (problem->design.prior.is_on)
        add_measure(report, table, "log-posterior", _("Log-posterior"), state.objective);
    add_measure(report, table, "q", _("Q"), state.q);
    add_measure(report, table, "aic", _("AIC"), scores.criteria[EB_CRITERION_AIC]);
    add_measure(report, table, "bic", _("BIC"), scores.criteria[EB_CRITERION_BIC]);
    eb_report_add_value(report, scores.n_free, "parameters");
}

static void tabulate_classes(const EbEmMoment *moment)
{
    const EbTable *crosstab = moment->results->crosstab;
    const EbColumn *labels = eb_table_column(crosstab, 0);
    g_autoptr(GPtrArray) headings = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_ptr_array_add(headings, eb_excerpt(labels->name, MOST_HEADING_LENGTH));
    for (guint k = 1; k < crosstab->columns->len; k++)
        g_ptr_array_add(headings, g_strdup_printf(_("Class %u"), k));

    EbReportTable *table =
        eb_report_add_table(moment->base.report, "classes", (const char *const *)headings->pdata);
    for (gsize row = 0; row < crosstab->n_rows; row++) {
        eb_report_table_add_text(table, eb_column_text(labels, row));
        for (guint k = 1; k < crosstab->columns->len; k++) {
            const double count = eb_table_column(crosstab, k)->values[row];
            eb_report_table_add_number(table, count, eb_format_count((guint64)count));
            eb_report_add_value(moment->base.report, count, "class[%u,%s]", k,
                                eb_column_text(labels, row));
        }
    }
}

/* A covariance goes by either order of its columns. */
static void list_values(const EbEmMoment *moment)
{
    for (guint j = 0; j < moment->problem->n_parameters; j++) {
        const EbParameter *entry = &moment->problem->parameters[j];
        eb_report_add_value(moment->base.report, value_of(moment, j), "%s",
                            eb_em_parameter_name(moment->problem, j).text);
        if (entry->columns[0] != entry->columns[1])
            eb_report_add_value(moment->base.report, value_of(moment, j), "%s[%u,%u,%u]",
                                entry->kind->name, entry->component + 1, entry->columns[1] + 1,
                                entry->columns[0] + 1);
    }
}

void eb_em_report_estimates(const EbEmMoment *moment)
{
    const guint n_before = moment->base.report->tables->len;
    list_values(moment);
    tabulate_components(moment);
    if (moment->results->crosstab != NULL && moment->step == moment->base.record->last_step)
        tabulate_classes(moment);
    tabulate_measures(moment);
    tabulate_covariances(moment);

    /* Standard errors and criteria come first, and need the room. */
    const GPtrArray *tables = moment->base.report->tables;
    for (guint i = n_before; n_before > 0 && i < tables->len; i++)
        ((EbReportTable *)tables->pdata[i])->is_minor = TRUE;
}
