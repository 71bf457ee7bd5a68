#include "core/import/read-table.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/import/format-detection.h"
#include "core/import/reader-process.h"

#include <glib/gi18n.h>

static EbTable *read_safely(const EbReading *reading, GError **error)
{
    EbDetectedFormat detected;
    if (!eb_detect_format(reading, &detected, error))
        return NULL;
    return detected.format->uses_library && eb_reader_process_is_on()
               ? eb_read_in_process(reading, error)
               : eb_read_detected(reading, &detected, error);
}

EbTable *eb_table_read(EbSource *source, const EbReadSettings *settings, GCancellable *cancellable,
                       GError **error)
{
    static const EbReadSettings detect_all = {0};
    const EbReading reading = {source, settings != NULL ? settings : &detect_all, cancellable};
    g_autoptr(GError) cause = NULL;
    g_autoptr(EbTable) table = read_safely(&reading, &cause);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (table != NULL && table->n_rows > 0 && table->columns->len > 0)
        return g_steal_pointer(&table);

    eb_fail(error, cause != NULL && cause->domain == EB_ERROR ? cause->code : EB_ERROR_INPUT,
            _("Cannot read %s: %s."), eb_source_label(source),
            cause != NULL ? eb_file_describe_error(cause) : _("it has no rows of data"));
    return NULL;
}
