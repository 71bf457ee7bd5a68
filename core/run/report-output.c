#include "core/run/report-output.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <math.h>

enum {
    JSON_FORMAT = 1,
    COLUMN_GAP = 3
};

static guint display_width(const char *text)
{
    guint width = 0;
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(c) ? 0 : 1 + (guint)g_unichar_iswide(c);
    }
    return width;
}

static void append_aligned(GString *out, const EbReportTable *table)
{
    const guint n_rows = eb_report_table_n_rows(table);
    g_autofree guint *widths = g_new0(guint, table->n_columns);
    for (guint i = 0; i < table->cells->len; i++) {
        const guint width = display_width(g_array_index(table->cells, EbReportCell, i).text);
        widths[i % table->n_columns] = MAX(widths[i % table->n_columns], width);
    }

    for (guint row = 0; row < n_rows; row++) {
        int owed = 0;
        for (guint column = 0; column < table->n_columns; column++) {
            const char *text = eb_report_table_cell(table, row, column)->text;
            const int spare = (int)(widths[column] - display_width(text));
            const gboolean is_right = eb_report_table_holds_numbers(table, column);
            g_string_append_printf(out, "%*s%s", owed + (is_right ? spare : 0), "", text);
            owed = COLUMN_GAP + (is_right ? 0 : spare);
        }
        g_string_append_c(out, '\n');
    }
}

static void append_warning_lines(GString *out, const EbReport *report)
{
    for (guint i = 0; i < report->warnings->len; i++) {
        g_string_append(out, i == 0 ? "\n" : "");
        g_string_append_printf(out, _("Warning: %s"),
                               g_array_index(report->warnings, EbWarning, i).message);
        g_string_append_c(out, '\n');
    }
}

char *eb_write_text(const EbReport *report)
{
    GString *out = g_string_new(NULL);
    g_string_append_printf(out, "%s\n", report->headline);
    if (*report->detail != '\0')
        g_string_append_printf(out, "%s\n", report->detail);

    for (guint i = 0; i < report->tables->len; i++) {
        g_string_append_c(out, '\n');
        append_aligned(out, g_ptr_array_index(report->tables, i));
    }
    append_warning_lines(out, report);
    return g_string_free(out, FALSE);
}

char *eb_write_partial_note(const EbMoment *moment)
{
    if (moment->position < moment->record->last_step)
        return g_strdup_printf(_("Partial result: %s."), moment->caption);
    if (moment->record->state == EB_RECORD_RUNNING)
        return g_strdup_printf(_("Partial result, of work that was still running: %s."),
                               moment->caption);
    if (moment->record->state == EB_RECORD_STOPPED)
        return g_strdup_printf(_("Partial result, of work that was stopped: %s."), moment->caption);
    return NULL;
}

char *eb_write_tables(const EbMoment *moment, const char *name, EbTableFormat format)
{
    g_autofree char *note = eb_write_partial_note(moment);
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < moment->report->tables->len; i++) {
        const EbReportTable *table = moment->report->tables->pdata[i];
        if (name != NULL && !g_str_equal(table->name, name))
            continue;
        g_autofree char *written = eb_write_table(table, format);
        g_string_append(out, out->len > 0 ? "\n" : "");
        if (name == NULL)
            eb_append_paragraph(out, table->title, format);
        g_string_append(out, written);
    }
    if (note != NULL && out->len > 0)
        eb_append_paragraph(g_string_append_c(out, '\n'), note, format);
    return g_string_free(out, FALSE);
}

char *eb_write_results(const EbMoment *moment)
{
    g_autofree char *tables = eb_write_tables(moment, NULL, EB_TABLE_TEXT);
    GString *out = g_string_new(NULL);
    eb_append_paragraph(out, moment->report->headline, EB_TABLE_TEXT);
    if (*moment->report->detail != '\0')
        eb_append_paragraph(out, moment->report->detail, EB_TABLE_TEXT);
    g_string_append_printf(out, "\n%s", tables);
    append_warning_lines(out, moment->report);
    return g_string_free(out, FALSE);
}

/* json-glib escapes the strings. It would write 47.76 as 47.759999999999998, so numbers and the
 * frame around them are written here. */
static void append_string(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), valid);
    g_autofree char *escaped = json_to_string(node, FALSE);
    g_string_append(out, escaped);
}

static void append_number(GString *out, double value)
{
    g_string_append(out, isfinite(value) ? eb_format_exact(value).text : "null");
}

static void begin_item(GString *out)
{
    const char last = out->str[out->len - 1];
    g_string_append(out, last == '{' || last == '[' ? "\n    " : ",\n    ");
}

static void begin_member(GString *out, const char *name)
{
    begin_item(out);
    append_string(out, name);
    g_string_append(out, ": ");
}

static void append_options(GString *out, const EbOptions *options, gboolean has_defaults)
{
    const EbOptionTable *table = eb_options_table(options);
    for (guint place = 0; place < table->n_options; place++) {
        const guint i = eb_option_in_place(table, place);
        const EbOption *option = &table->options[i];
        if (option->is_incidental || !eb_options_applies(options, i) ||
            !(has_defaults || eb_options_is_set(options, i)))
            continue;
        begin_member(out, option->name);
        if (option->type == EB_OPTION_INTEGER ||
            (option->type == EB_OPTION_TUNABLE && !eb_options_flag(options, i)))
            g_string_append_printf(out, "%" G_GUINT64_FORMAT, eb_options_integer(options, i));
        else if (option->type == EB_OPTION_NUMBER)
            append_number(out, eb_options_number(options, i));
        else
            append_string(out, eb_options_text(options, i));
    }
}

static void append_notes(GString *out, const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        g_string_append(out, i == 0 ? "  \"notes\": [\n    " : ",\n    ");
        append_string(out, notes->pdata[i]);
    }
    g_string_append(out, notes->len > 0 ? "\n  ],\n" : "");
}

static void append_warnings(GString *out, const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++) {
        const EbWarning *warning = &g_array_index(warnings, EbWarning, i);
        begin_item(out);
        g_string_append_printf(out,
                               "{\"code\": \"%s\", \"message\": ", eb_warning_name(warning->code));
        append_string(out, warning->message);
        g_string_append_c(out, '}');
    }
}

char *eb_write_json(const EbMoment *moment, const EbOptions *reading, const EbOptions *shaping)
{
    const EbReport *report = moment->report;
    GString *out = g_string_new(NULL);

    g_string_append_printf(out, "{\n  \"format\": %d,\n  \"analysis\": \"%s\",\n  \"options\": {",
                           JSON_FORMAT, moment->record->analysis->name);
    append_options(out, moment->options, TRUE);
    if (reading != NULL)
        append_options(out, reading, FALSE);
    if (shaping != NULL)
        append_options(out, shaping, FALSE);

    g_string_append(out, "\n  },\n  \"values\": {");
    for (guint i = 0; i < report->values->len; i++) {
        begin_member(out, g_array_index(report->values, EbValue, i).name);
        append_number(out, g_array_index(report->values, EbValue, i).value);
    }

    g_string_append(out, "\n  },\n");
    append_notes(out, report->notes);
    g_string_append(out, "  \"warnings\": [");
    append_warnings(out, report->warnings);
    g_string_append(out, report->warnings->len > 0 ? "\n  ]\n}\n" : "]\n}\n");
    return g_string_free(out, FALSE);
}
