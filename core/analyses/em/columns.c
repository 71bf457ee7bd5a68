#include "core/analyses/em/columns.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/em/problem.h"

#include <glib/gi18n.h>
#include <math.h>

EbEmColumns eb_em_columns_new(void)
{
    return (EbEmColumns){g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_unref),
                         .terms = g_array_new(FALSE, TRUE, sizeof(EbEmTerm))};
}

void eb_em_columns_clear(EbEmColumns *columns)
{
    g_ptr_array_unref(columns->fitted);
    g_clear_pointer(&columns->companion, eb_column_unref);
    g_clear_pointer(&columns->frequency, eb_column_unref);
    g_strfreev(columns->names);
    g_array_unref(columns->terms);
}

static EbColumn *find_column(const EbTable *table, const char *name, gboolean takes_text,
                             GError **error)
{
    const EbColumn *column = eb_table_find(table, name, error);
    if (column == NULL || !(takes_text || eb_column_require_numbers(column, error)))
        return NULL;
    if (column->facts.n_missing < column->n_rows)
        return eb_column_ref(column);
    eb_fail(error, EB_ERROR_INPUT, _("Column “%s” has no numbers."), column->name);
    return NULL;
}

gboolean eb_em_columns_add(EbEmColumns *columns, const EbTable *table, const char *list,
                           gboolean takes_text, GError **error)
{
    g_auto(GStrv) names = eb_split_names(list);
    for (char **name = names; *name != NULL; name++) {
        g_autoptr(EbColumn) column = find_column(table, *name, takes_text, error);
        const guint n = columns->fitted->len;
        if (column == NULL)
            return FALSE;
        if (g_ptr_array_find(columns->fitted, column, NULL))
            return eb_fail(error, EB_ERROR_USAGE, _("“%s” is among the columns twice."),
                           column->name);
        columns->names = g_renew(char *, columns->names, n + 2);
        columns->names[n] = g_strdup(column->name);
        columns->names[n + 1] = NULL;
        g_ptr_array_add(columns->fitted, g_steal_pointer(&column));
    }
    return TRUE;
}

gboolean eb_em_find_optional(const EbTable *table, const EbOptions *options, guint option,
                             EbColumn **column, GError **error)
{
    g_autofree char *name = eb_unquote_name(eb_options_text(options, option));
    if (*name == '\0')
        return TRUE;
    *column = find_column(table, name, FALSE, error);
    return *column != NULL;
}

gboolean eb_is_count(double value, double most)
{
    return value >= 0 && value <= most && value == floor(value);
}

double eb_find_stray_count(const EbColumn *column, double most)
{
    for (gsize row = 0; column != NULL && row < column->n_rows; row++)
        if (!isnan(column->values[row]) && !eb_is_count(column->values[row], most))
            return column->values[row];
    return NAN;
}
