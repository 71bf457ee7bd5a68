#include "core/analyses/describe/report.h"

#include <glib/gi18n.h>

char *eb_describe_size(const EbTable *table)
{
    const guint n_columns = table->columns->len;
    g_autofree char *rows = g_strdup_printf(ngettext("%s row", "%s rows", table->n_rows),
                                            eb_format_count(table->n_rows).text);
    return g_strdup_printf(ngettext("%s and %s column", "%s and %s columns", n_columns), rows,
                           eb_format_count(n_columns).text);
}

char *eb_describe_reading(const EbTable *table)
{
    g_autoptr(GString) detected = g_string_new(NULL);
    for (guint i = 0; i < table->detected->len; i++)
        g_string_append_printf(detected, "%s%s", i > 0 ? ", " : "",
                               (const char *)table->detected->pdata[i]);
    return detected->len > 0 ? g_strdup_printf(_("Read as: %s."), detected->str) : g_strdup("");
}

GPtrArray *eb_describe_notes(const EbTable *table)
{
    GPtrArray *notes = g_ptr_array_new();
    g_ptr_array_extend(notes, table->notes, NULL, NULL);
    for (guint i = 0; i < table->columns->len; i++)
        g_ptr_array_extend(notes, eb_table_column(table, i)->notes, NULL, NULL);
    return notes;
}

static void report_column(EbReport *report, EbReportTable *table, const EbColumn *column)
{
    const EbColumnFacts *facts = &column->facts;
    eb_report_add_value(report, facts->mean, "%s.mean", column->name);
    eb_report_add_value(report, facts->sd, "%s.sd", column->name);
    eb_report_add_value(report, (double)facts->n_missing, "%s.missing", column->name);

    eb_report_table_add_text(table, column->name);
    eb_report_table_add_text(table, column->kind == EB_COLUMN_NUMBER ? _("numbers") : _("text"));
    eb_report_table_add_number(table, (double)facts->n_missing, eb_format_count(facts->n_missing));
    eb_report_table_add_number(table, facts->mean, eb_format_within(facts->mean, facts->sd));
    eb_report_table_add_number(table, facts->sd, eb_format_within(facts->sd, facts->sd));
    eb_report_table_add_number(table, facts->low, eb_format_brief(facts->low));
    eb_report_table_add_number(table, facts->high, eb_format_brief(facts->high));
}

static void report_reading(EbReport *report, const EbTable *table)
{
    g_autofree char *reading = eb_describe_reading(table);
    if (*reading != '\0')
        eb_report_add_detail(report, "%s", reading);
    if (table->sheets->len > 1) {
        g_autoptr(GString) sheets = g_string_new(NULL);
        for (guint i = 0; i < table->sheets->len; i++)
            g_string_append_printf(sheets, "%s“%s”", i > 0 ? ", " : "",
                                   (const char *)table->sheets->pdata[i]);
        eb_report_add_detail(report, _("Its sheets: %s."), sheets->str);
    }

    g_autoptr(GPtrArray) notes = eb_describe_notes(table);
    for (guint i = 0; i < notes->len; i++)
        eb_report_warn(report, EB_WARNING_READING, "%s", (const char *)notes->pdata[i]);
}

gboolean eb_describe_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbTable *table = moment->record->table;
    EbReport *report = moment->report;
    g_autofree char *size = eb_describe_size(table);

    eb_report_set_headline(report, _("%s has %s."), table->name, size);
    eb_report_add_value(report, (double)table->n_rows, "rows");
    eb_report_add_value(report, table->columns->len, "columns");
    report_reading(report, table);
    eb_report_shaping(report, table);

    const char *headings[] = {_("Column"), _("Type"),     _("Missing"), _("Mean"),
                              _("SD"),     _("Smallest"), _("Largest"), NULL};
    EbReportTable *columns = eb_report_add_table(report, "columns", headings);
    for (guint i = 0; i < table->columns->len; i++)
        report_column(report, columns, eb_table_column(table, i));
    return TRUE;
}
