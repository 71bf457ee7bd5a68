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
