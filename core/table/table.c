#include "core/table/table.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <stdlib.h>

EbTable *eb_table_new(const char *name, gsize n_rows)
{
    EbTable *table = g_atomic_rc_box_new0(EbTable);
    table->name = g_strdup(name);
    table->n_rows = n_rows;
    table->columns = g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_unref);
    table->detected = g_ptr_array_new_with_free_func(g_free);
    table->notes = g_ptr_array_new_with_free_func(g_free);
    table->sheets = g_ptr_array_new_with_free_func(g_free);
    return table;
}

EbTable *eb_table_new_like(const EbTable *model, gsize n_rows)
{
    EbTable *table = eb_table_new(model->name, n_rows);
    g_ptr_array_extend(table->detected, model->detected, eb_copy_text, NULL);
    g_ptr_array_extend(table->notes, model->notes, eb_copy_text, NULL);
    g_ptr_array_extend(table->sheets, model->sheets, eb_copy_text, NULL);
    table->sheet = model->sheet;
    return table;
}

EbTable *eb_table_select(const EbTable *table, const guint32 *rows, gsize n_rows)
{
    EbTable *selection = eb_table_new_like(table, n_rows);
    if (table->row_labels != NULL)
        selection->row_labels = eb_column_select(table->row_labels, rows, n_rows);
    for (guint i = 0; i < table->columns->len; i++)
        eb_table_add(selection, eb_column_select(eb_table_column(table, i), rows, n_rows));
    return selection;
}

guint eb_table_row_number(const EbTable *table, gsize row)
{
    return table->row_numbers != NULL ? table->row_numbers[row] : (guint)row + 1;
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const guint32 *)a > *(const guint32 *)b) -
           (*(const guint32 *)a < *(const guint32 *)b);
}

gsize eb_table_find_row(const EbTable *table, guint number)
{
    if (table->row_numbers == NULL)
        return number >= 1 && number <= table->n_rows ? number - 1 : G_MAXSIZE;
    const guint32 *found = bsearch(&(guint32){number}, table->row_numbers, table->n_rows,
                                   sizeof *found, compare_numbers);
    return found != NULL ? (gsize)(found - table->row_numbers) : G_MAXSIZE;
}

EbTable *eb_table_ref(const EbTable *table)
{
    return g_atomic_rc_box_acquire((EbTable *)table);
}

static void clear_table(gpointer data)
{
    EbTable *table = data;
    g_free(table->name);
    g_ptr_array_unref(table->columns);
    g_clear_pointer(&table->row_labels, eb_column_unref);
    g_ptr_array_unref(table->detected);
    g_ptr_array_unref(table->notes);
    g_ptr_array_unref(table->sheets);
    g_free(table->row_numbers);
}

void eb_table_unref(EbTable *table)
{
    g_atomic_rc_box_release_full(table, clear_table);
}

void eb_table_add(EbTable *table, EbColumn *column)
{
    g_return_if_fail(column->n_rows == table->n_rows);
    g_ptr_array_add(table->columns, column);
}

static char *loose_key(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(g_strstrip(valid), -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT);
}

static void refuse_unknown(const EbTable *table, const char *name, GError **error)
{
    g_autofree const char **names = g_new0(const char *, table->columns->len + 1);
    for (guint i = 0; i < table->columns->len; i++)
        names[i] = eb_table_column(table, i)->name;

    g_autofree char *suggestion = eb_suggest_name(name, names);
    eb_fail(error, EB_ERROR_INPUT, _("There is no column “%s” in %s. %s"), name, table->name,
            suggestion);
}

static const EbColumn *find_loosely(const EbTable *table, const char *name, GError **error)
{
    g_autofree char *wanted = loose_key(name);
    const EbColumn *found = NULL;

    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        g_autofree char *key = loose_key(column->name);
        if (!g_str_equal(key, wanted))
            continue;
        if (found != NULL) {
            eb_fail(error, EB_ERROR_INPUT, _("“%s” could be column “%s” or column “%s”."), name,
                    found->name, column->name);
            return NULL;
        }
        found = column;
    }
    if (found == NULL)
        refuse_unknown(table, name, error);
    return found;
}

const EbColumn *eb_table_find(const EbTable *table, const char *name, GError **error)
{
    for (guint i = 0; i < table->columns->len; i++)
        if (g_str_equal(eb_table_column(table, i)->name, name))
            return eb_table_column(table, i);
    return find_loosely(table, name, error);
}

static gboolean is_named_as_id(const EbColumn *column)
{
    g_autofree char *name = g_utf8_make_valid(column->name, -1);
    return g_regex_match_simple(
        "(?i:(^|[^a-z])(id|nr|no|index|code|zip|phone|year|case|subject)$|^id[^a-z])|[a-z]I[dD]$",
        name, 0, 0);
}

static guint appeal(const EbColumn *column)
{
    if (column->kind != EB_COLUMN_NUMBER)
        return 0;
    if (column->facts.n_distinct < 2)
        return 1 + column->facts.n_distinct;
    if (column->facts.is_counter || is_named_as_id(column))
        return 3;
    return 3 + (guint)MIN(column->facts.n_distinct, column->n_rows / 2 + 1);
}

const EbColumn *eb_table_pick_numbers(const EbTable *table, const EbColumn *other_than,
                                      GError **error)
{
    const EbColumn *best = NULL;
    for (guint i = 0; i < table->columns->len; i++)
        if (eb_table_column(table, i) != other_than &&
            appeal(eb_table_column(table, i)) > (best != NULL ? appeal(best) : 0))
            best = eb_table_column(table, i);

    if (best == NULL)
        eb_fail(error, EB_ERROR_INPUT, _("%s has no column of numbers: every column holds text."),
                table->name);
    return best;
}
