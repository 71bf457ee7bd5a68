#include "ui/options/decimal-comma-list.h"

#include "core/base/number-format.h"

#include <string.h>

static gboolean stays_as_it_is(const char *list)
{
    return !eb_format_has_decimal_comma() || strchr(list, '`') != NULL;
}

static char *replace(const char *text, const char *pattern, const char *replacement)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, NULL);
    return g_regex_replace(regex, text, -1, 0, replacement, G_REGEX_MATCH_DEFAULT, NULL);
}

char *eb_decimal_list_to_shown(const char *list)
{
    if (stays_as_it_is(list))
        return g_strdup(list);
    g_autofree char *separated = replace(list, " *, *", "; ");
    return replace(separated, "(?<![0-9.])([0-9]+)\\.([0-9]+)(?![0-9.])", "\\1,\\2");
}

char *eb_decimal_list_from_typed(const char *typed)
{
    if (stays_as_it_is(typed))
        return g_strdup(typed);
    g_autofree char *pointed =
        replace(typed, "(?<![0-9.,])([0-9]+),([0-9]+)(?![0-9.]|,[0-9])", "\\1.\\2");
    return replace(pointed, " *; *", ", ");
}
