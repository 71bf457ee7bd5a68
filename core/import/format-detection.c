#include "core/import/format-detection.h"

#include "core/table/reading-notes.h"

#include <glib/gi18n.h>

/* Text has no signature, so it comes last and takes whatever is left. */
static const EbFormat *const formats[] = {
    &eb_format_zip, &eb_format_flat_ods,  &eb_format_xls,       &eb_format_statistical,
    &eb_format_r,   &eb_format_non_table, &eb_format_delimited,
};

gboolean eb_detect_format(const EbReading *reading, EbDetectedFormat *detected, GError **error)
{
    *detected = (EbDetectedFormat){0};
    g_autoptr(GInputStream) stream = eb_source_open(reading->source, reading->cancellable, error);
    if (stream == NULL || !g_input_stream_read_all(stream, detected->head, sizeof detected->head,
                                                   NULL, reading->cancellable, error))
        return FALSE;

    gsize i = 0;
    while (i + 1 < G_N_ELEMENTS(formats) && !formats[i]->recognise(detected->head))
        i++;
    detected->format = formats[i];
    return TRUE;
}

EbTable *eb_read_detected(const EbReading *reading, const EbDetectedFormat *detected,
                          GError **error)
{
    EbReading recognised = *reading;
    recognised.head = detected->head;
    recognised.read_member = eb_read_by_content;
    EbTable *table = detected->format->read(&recognised, error);
    if (table != NULL && table->sheets->len == 0 && reading->settings->sheet != NULL)
        eb_note(table->notes, _("The file has no sheets, so the choice of “%s” has no effect."),
                reading->settings->sheet);
    return table;
}

EbTable *eb_read_by_content(const EbReading *reading, GError **error)
{
    EbDetectedFormat detected;
    return eb_detect_format(reading, &detected, error) ? eb_read_detected(reading, &detected, error)
                                                       : NULL;
}
