#include "core/table/csv.h"

#include "core/base/format.h"

#include <math.h>
#include <string.h>

void eb_csv_append_text(GString *out, const char *text, char separator)
{
    const gboolean is_formula = *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
    const gboolean is_quoted = strpbrk(text, "\"\r\n;") != NULL || strchr(text, separator) != NULL;

    if (is_quoted)
        g_string_append_c(out, '"');
    if (is_formula)
        g_string_append_c(out, '\'');
    for (; *text != '\0'; text++)
        g_string_append_len(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    if (is_quoted)
        g_string_append_c(out, '"');
}

void eb_csv_append_number(GString *out, double value)
{
    if (isfinite(value))
        g_string_append(out, eb_format_exact(value).text);
}
