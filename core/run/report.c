#include "core/run/report.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_SUPPORT_LENGTH = 150
};

static void clear_value(gpointer data)
{
    g_free(((EbValue *)data)->name);
}

static void clear_warning(gpointer data)
{
    g_free(((EbWarning *)data)->message);
}

static void clear_cell(gpointer data)
{
    g_free(((EbReportCell *)data)->text);
}

static void free_table(gpointer data)
{
    EbReportTable *table = data;
    g_array_unref(table->cells);
    g_free(table);
}

static GArray *array_new(guint element_size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, FALSE, element_size);
    g_array_set_clear_func(array, clear);
    return array;
}

EbReport *eb_report_new(void)
{
    EbReport *report = g_new(EbReport, 1);
    *report = (EbReport){
        .headline = g_strdup(""),
        .detail = g_strdup(""),
        .values = array_new(sizeof(EbValue), clear_value),
        .notes = g_ptr_array_new_with_free_func(g_free),
        .warnings = array_new(sizeof(EbWarning), clear_warning),
        .tables = g_ptr_array_new_with_free_func(free_table),
    };
    return report;
}

void eb_report_free(EbReport *report)
{
    g_free(report->headline);
    g_free(report->detail);
    g_ptr_array_unref(report->notes);
    g_array_unref(report->values);
    g_array_unref(report->warnings);
    g_ptr_array_unref(report->tables);
    g_free(report);
}

