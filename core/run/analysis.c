#include "core/run/analysis.h"

#include <glib/gi18n.h>

EbRecord *eb_record_new(const EbAnalysis *analysis, const EbTable *table, const EbOptions *options,
                        const EbSample *sample)
{
    EbRecord *record = g_atomic_rc_box_alloc0(analysis->record_size);
    record->analysis = analysis;
    record->table = eb_table_ref(table);
    record->options = eb_options_copy(options);
    record->sample = sample != NULL ? eb_sample_ref(sample) : NULL;
    return record;
}

EbRecord *eb_record_ref(const EbRecord *record)
{
    return g_atomic_rc_box_acquire((EbRecord *)record);
}

static void clear_record(gpointer data)
{
    EbRecord *record = data;
    if (record->analysis->clear_record != NULL)
        record->analysis->clear_record(record);
    g_clear_pointer(&record->sample, eb_sample_unref);
    eb_options_free(record->options);
    eb_table_unref(record->table);
}

void eb_record_unref(EbRecord *record)
{
    g_atomic_rc_box_release_full(record, clear_record);
}

static EbOptions *with_display(const EbOptions *options, const EbOptions *display)
{
    const EbOptionTable *table = eb_options_table(options);
    EbOptions *merged = eb_options_copy(options);
    for (guint i = 0; display != NULL && i < table->n_options; i++)
        if (table->options[i].is_display)
            eb_options_set(merged, i, eb_options_text(display, i), NULL);
    return merged;
}

EbMoment *eb_moment_new(const EbRecord *record, const EbOptions *display, double position,
                        GCancellable *cancellable, GError **error)
{
    g_autoptr(EbMoment) moment = g_atomic_rc_box_alloc0(record->analysis->moment_size);
    moment->record = eb_record_ref(record);
    moment->options = with_display(record->options, display);
    moment->position = CLAMP(position, 0, record->last_step);
    moment->reach = record->last_step;
    moment->report = eb_report_new();
    return record->analysis->look(moment, cancellable, error) &&
                   record->analysis->report(moment, cancellable, error)
               ? g_steal_pointer(&moment)
               : NULL;
}

EbMoment *eb_moment_ref(const EbMoment *moment)
{
    return g_atomic_rc_box_acquire((EbMoment *)moment);
}

static void clear_moment(gpointer data)
{
    EbMoment *moment = data;
    if (moment->record->analysis->clear_moment != NULL)
        moment->record->analysis->clear_moment(moment);
    eb_report_free(moment->report);
    g_free(moment->caption);
    g_free(moment->label);
    g_clear_pointer(&moment->ghosts, g_array_unref);
    eb_options_free(moment->options);
    eb_record_unref(moment->record);
}

void eb_moment_unref(EbMoment *moment)
{
    g_atomic_rc_box_release_full(moment, clear_moment);
}

void eb_moment_take_ghosts(EbMoment *moment, const EbMoment *model)
{
    moment->ghosts = model->ghosts != NULL ? g_array_ref(model->ghosts) : NULL;
    moment->label = g_strdup(model->label);
}

const EbTabulation *eb_moment_tabulation(const EbMoment *moment, const char *name)
{
    const EbTabulation *each = moment->record->analysis->tabulations;
    for (; each != NULL && each->name != NULL; each++)
        if (g_str_equal(each->name, name) && (each->exists == NULL || each->exists(moment)))
            return each;
    return NULL;
}

void eb_report_notes(EbReport *report, const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        eb_report_warn(report, EB_WARNING_READING, "%s", (const char *)notes->pdata[i]);
}

void eb_report_shaping(EbReport *report, const EbTable *table)
{
    if (table->n_set_aside > 0)
        eb_report_add_detail(report,
                             ngettext("%s row is filtered out or excluded.",
                                      "%s rows are filtered out or excluded.", table->n_set_aside),
                             eb_format_count(table->n_set_aside).text);
    if (table->n_edited > 0)
        eb_report_add_detail(
            report, ngettext("%s cell is edited.", "%s cells are edited.", table->n_edited),
            eb_format_count(table->n_edited).text);
}

void eb_moment_report_rows(EbMoment *moment, gsize n_used, const GPtrArray *columns)
{
    const gsize n_dropped = moment->record->table->n_rows - n_used;
    EbReport *report = moment->report;

    eb_report_add_value(report, (double)n_used, "n");
    eb_report_add_value(report, (double)n_dropped, "dropped");
    if (n_dropped > 0)
        eb_report_add_detail(report,
                             ngettext("%s row with a missing value is left out.",
                                      "%s rows with missing values are left out.", n_dropped),
                             eb_format_count(n_dropped).text);
    eb_report_shaping(report, moment->record->table);
    eb_report_notes(report, moment->record->table->notes);
    for (guint i = 0; i < columns->len; i++)
        eb_report_notes(report, ((const EbColumn *)columns->pdata[i])->notes);
}

GPtrArray *eb_analysis_explain(const EbAnalysis *analysis, const EbOptions *options)
{
    GPtrArray *found = g_ptr_array_new();
    for (const EbExplanation *each = analysis->explanations;
         each != NULL && (each->text != NULL || each->choose != NULL); each++)
        if (each->applies == NULL || each->applies(options))
            g_ptr_array_add(found, (gpointer)(each->choose != NULL ? each->choose(options) : each));
    return found;
}
