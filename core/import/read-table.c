#include "core/import/read-table.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/import/reader-process.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>

/* Text has no signature, so it comes last and takes whatever is left. */
static const EbFormat *const formats[] = {
    &eb_format_zipped, &eb_format_flat_ods,  &eb_format_xls,       &eb_format_statistical,
    &eb_format_r,      &eb_format_non_table, &eb_format_delimited,
};

EbTable *eb_read_by_content(const EbReading *reading, GError **error)
{
    guint8 head[EB_FORMAT_HEAD_BYTES] = {0};
    g_autoptr(GInputStream) stream = eb_source_open(reading->source, reading->cancellable, error);
    if (stream == NULL ||
        !g_input_stream_read_all(stream, head, sizeof head, NULL, reading->cancellable, error))
        return NULL;

    gsize i = 0;
    while (i + 1 < G_N_ELEMENTS(formats) && !formats[i]->recognise(head))
        i++;

    if (formats[i]->uses_library && eb_reader_process_is_on())
        return eb_read_in_process(reading, error);

    EbReading recognised = *reading;
    recognised.head = head;
    EbTable *table = formats[i]->read(&recognised, error);
    if (table != NULL && table->sheets->len == 0 && reading->settings->sheet != NULL)
        eb_note(table->notes, _("The file has no sheets, so the choice of “%s” has no effect."),
                reading->settings->sheet);
    return table;
}

EbTable *eb_table_read(EbSource *source, const EbReadSettings *settings, GCancellable *cancellable,
                       GError **error)
{
    static const EbReadSettings detect_all = {0};
    const EbReading reading = {source, settings != NULL ? settings : &detect_all, cancellable};
    g_autoptr(GError) cause = NULL;
    g_autoptr(EbTable) table = eb_read_by_content(&reading, &cause);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (table != NULL && table->n_rows > 0 && table->columns->len > 0)
        return g_steal_pointer(&table);

    eb_fail(error, cause != NULL && cause->domain == EB_ERROR ? cause->code : EB_ERROR_INPUT,
            _("Cannot read %s: %s."), eb_source_label(source),
            cause != NULL ? eb_file_describe_error(cause) : _("it has no rows of data"));
    return NULL;
}
