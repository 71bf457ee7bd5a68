#include "core/analyses/describe/analysis.h"

#include "core/base/typed-names.h"
#include "core/run/common-options.h"
#include "core/run/job.h"

#include <math.h>

static const EbOption declarations[EB_DESCRIBE_N_OPTIONS] = {
    [EB_DESCRIBE_X] =
        {
            .name = "x",
            .label = N_("Plot: X"),
            .help = N_("The column that the plots show along their horizontal axis."),
            .type = EB_OPTION_COLUMN,
        },
    [EB_DESCRIBE_Y] =
        {
            .name = "y",
            .label = N_("Plot: Y"),
            .help = N_("The scatter plot’s other column; with the same as X, it goes row by row."),
            .type = EB_OPTION_COLUMN,
        },
    [EB_DESCRIBE_BINS] = EB_OPTION_BINS,
};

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

static void choose(EbOptions *options, EbDescribeOption option, const EbColumn *column)
{
    g_autofree char *name = eb_quote_name(column->name);
    if (!eb_options_is_set(options, option))
        eb_options_set(options, option, name, NULL);
}

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (table->columns->len == 0)
        return TRUE;
    const EbColumn *x = eb_table_pick_numbers(table, NULL, NULL);
    choose(options, EB_DESCRIBE_X, x != NULL ? x : eb_table_column(table, 0));

    g_autofree char *name = eb_unquote_name(eb_options_text(options, EB_DESCRIBE_X));
    x = eb_table_find(table, name, error);
    if (x == NULL)
        return FALSE;
    const EbColumn *y = eb_table_pick_numbers(table, x, NULL);
    choose(options, EB_DESCRIBE_Y, y != NULL ? y : x);
    return TRUE;
}

static int compare_counts(gconstpointer a, gconstpointer b)
{
    const gsize first = ((const EbLevelCount *)a)->count;
    const gsize second = ((const EbLevelCount *)b)->count;
    return (first < second) - (first > second);
}

static GArray *count_levels(const EbColumn *column)
{
    GArray *counts = g_array_new(FALSE, FALSE, sizeof(EbLevelCount));
    for (guint level = 0; level < column->levels->len; level++)
        g_array_append_vals(counts, &(EbLevelCount){level}, 1);
    for (gsize row = 0; row < column->n_rows; row++)
        if (!isnan(column->values[row]))
            g_array_index(counts, EbLevelCount, (guint)column->values[row]).count++;
    g_array_sort(counts, compare_counts);
    return counts;
}

static gboolean prepare_plots(EbRun *run, EbDescribeRecord *record, GError **error)
{
    const EbColumn *x = record->x = eb_run_column(run, EB_DESCRIBE_X, error);
    const EbColumn *y = record->y = x != NULL ? eb_run_column(run, EB_DESCRIBE_Y, error) : NULL;
    if (y == NULL)
        return FALSE;

    if (x->kind == EB_COLUMN_TEXT)
        record->counts = count_levels(x);
    if (x->kind == EB_COLUMN_TEXT || x->facts.n_missing == x->n_rows)
        return TRUE;
    if (y->kind == EB_COLUMN_NUMBER)
        record->points = eb_thin_scatter(x != y ? x->values : NULL, y->values, y->n_rows);
    record->base.sample = eb_run_sample(run, x->name, error);
    return record->base.sample != NULL;
}

static gboolean run_describe(EbRun *run, GError **error)
{
    g_autoptr(EbRecord) record =
        eb_record_new(&eb_analysis_describe, run->table, run->options, NULL);
    if (run->table->columns->len > 0 && !prepare_plots(run, (EbDescribeRecord *)record, error))
        return FALSE;
    eb_run_finish(run, g_steal_pointer(&record), TRUE);
    return TRUE;
}

static void clear_record(EbRecord *record)
{
    g_clear_pointer(&((EbDescribeRecord *)record)->counts, g_array_unref);
    g_clear_pointer(&((EbDescribeRecord *)record)->points, g_array_unref);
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

static gboolean look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbTable *table = moment->record->table;
    EbReport *report = moment->report;
    g_autofree char *size = eb_describe_size(table);

    moment->caption = g_strdup("");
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

const EbAnalysis eb_analysis_describe = {
    .name = "describe",
    .summary = N_("Show how a file is read, and summarise its columns"),
    .options = {declarations, EB_DESCRIBE_N_OPTIONS},
    .complete = complete,
    .run = run_describe,
    .record_size = sizeof(EbDescribeRecord),
    .clear_record = clear_record,
    .look = look,
    .moment_size = sizeof(EbMoment),
};