void eb_report_set_headline(EbReport *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *before = report->headline; /* which may be one of the arguments */
    report->headline = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void eb_report_add_detail(EbReport *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *before = report->detail;
    report->detail = g_strconcat(before, *before != '\0' ? " " : "", sentence, NULL);
    if (*before == '\0' || (report->support_length == strlen(before) &&
                            g_utf8_strlen(report->detail, -1) <= MOST_SUPPORT_LENGTH))
        report->support_length = strlen(report->detail);
}

void eb_report_add_note(EbReport *report, const char *sentence)
{
    eb_report_add_detail(report, "%s", sentence);
    g_ptr_array_add(report->notes, g_strdup(sentence));
}

void eb_report_add_aside(EbReport *report, const char *format, ...)
{
    const gsize support_length = report->support_length;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    eb_report_add_detail(report, "%s", sentence);
    report->support_length = support_length;
}

void eb_report_add_value(EbReport *report, double value, const char *name_format, ...)
{
    va_list arguments;
    va_start(arguments, name_format);
    const EbValue named = {g_strdup_vprintf(name_format, arguments), isfinite(value) ? value : NAN};
    va_end(arguments);
    g_array_append_vals(report->values, &named, 1);
}

void eb_report_set_value(EbReport *report, double value, const char *name)
{
    EbValue *known = (EbValue *)eb_report_find_value(report, name);
    if (known != NULL)
        known->value = value;
    else
        eb_report_add_value(report, value, "%s", name);
}

void eb_report_warn(EbReport *report, EbWarningCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const EbWarning warning = {code, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_vals(report->warnings, &warning, 1);
}

void eb_report_make_warning_minor(EbReport *report)
{
    g_array_index(report->warnings, EbWarning, report->warnings->len - 1).is_minor = TRUE;
}

const EbValue *eb_report_find_value(const EbReport *report, const char *name)
{
    for (guint i = 0; i < report->values->len; i++)
        if (g_str_equal(g_array_index(report->values, EbValue, i).name, name))
            return &g_array_index(report->values, EbValue, i);
    return NULL;
}

const char *eb_warning_name(EbWarningCode code)
{
    static const char *const names[] = {
        [EB_WARNING_READING] = "reading",
        [EB_WARNING_NOT_CONVERGED] = "not-converged",
        [EB_WARNING_COLLAPSE] = "collapse",
        [EB_WARNING_FEW_REPLICATES] = "few-replicates",
        [EB_WARNING_CONSTANT] = "constant",
        [EB_WARNING_JACKKNIFE_UNRELIABLE] = "jackknife-unreliable",
        [EB_WARNING_NO_INTERVAL] = "no-interval",
        [EB_WARNING_STOPPED] = "stopped",
        [EB_WARNING_EXTREME] = "extreme",
        [EB_WARNING_FAILED_REPLICATES] = "failed-replicates",
        [EB_WARNING_FEW_VALUES] = "few-values",
        [EB_WARNING_SCHEME] = "scheme",
        [EB_WARNING_NO_STANDARD_ERROR] = "no-standard-error",
        [EB_WARNING_DOUBTFUL_FIT] = "doubtful-fit",
        [EB_WARNING_NEVER_LEFT_OUT] = "never-left-out",
        [EB_WARNING_AT_LIMIT] = "at-limit",
    };
    return names[code];
}

/* Tables of one name hold the same kind of thing in every analysis. */
static const char *usual_title(const char *name)
{
    static const char *const titles[][2] = {
        {"apparent", N_("Error on the rows that were fitted")},
        {"basis", N_("Coefficients of the spline")},
        {"bootstrap", N_("Error estimated by the bootstrap")},
        {"classes", N_("Known labels against fitted classes")},
        {"columns", N_("Summary of the columns")},
        {"covariances", N_("Covariances")},
        {"coverage", N_("How often the intervals hold the truth")},
        {"criteria", N_("Models compared")},
        {"errors", N_("Standard errors")},
        {"estimates", N_("Estimates")},
        {"freedom", N_("Degrees of freedom")},
        {"held-out", N_("Error on rows that were held out")},
        {"intervals", N_("Confidence intervals")},
        {"likelihood", N_("Quality of the fit")},
        {"pins", N_("Beside the pinned results")},
        {"tests", N_("Tests")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++)
        if (g_str_equal(titles[i][0], name))
            return _(titles[i][1]);
    return _("Results");
}

EbReportTable *eb_report_add_table(EbReport *report, const char *name, const char *const *headings)
{
    EbReportTable *table = g_new(EbReportTable, 1);
    *table =
        (EbReportTable){name, usual_title(name), 0, array_new(sizeof(EbReportCell), clear_cell)};
    while (headings[table->n_columns] != NULL)
        eb_report_table_add_text(table, headings[table->n_columns++]);
    g_ptr_array_add(report->tables, table);
    return table;
}

void eb_report_table_add_text(EbReportTable *table, const char *text)
{
    g_array_append_vals(table->cells, &(EbReportCell){g_strdup(text), FALSE, NAN, -1}, 1);
}

void eb_report_table_add_series(EbReportTable *table, const char *text, guint series)
{
    g_array_append_vals(table->cells, &(EbReportCell){g_strdup(text), FALSE, NAN, (int)series}, 1);
}

void eb_report_table_add_within(EbReportTable *table, double value, double uncertainty)
{
    eb_report_table_add_number(table, value, eb_format_within(value, uncertainty));
}

void eb_report_table_add_number(EbReportTable *table, double value, EbNumberText text)
{
    g_array_append_vals(table->cells, &(EbReportCell){g_strdup(text.text), TRUE, value, -1}, 1);
}

gboolean eb_report_table_holds_numbers(const EbReportTable *table, guint column)
{
    const guint n_rows = eb_report_table_n_rows(table);
    return n_rows > 1 && (eb_report_table_cell(table, 1, column)->is_number ||
                          eb_report_table_cell(table, n_rows - 1, column)->is_number);
}

GPtrArray *eb_report_list_tables(const EbReport *report, gboolean has_minor_ones)
{
    GPtrArray *tables = g_ptr_array_new();
    for (guint i = 0; i < report->tables->len; i++)
        if (has_minor_ones || !((const EbReportTable *)report->tables->pdata[i])->is_minor)
            g_ptr_array_add(tables, report->tables->pdata[i]);
    return tables;
}

void eb_report_offer(EbReport *report, const char *label, const char *option, double value)
{
    g_array_index(report->warnings, EbWarning, report->warnings->len - 1).remedy =
        (EbRemedy){label, option, eb_format_exact(value)};
}
