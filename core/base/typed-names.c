#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    LONGEST_COMPARED = 64,
    MOST_LISTED = 12,
    LONGEST_LISTED = 40
};

/* Levenshtein distance over bytes, ignoring ASCII case. */
static gsize edit_distance(const char *a, const char *b)
{
    const gsize length_a = MIN(strlen(a), LONGEST_COMPARED);
    const gsize length_b = MIN(strlen(b), LONGEST_COMPARED);
    gsize row[LONGEST_COMPARED + 1];

    for (gsize j = 0; j < G_N_ELEMENTS(row); j++)
        row[j] = j;
    for (gsize i = 0; i < length_a; i++) {
        gsize diagonal = row[0]++;
        for (gsize j = 0; j < length_b; j++) {
            const gsize replace = diagonal + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[j]));
            const gsize insert_or_delete = MIN(row[j], row[j + 1]) + 1;
            diagonal = row[j + 1];
            row[j + 1] = MIN(replace, insert_or_delete);
        }
    }
    return row[length_b];
}

/* The member of the NULL-terminated `names` that `typed` may be a slip for, or NULL. */
static const char *nearest_name(const char *typed, const char *const *names)
{
    const char *nearest = NULL;
    gsize least = (strlen(typed) + 4) / 3;

    for (; *names != NULL; names++) {
        const gsize distance = edit_distance(typed, *names);
        if (distance < least) {
            least = distance;
            nearest = *names;
        }
    }
    return nearest;
}

char *eb_suggest_name(const char *typed, const char *const *names)
{
    const char *nearest = nearest_name(typed, names);
    if (nearest != NULL)
        return g_strdup_printf(_("Did you mean “%s”?"), nearest);

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; names[i] != NULL && i <= MOST_LISTED; i++) {
        g_autofree char *name = eb_excerpt(names[i], LONGEST_LISTED);
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", i < MOST_LISTED ? name : "…");
    }
    return list->len > 0 ? g_strdup_printf(_("The choices are: %s."), list->str)
                         : g_strdup(_("There are none to choose from."));
}

char *eb_excerpt(const char *text, glong most)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_strdelimit(valid, "\r\n\t", ' ');
    if (g_utf8_strlen(valid, -1) <= most)
        return g_steal_pointer(&valid);

    g_autofree char *head = g_utf8_substring(valid, 0, most - 1);
    return g_strconcat(g_strchomp(head), "…", NULL);
}

static gboolean is_plain_word(const char *name)
{
    if (g_strv_contains((const char *const[]){"NA", "TRUE", "FALSE", NULL}, name))
        return FALSE;
    if (!g_utf8_validate(name, -1, NULL) || !g_unichar_isalpha(g_utf8_get_char(name)))
        return FALSE;
    for (const char *at = name; *at != '\0'; at = g_utf8_next_char(at))
        if (!g_unichar_isalnum(g_utf8_get_char(at)) && *at != '_' && *at != '.')
            return FALSE;
    return TRUE;
}

char *eb_quote_name(const char *name)
{
    if (is_plain_word(name))
        return g_strdup(name);

    g_autoptr(GString) escaped = g_string_new(name);
    g_string_replace(escaped, "`", "``", 0);
    return g_strconcat("`", escaped->str, "`", NULL);
}

char *eb_unquote_name(const char *text)
{
    const gsize length = strlen(text);
    if (length < 2 || text[0] != '`' || text[length - 1] != '`')
        return g_strdup(text);

    GString *name = g_string_new_len(text + 1, (gssize)length - 2);
    g_string_replace(name, "``", "`", 0);
    return g_string_free(name, FALSE);
}

char **eb_split_names(const char *list)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    while (*list != '\0') {
        gsize length = 0;
        for (gboolean is_quoted = FALSE;
             list[length] != '\0' && (is_quoted || list[length] != ',');)
            is_quoted ^= list[length++] == '`';

        g_autofree char *item = g_strstrip(g_strndup(list, length));
        g_autofree char *name = eb_unquote_name(item);
        if (*item != '\0')
            g_strv_builder_add(names, name);
        list += length + (list[length] == ',');
    }
    return g_strv_builder_end(names);
}

char *eb_subscripted(const char *symbol, guint number)
{
    g_autofree char *digits = g_strdup_printf("%u", number);
    GString *text = g_string_new(symbol);
    for (const char *digit = digits; *digit != '\0'; digit++)
        g_string_append_unichar(text, 0x2080 + (gunichar)(*digit - '0'));
    return g_string_free(text, FALSE);
}
