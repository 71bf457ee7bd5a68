#include "core/table/csv-writer.h"

#include "core/base/memory.h"
#include "core/base/number-format.h"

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
    else if (isinf(value))
        g_string_append(out, value > 0 ? "Inf" : "-Inf"); /* as R and pandas read it */
}

static void append_cell(GString *out, const EbColumn *column, gsize row)
{
    /* An empty cell would make a blank line of a single column, and many readers skip those. */
    if (isnan(column->values[row]))
        g_string_append(out, "NA");
    else if (column->kind == EB_COLUMN_TEXT)
        eb_csv_append_text(out, eb_column_text(column, row), ',');
    else
        eb_csv_append_number(out, column->values[row]);
}

GBytes *eb_csv_write_table(const EbTable *table, GCancellable *cancellable, GError **error)
{
    g_autoptr(GString) out = g_string_new(table->row_labels != NULL ? "\"\"," : "");
    const guint n_columns = table->columns->len;

    if (!eb_check_room(2 * eb_table_text_size(table), error))
        return NULL;
    for (guint i = 0; i < n_columns; i++) {
        eb_csv_append_text(out, eb_table_column(table, i)->name, ',');
        g_string_append(out, i + 1 < n_columns ? "," : "\n");
    }
    for (gsize row = 0; row < table->n_rows; row++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        if (table->row_labels != NULL) {
            append_cell(out, table->row_labels, row);
            g_string_append_c(out, ',');
        }
        for (guint i = 0; i < n_columns; i++) {
            append_cell(out, eb_table_column(table, i), row);
            g_string_append(out, i + 1 < n_columns ? "," : "\n");
        }
    }
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
