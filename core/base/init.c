#include "core/base/init.h"

#include "config.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>

void eb_init(void)
{
    /* If the user's locale is not installed, the C locale stays. */
    (void)setlocale(LC_ALL, "");
    const char *translations = g_getenv("TEXTDOMAINDIR");
    bindtextdomain(GETTEXT_PACKAGE, translations != NULL ? translations : EB_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    eb_format_adopt_locale();
    gsl_set_error_handler_off();
}

void eb_ignore_locale(void)
{
    (void)setlocale(LC_NUMERIC, "C");
    (void)setlocale(LC_MESSAGES, "C");
    eb_format_adopt_locale();
}
