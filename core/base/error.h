/* The error domain of everything that Emboot refuses. A message is a whole, translated sentence
 * that names the cause; both front ends show it as it is. */
#pragma once

#include <gio/gio.h>

#define EB_ERROR (eb_error_quark())

typedef enum {
    EB_ERROR_USAGE, /* an option is unknown, malformed or out of range */
    EB_ERROR_INPUT, /* the data cannot be read, or do not suit the analysis */
    EB_ERROR_LIMIT, /* a stated limit, or the memory, is exceeded */
    EB_ERROR_OUTPUT,
    EB_ERROR_EXISTS, /* a file that nobody has agreed to replace */
} EbErrorCode;

GQuark eb_error_quark(void);

/* Sets `error` and returns FALSE, so that a refusal is one statement. */
gboolean eb_fail(GError **error, EbErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Sets G_IO_ERROR_CANCELLED and returns FALSE. */
gboolean eb_fail_cancelled(GError **error);
