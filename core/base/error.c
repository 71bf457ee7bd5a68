#include "core/base/error.h"

#include <glib/gi18n.h>

G_DEFINE_QUARK(eb_error, eb_error)

gboolean eb_fail(GError **error, EbErrorCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(EB_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean eb_fail_cancelled(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED,
                        _("Stopped before there was a result."));
    return FALSE;
}

double *eb_try_new_doubles(gsize count, GError **error)
{
    double *array = g_try_new(double, MAX(count, 1));
    if (array == NULL) {
        g_autofree char *size = g_format_size(count * sizeof(double));
        eb_fail(error, EB_ERROR_LIMIT, _("There is not enough memory: %s more is needed."), size);
    }
    return array;
}
