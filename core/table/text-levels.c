#include "core/table/text-levels.h"

#include <string.h>

enum {
    OVERHEAD = 80 /* bytes of a level, in the allocator and the two containers */
};

struct EbLevels {
    GPtrArray *texts;
    GHashTable *numbers; /* from a text in `texts` to its index plus one */
    gsize size;
};

EbLevels *eb_levels_new(void)
{
    EbLevels *levels = g_new0(EbLevels, 1);
    levels->texts = g_ptr_array_new_with_free_func(g_free);
    levels->numbers = g_hash_table_new(g_str_hash, g_str_equal);
    return levels;
}

void eb_levels_free(EbLevels *levels)
{
    g_hash_table_unref(levels->numbers);
    g_ptr_array_unref(levels->texts);
    g_free(levels);
}

char *eb_text_normalise(const char *text)
{
    if (g_str_is_ascii(text))
        return g_strdup(text);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return g_utf8_normalize(valid, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

static guint look_up(const EbLevels *levels, const char *text)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(levels->numbers, text));
}

double eb_levels_intern(EbLevels *levels, const char *text)
{
    guint number = look_up(levels, text);
    if (number > 0)
        return number - 1;

    g_autofree char *normal = eb_text_normalise(text);
    number = g_str_equal(normal, text) ? 0 : look_up(levels, normal);
    if (number == 0) {
        number = levels->texts->len + 1;
        levels->size += strlen(normal) + OVERHEAD;
        g_hash_table_insert(levels->numbers, normal, GUINT_TO_POINTER(number));
        g_ptr_array_add(levels->texts, g_steal_pointer(&normal));
    }
    return number - 1;
}

GPtrArray *eb_levels_texts(const EbLevels *levels)
{
    return g_ptr_array_ref(levels->texts);
}

gsize eb_levels_size(const EbLevels *levels)
{
    return levels->size;
}
