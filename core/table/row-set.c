#include "core/table/row-set.h"

static int compare_rows(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

EbRowSet *eb_row_set_new(const EbTable *table, const guint *rows, guint n_rows,
                         const EbColumnRange ranges[2])
{
    EbRowSet *set = g_atomic_rc_box_new0(EbRowSet);
    set->table = eb_table_ref(table);
    set->rows = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), rows, n_rows);
    g_array_sort(set->rows, compare_rows);
    for (guint i = 0; ranges != NULL && i < 2; i++)
        set->ranges[i] = ranges[i];
    return set;
}

EbRowSet *eb_row_set_ref(const EbRowSet *set)
{
    return g_atomic_rc_box_acquire((EbRowSet *)set);
}

static void clear_set(gpointer data)
{
    EbRowSet *set = data;
    eb_table_unref(set->table);
    g_array_unref(set->rows);
}

void eb_row_set_unref(EbRowSet *set)
{
    g_atomic_rc_box_release_full(set, clear_set);
}

static gboolean has_ranges(const EbRowSet *set)
{
    return set->ranges[0].column != NULL || set->ranges[1].column != NULL;
}

static gboolean is_within(EbColumnRange range, gsize row)
{
    return range.column == NULL ||
           (range.column->values[row] >= range.low && range.column->values[row] <= range.high);
}

gboolean eb_row_set_has(const EbRowSet *set, gsize row)
{
    return row < set->table->n_rows &&
           (g_array_binary_search(set->rows, &(guint){(guint)row}, compare_rows, NULL) ||
            (has_ranges(set) && is_within(set->ranges[0], row) && is_within(set->ranges[1], row)));
}

gboolean eb_row_set_is_single(const EbRowSet *set)
{
    return set->rows->len == 1 && !has_ranges(set);
}
