#include "core/import/table-serialisation.h"

#include "core/base/limits.h"
#include "core/base/memory.h"

#include <math.h>
#include <string.h>

static GVariant *pack_text(const char *text)
{
    return g_variant_new_take_string(g_utf8_make_valid(text, -1));
}

static GVariant *pack_texts(const GPtrArray *texts)
{
    GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_STRING_ARRAY);
    for (guint i = 0; i < texts->len; i++)
        g_variant_builder_add_value(&builder, pack_text(texts->pdata[i]));
    return g_variant_builder_end(&builder);
}

static void pack_label(gpointer value, gpointer label, gpointer builder)
{
    g_variant_builder_add(builder, "{d@s}", *(const double *)value, pack_text(label));
}

static GVariant *pack_column(const EbColumn *column)
{
    GVariantBuilder labels = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{ds}"));
    if (column->labels != NULL)
        g_hash_table_foreach(column->labels, pack_label, &labels);
    return g_variant_new("(@s@adm@asa{ds}@asm@s)", pack_text(column->name),
                         g_variant_new_from_data(
                             G_VARIANT_TYPE("ad"), column->values, column->n_rows * sizeof(double),
                             TRUE, (GDestroyNotify)eb_column_unref, eb_column_ref(column)),
                         column->levels != NULL ? pack_texts(column->levels) : NULL, &labels,
                         pack_texts(column->notes),
                         column->first_word != NULL ? pack_text(column->first_word) : NULL);
}

GVariant *eb_table_to_variant(const EbTable *table)
{
    GVariantBuilder columns = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" EB_COLUMN_VARIANT_TYPE));
    for (guint i = 0; i < table->columns->len; i++)
        g_variant_builder_add_value(&columns, pack_column(eb_table_column(table, i)));
    return g_variant_new(
        "(@st@as@as@asum@" EB_COLUMN_VARIANT_TYPE "a" EB_COLUMN_VARIANT_TYPE ")",
        pack_text(table->name), (guint64)table->n_rows, pack_texts(table->detected),
        pack_texts(table->notes), pack_texts(table->sheets), table->sheet,
        table->row_labels != NULL ? pack_column(table->row_labels) : NULL, &columns);
}

/* It takes `packed`, and returns `texts`. */
static GPtrArray *unpack_texts(GVariant *packed, GPtrArray *texts)
{
    GVariantIter iterator;
    char *text = NULL;
    for (g_variant_iter_init(&iterator, packed); g_variant_iter_next(&iterator, "s", &text);)
        g_ptr_array_add(texts, text);
    g_variant_unref(packed);
    return texts;
}

static double *unpack_cells(GVariant *packed, gsize n_rows, const GPtrArray *levels)
{
    gsize n = 0;
    const double *cells = g_variant_get_fixed_array(packed, &n, sizeof(double));
    for (gsize row = 0; row < n; row++)
        if (levels != NULL ? cells[row] < 0 || cells[row] >= levels->len
                           : fabs(cells[row]) > EB_MAX_MAGNITUDE)
            return NULL;

    double *values = n == n_rows ? eb_try_new_doubles(n, NULL) : NULL;
    return values != NULL && n > 0 ? memcpy(values, cells, n * sizeof *values) : values;
}

static EbColumn *unpack_column(GVariant *packed, gsize n_rows)
{
    const char *name = NULL;
    const char *first_word = NULL;
    GVariant *packed_levels = NULL;
    g_autoptr(GVariant) cells = NULL;
    g_autoptr(GVariantIter) labels = NULL;
    g_variant_get(packed, "(&s@adm@asa{ds}@asm&s)", &name, &cells, &packed_levels, &labels, NULL,
                  &first_word);

    g_autoptr(GPtrArray) levels =
        packed_levels != NULL ? unpack_texts(packed_levels, g_ptr_array_new_with_free_func(g_free))
                              : NULL;
    double *values = unpack_cells(cells, n_rows, levels);
    if (values == NULL)
        return NULL;

    EbColumn *column = eb_column_new(name, values, n_rows, g_steal_pointer(&levels));
    const char *label = NULL;
    column->first_word = g_strdup(first_word);
    unpack_texts(g_variant_get_child_value(packed, 4), column->notes);
    column->labels = g_variant_iter_n_children(labels) > 0 ? eb_value_labels_new() : NULL;
    for (double value = 0; g_variant_iter_next(labels, "{d&s}", &value, &label);)
        eb_value_labels_add(column->labels, value, label);
    return column;
}

EbTable *eb_table_from_variant(GVariant *packed)
{
    const char *name = NULL;
    guint64 n_rows = 0;
    guint sheet = 0;
    g_autoptr(GVariant) row_labels = NULL;
    g_autoptr(GVariant) columns = NULL;
    g_variant_get(packed, "(&st@as@as@asum@" EB_COLUMN_VARIANT_TYPE "@a" EB_COLUMN_VARIANT_TYPE ")",
                  &name, &n_rows, NULL, NULL, NULL, &sheet, &row_labels, &columns);

    g_autoptr(EbTable) table = eb_table_new(name, (gsize)n_rows);
    unpack_texts(g_variant_get_child_value(packed, 2), table->detected);
    unpack_texts(g_variant_get_child_value(packed, 3), table->notes);
    unpack_texts(g_variant_get_child_value(packed, 4), table->sheets);
    table->sheet = sheet < table->sheets->len ? sheet : 0;
    table->row_labels = row_labels != NULL ? unpack_column(row_labels, table->n_rows) : NULL;
    for (gsize i = 0; i < g_variant_n_children(columns); i++) {
        g_autoptr(GVariant) each = g_variant_get_child_value(columns, i);
        EbColumn *column = unpack_column(each, table->n_rows);
        if (column == NULL)
            return NULL;
        eb_table_add(table, column);
    }
    return g_steal_pointer(&table);
}
