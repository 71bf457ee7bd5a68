#include "core/import/guesses/column-names.h"

#include "core/table/reading-notes.h"
#include "core/table/text-levels.h"

#include <glib/gi18n.h>

enum {
    MOST_NOTES = 5
};

struct EbNamer {
    GHashTable *wanted;
    GHashTable *given; /* from a name to the number of columns that asked for it */
    guint n_notes;
};

static char *tidy(const char *name)
{
    return g_strstrip(g_strdelimit(eb_text_normalise(name), "\r\n\t", ' '));
}

EbNamer *eb_namer_new(const GPtrArray *wanted)
{
    EbNamer *namer = g_new0(EbNamer, 1);
    namer->wanted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    namer->given = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint i = 0; wanted != NULL && i < wanted->len; i++)
        g_hash_table_add(namer->wanted, tidy(g_ptr_array_index(wanted, i)));
    return namer;
}

void eb_namer_free(EbNamer *namer)
{
    g_hash_table_unref(namer->wanted);
    g_hash_table_unref(namer->given);
    g_free(namer);
}

static char *number_name(EbNamer *namer, const char *base)
{
    guint n_fresh = 1;
    guint *n_asked = g_hash_table_lookup(namer->given, base);
    n_asked = n_asked != NULL ? n_asked : &n_fresh;

    while (TRUE) {
        g_autofree char *name = g_strdup_printf("%s_%u", base, ++*n_asked);
        if (!g_hash_table_contains(namer->wanted, name) &&
            !g_hash_table_contains(namer->given, name))
            return g_steal_pointer(&name);
    }
}

const char *eb_namer_next(EbNamer *namer, const char *wanted, EbTable *table)
{
    g_autofree char *tidied = tidy(wanted);
    const gboolean is_unnamed = *tidied == '\0';
    g_autofree char *base =
        is_unnamed ? g_strdup_printf("V%u", table->columns->len + 1) : g_strdup(tidied);
    const gboolean is_taken = g_hash_table_contains(namer->given, base) ||
                              (is_unnamed && g_hash_table_contains(namer->wanted, base));
    char *name = is_taken ? number_name(namer, base) : g_strdup(base);

    if (is_taken && !is_unnamed && namer->n_notes++ < MOST_NOTES)
        eb_note(table->notes, _("The name “%s” is repeated, so column %u is called “%s”."), base,
                table->columns->len + 1, name);
    g_hash_table_insert(namer->given, name, g_memdup2(&(guint){1}, sizeof(guint)));
    return name;
}
