#include "core/import/statistical/typed-column.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>

EbTypedColumn eb_typed_column_new(EbColumnKind kind, const EbMissingCodes *codes)
{
    return (EbTypedColumn){codes, .levels = kind == EB_COLUMN_TEXT ? eb_levels_new() : NULL};
}

void eb_typed_column_clear(EbTypedColumn *column)
{
    g_clear_pointer(&column->values, g_free);
    g_clear_pointer(&column->levels, eb_levels_free);
}

static void append(EbTypedColumn *column, double value)
{
    if (column->n_rows == column->capacity && !column->lacks_memory) {
        const gsize capacity = column->capacity + column->capacity / 2 + 16;
        double *values = g_try_renew(double, column->values, capacity);
        column->lacks_memory = values == NULL;
        column->values = values != NULL ? values : column->values;
        column->capacity = capacity;
    }
    if (!column->lacks_memory)
        column->values[column->n_rows++] = value;
}

void eb_typed_column_add_number(EbTypedColumn *column, double number)
{
    const gboolean is_infinite = fabs(number) > EB_MAX_MAGNITUDE;
    column->n_infinite += is_infinite ? 1 : 0;
    append(column, isnan(number) || is_infinite || eb_missing_codes_match(column->codes, "", number)
                       ? NAN
                       : number);
}

char *eb_typed_decode(const char *text)
{
    char *converted = g_utf8_validate(text, -1, NULL)
                          ? NULL
                          : g_convert(text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted != NULL ? converted : g_utf8_make_valid(text, -1);
}

void eb_typed_column_add_text(EbTypedColumn *column, const char *text)
{
    g_autofree char *trimmed = g_strstrip(eb_typed_decode(text != NULL ? text : ""));
    const gboolean is_missing =
        *trimmed == '\0' || eb_missing_codes_match(column->codes, trimmed, NAN);
    append(column, is_missing ? NAN : eb_levels_intern(column->levels, trimmed));
}

EbColumn *eb_typed_column_finish(EbTypedColumn *column, const char *name, GError **error)
{
    if (column->lacks_memory) {
        eb_fail(error, EB_ERROR_LIMIT, _("there is not enough memory"));
        return NULL;
    }

    double *values = g_renew(double, g_steal_pointer(&column->values), MAX(column->n_rows, 1));
    EbColumn *made = eb_column_new(name, values, column->n_rows,
                                   column->levels != NULL ? eb_levels_texts(column->levels) : NULL);
    if (column->n_infinite > 0)
        eb_note(made->notes,
                ngettext("Column “%s” has %s infinite value, which counts as missing.",
                         "Column “%s” has %s infinite values, which count as missing.",
                         column->n_infinite),
                name, eb_format_count(column->n_infinite).text);
    return made;
}

gboolean eb_typed_check_size(guint64 n_rows, guint64 n_columns, GError **error)
{
    if (n_columns > EB_MAX_COLUMNS)
        return eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s columns"),
                       eb_format_count(EB_MAX_COLUMNS).text);
    return n_rows <= EB_MAX_CELLS / MAX(n_columns, 1) ||
           eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s cells"),
                   eb_format_count(EB_MAX_CELLS).text);
}
