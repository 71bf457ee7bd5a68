#include "core/import/sheet-choice.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>

static gboolean is_alike(const char *name, const char *wanted)
{
    g_autofree char *folded = g_strstrip(g_utf8_casefold(name, -1));
    g_autofree char *folded_wanted = g_utf8_casefold(wanted, -1);
    return g_str_equal(folded, folded_wanted);
}

static gboolean find_sheet(const GPtrArray *names, const char *wanted, guint *index, GError **error)
{
    guint64 number = 0;
    if (g_ptr_array_find_with_equal_func((GPtrArray *)names, wanted, g_str_equal, index))
        return TRUE;
    for (*index = 0; *index < names->len; (*index)++)
        if (is_alike(names->pdata[*index], wanted))
            return TRUE;
    if (g_ascii_string_to_unsigned(wanted, 10, 1, names->len, &number, NULL)) {
        *index = (guint)number - 1;
        return TRUE;
    }

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(names->len, 12); i++)
        g_string_append_printf(list, "%s“%s”", i > 0 ? ", " : "", (const char *)names->pdata[i]);
    return eb_fail(error, EB_ERROR_INPUT, _("it has no sheet “%s”, only %s%s"), wanted, list->str,
                   names->len > 12 ? ", …" : "");
}

static gboolean has_numbers(const EbTable *table)
{
    for (guint i = 0; i < table->columns->len; i++)
        if (eb_table_column(table, i)->kind == EB_COLUMN_NUMBER && table->n_rows > 1)
            return TRUE;
    return FALSE;
}

/* A sheet of notes often comes first, so the first with numbers wins over any without. */
static EbTable *read_first_with_data(EbWorkbook *workbook, guint *index, GError **error)
{
    g_autoptr(EbTable) best = NULL;
    for (guint i = 0; i < workbook->names->len; i++) {
        const guint each = (workbook->first_choice + i) % workbook->names->len;
        g_autoptr(EbTable) table = workbook->read_sheet(workbook, each, error);
        if (table == NULL)
            return NULL;
        if (best != NULL && !has_numbers(table) && (best->n_rows > 0 || table->n_rows == 0))
            continue;
        g_clear_pointer(&best, eb_table_unref);
        best = g_steal_pointer(&table);
        *index = each;
        if (has_numbers(best))
            break;
    }
    return g_steal_pointer(&best);
}

EbTable *eb_workbook_read(EbWorkbook *workbook, const EbReading *reading, GError **error)
{
    const GPtrArray *names = workbook->names;
    const char *wanted = reading->settings->sheet;
    EbTable *table = NULL;
    guint index = 0;

    if (names->len == 0)
        eb_fail(error, EB_ERROR_INPUT, _("it holds no table"));
    else if (wanted == NULL)
        table = read_first_with_data(workbook, &index, error);
    else if (find_sheet(names, wanted, &index, error))
        table = workbook->read_sheet(workbook, index, error);
    if (table == NULL)
        return NULL;

    table->sheet = index;
    for (guint i = 0; i < names->len; i++)
        g_ptr_array_add(table->sheets, g_strdup(names->pdata[i]));
    g_ptr_array_insert(table->detected, 0, g_strdup(workbook->kind));
    if (names->len > 1)
        g_ptr_array_insert(table->detected, 1,
                           g_strdup_printf(_("“%s” (%u of %u)"), (const char *)names->pdata[index],
                                           index + 1, names->len));
    return table;
}
