#include "core/table/reading-notes.h"

#include "core/base/number-format.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>

char *eb_lines_describe(const EbLines *lines)
{
    const guint64 n_listed = MIN(lines->count, G_N_ELEMENTS(lines->first));
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint64 i = 0; i < n_listed; i++)
        g_string_append_printf(list, "%s%" G_GUINT64_FORMAT, i > 0 ? ", " : "", lines->first[i]);

    if (lines->count > n_listed)
        return g_strdup_printf(_("lines %s and %s more"), list->str,
                               eb_format_count(lines->count - n_listed).text);
    return g_strdup_printf(ngettext("line %s", "lines %s", n_listed), list->str);
}

char *eb_describe_place(guint64 line, const char *text)
{
    g_autofree char *excerpt = eb_excerpt(text, 40);
    return g_strdup_printf(_("line %s (“%s”)"), eb_format_count(line).text, excerpt);
}

void eb_note(GPtrArray *notes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void eb_note_lines(GPtrArray *notes, const EbLines *lines, const char *format, ...)
{
    if (lines->count == 0)
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *places = eb_lines_describe(lines);
    /* Translators: a warning, and the lines that it concerns. */
    eb_note(notes, _("%s: %s."), sentence, places);
}

gpointer eb_copy_text(gconstpointer text, gpointer unused)
{
    return g_strdup(text);
}
