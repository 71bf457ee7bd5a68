#include "core/table/column.h"

#include "core/base/error.h"
#include "core/numeric/weighted-summary.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_counter(const EbColumn *column)
{
    for (gsize row = 1; row < column->n_rows; row++)
        if (column->values[row] != column->values[row - 1] + 1)
            return FALSE;
    return column->n_rows > 2;
}

static void find_extent(const EbColumn *column, EbColumnFacts *facts)
{
    const EbExtent extent = eb_kernels()->extent(column->values, column->n_rows);
    facts->n_missing = column->n_rows - (gsize)extent.count;
    if (column->kind == EB_COLUMN_NUMBER && extent.low <= extent.high) {
        facts->low = extent.low;
        facts->high = extent.high;
        facts->is_counter = is_counter(column);
    }
}

static void find_profile(const EbColumn *column, EbColumnFacts *facts)
{
    const gboolean is_text = column->kind == EB_COLUMN_TEXT;
    const double low = is_text ? 0 : facts->low;
    const double span = is_text ? EB_PROFILE_BARS : (facts->high - low) * (1 + 1e-9);

    for (gsize row = 0; row < column->n_rows; row++) {
        const double offset = column->values[row] - low;
        const double share = offset == 0 ? 0 : offset / span;
        if (share < 1)
            facts->profile[(guint)(share * EB_PROFILE_BARS)]++;
    }
}

static EbColumnFacts find_facts(const EbColumn *column)
{
    EbColumnFacts facts = {.mean = NAN, .sd = NAN, .low = NAN, .high = NAN};
    find_extent(column, &facts);
    find_profile(column, &facts);
    if (column->kind == EB_COLUMN_TEXT) {
        facts.n_distinct = column->levels->len;
        return facts;
    }

    g_autofree double *is_present = facts.n_missing > 0 ? g_new(double, column->n_rows) : NULL;
    for (gsize row = 0; is_present != NULL && row < column->n_rows; row++)
        is_present[row] = isnan(column->values[row]) ? 0 : 1;

    const EbRows rows = {column->values, is_present, column->n_rows};
    const EbSummary summary = eb_summarise(rows);
    facts.mean = summary.mean;
    facts.sd = eb_summary_sd(&summary);
    facts.n_distinct = eb_count_distinct(rows, EB_DISTINCT_COUNTED);
    return facts;
}

EbColumn *eb_column_new(const char *name, double *values, gsize n_rows, GPtrArray *levels)
{
    EbColumn *column = g_atomic_rc_box_new0(EbColumn);
    column->name = g_strdup(name);
    column->kind = levels != NULL ? EB_COLUMN_TEXT : EB_COLUMN_NUMBER;
    column->n_rows = n_rows;
    column->values = values;
    column->levels = levels;
    column->notes = g_ptr_array_new_with_free_func(g_free);
    column->facts = find_facts(column);
    return column;
}

EbColumn *eb_column_new_like(const EbColumn *model, double *values, gsize n_rows, GPtrArray *levels)
{
    EbColumn *column = eb_column_new(model->name, values, n_rows, levels);
    column->labels = model->labels != NULL ? g_hash_table_ref(model->labels) : NULL;
    column->first_word = g_strdup(model->first_word);
    g_ptr_array_extend(column->notes, model->notes, eb_copy_text, NULL);
    return column;
}

static GPtrArray *keep_levels_in_use(const GPtrArray *levels, double *values, gsize n_rows)
{
    GPtrArray *kept = g_ptr_array_new_with_free_func(g_free);
    g_autofree guint *numbers = g_new0(guint, levels->len + 1); /* among those kept, from 1 */

    for (gsize row = 0; row < n_rows; row++) {
        if (isnan(values[row]))
            continue;
        const guint level = (guint)values[row];
        if (numbers[level] == 0) {
            g_ptr_array_add(kept, g_strdup(levels->pdata[level]));
            numbers[level] = kept->len;
        }
        values[row] = numbers[level] - 1;
    }
    return kept;
}

EbColumn *eb_column_select(const EbColumn *column, const guint32 *rows, gsize n_rows)
{
    double *values = g_new(double, n_rows + 1);
    for (gsize i = 0; i < n_rows; i++)
        values[i] = column->values[rows[i]];
    return eb_column_new_like(
        column, values, n_rows,
        column->levels != NULL ? keep_levels_in_use(column->levels, values, n_rows) : NULL);
}

EbColumn *eb_column_ref(const EbColumn *column)
{
    return g_atomic_rc_box_acquire((EbColumn *)column);
}

static void clear_column(gpointer data)
{
    EbColumn *column = data;
    g_free(column->name);
    g_free(column->values);
    g_free(column->first_word);
    g_clear_pointer(&column->levels, g_ptr_array_unref);
    g_clear_pointer(&column->labels, g_hash_table_unref);
    g_ptr_array_unref(column->notes);
}

void eb_column_unref(EbColumn *column)
{
    g_atomic_rc_box_release_full(column, clear_column);
}

const char *eb_column_text(const EbColumn *column, gsize row)
{
    g_return_val_if_fail(column->kind == EB_COLUMN_TEXT && row < column->n_rows, NULL);
    const double level = column->values[row];
    return isnan(level) ? NULL : g_ptr_array_index(column->levels, (guint)level);
}

GHashTable *eb_value_labels_new(void)
{
    return g_hash_table_new_full(g_double_hash, g_double_equal, g_free, g_free);
}

void eb_value_labels_add(GHashTable *labels, double value, const char *label)
{
    if (fabs(value) < G_MAXINT)
        g_hash_table_insert(labels, g_memdup2(&value, sizeof value),
                            g_strstrip(g_utf8_make_valid(label, -1)));
}

const char *eb_column_label(const EbColumn *column, double value)
{
    return column->labels != NULL && fabs(value) < G_MAXINT
               ? g_hash_table_lookup(column->labels, &value)
               : NULL;
}

gboolean eb_column_require_numbers(const EbColumn *column, GError **error)
{
    if (column->kind == EB_COLUMN_NUMBER)
        return TRUE;
    if (column->first_word == NULL)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Column “%s” holds text, not numbers. Choose another column."),
                       column->name);
    return eb_fail(error, EB_ERROR_INPUT,
                   _("Column “%s” holds text, not numbers (%s). Choose another column."),
                   column->name, column->first_word);
}
