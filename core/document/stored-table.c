#include "core/document/stored-table.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const char missing[] = "NA";

static void add_string(JsonBuilder *builder, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    json_builder_add_string_value(builder, valid);
}

void eb_build_text(JsonBuilder *builder, const char *name, const char *text)
{
    if (text != NULL && *text != '\0')
        add_string(json_builder_set_member_name(builder, name), text);
}

void eb_build_texts(JsonBuilder *builder, const char *name, char *const *texts, guint n)
{
    if (n == 0)
        return;
    json_builder_begin_array(json_builder_set_member_name(builder, name));
    for (guint i = 0; i < n; i++)
        add_string(builder, texts[i]);
    json_builder_end_array(builder);
}

void eb_build_count(JsonBuilder *builder, const char *name, gint64 count)
{
    json_builder_add_int_value(json_builder_set_member_name(builder, name), count);
}

static void write_labels(JsonBuilder *builder, GHashTable *labels)
{
    GHashTableIter iterator;
    gpointer value = NULL;
    gpointer label = NULL;
    json_builder_begin_object(json_builder_set_member_name(builder, "labels"));
    for (g_hash_table_iter_init(&iterator, labels);
         g_hash_table_iter_next(&iterator, &value, &label);)
        eb_build_text(builder, eb_format_exact(*(const double *)value).text, label);
    json_builder_end_object(builder);
}

/* Levels count from 1, as in R. */
static void write_column(JsonBuilder *builder, const EbColumn *column)
{
    const gboolean is_text = column->kind == EB_COLUMN_TEXT;
    g_autoptr(GString) cells = g_string_new(NULL);
    for (gsize row = 0; row < column->n_rows; row++) {
        const double value = is_text ? column->values[row] + 1 : column->values[row];
        if (row > 0)
            g_string_append_c(cells, ' ');
        g_string_append(cells, isnan(value) ? missing : eb_format_exact(value).text);
    }

    json_builder_begin_object(builder);
    eb_build_text(builder, "name", column->name);
    eb_build_text(builder, "kind", is_text ? "text" : NULL);
    eb_build_text(builder, "cells", cells->str);
    if (is_text)
        eb_build_texts(builder, "levels", (char *const *)column->levels->pdata,
                       column->levels->len);
    if (column->labels != NULL)
        write_labels(builder, column->labels);
    eb_build_texts(builder, "notes", (char *const *)column->notes->pdata, column->notes->len);
    eb_build_text(builder, "first-word", column->first_word);
    json_builder_end_object(builder);
}

void eb_stored_table_write(JsonBuilder *builder, const EbTable *table)
{
    json_builder_begin_object(builder);
    eb_build_text(builder, "name", table->name);
    eb_build_count(builder, "rows", (gint64)table->n_rows);
    eb_build_texts(builder, "notes", (char *const *)table->notes->pdata, table->notes->len);
    if (table->row_labels != NULL)
        write_column(json_builder_set_member_name(builder, "row-names"), table->row_labels);
    json_builder_begin_array(json_builder_set_member_name(builder, "columns"));
    for (guint i = 0; i < table->columns->len; i++)
        write_column(builder, eb_table_column(table, i));
    json_builder_end_object(json_builder_end_array(builder));
}

/* Moves `text` past the cell and its space. `levels` is NULL for numbers. */
static gboolean read_cell(const char **text, const GPtrArray *levels, double *value)
{
    const char *start = *text;
    char *end = (char *)start + strlen(missing);
    const gboolean is_missing = strncmp(start, missing, strlen(missing)) == 0;
    *value = is_missing ? NAN : g_ascii_strtod(start, &end) - (levels != NULL ? 1 : 0);
    *text = end + (*end == ' ' ? 1 : 0);
    if (end == start || (*end != ' ' && *end != '\0'))
        return FALSE;
    return is_missing ||
           (levels != NULL ? *value >= 0 && *value < levels->len && *value == floor(*value)
                           : fabs(*value) <= EB_MAX_MAGNITUDE);
}

static double *read_cells(EbMembers members, gsize n_rows, const GPtrArray *levels)
{
    const char *name = eb_member_text(members, "name", "");
    const char *text = eb_member_text(members, "cells", "");
    /* Each cell takes two bytes, so a damaged count cannot ask for much memory. */
    g_autofree double *values = eb_members_are_sound(members) && n_rows <= strlen(text)
                                    ? eb_try_new_doubles(n_rows + 1, members.error)
                                    : NULL;
    gsize row = 0;
    while (values != NULL && row < n_rows && read_cell(&text, levels, &values[row]))
        row++;
    if (values != NULL && row == n_rows && *text == '\0')
        return g_steal_pointer(&values);

    eb_members_fail(members, _("column “%s” does not have %s sound cells"), name,
                    eb_format_count(n_rows).text);
    return NULL;
}

static GHashTable *read_labels(EbMembers labels)
{
    g_autoptr(GList) values = labels.object != NULL ? json_object_get_members(labels.object) : NULL;
    GHashTable *table = values != NULL ? eb_value_labels_new() : NULL;
    for (const GList *each = values; each != NULL; each = each->next) {
        double value = 0;
        if (eb_parse_number(each->data, &value))
            eb_value_labels_add(table, value, eb_member_text(labels, each->data, ""));
        else
            eb_members_fail(labels, _("a label belongs to no number"));
    }
    return table;
}

static EbColumn *read_column(JsonNode *node, gsize n_rows, GError **error)
{
    static const char *const known[] = {"name",   "kind",  "cells",      "levels",
                                        "labels", "notes", "first-word", NULL};
    const EbMembers members = eb_members_of(node, "columns", known, error);
    const gboolean is_text = g_str_equal(eb_member_text(members, "kind", ""), "text");
    g_autoptr(GPtrArray) levels = is_text ? g_ptr_array_new_with_free_func(g_free) : NULL;
    if (is_text)
        eb_member_texts(members, "levels", levels);
    else if (eb_member(members, "kind") != NULL || eb_member(members, "levels") != NULL)
        eb_members_fail(members, _("a column is neither numbers nor text"));

    double *values = read_cells(members, n_rows, levels);
    if (values == NULL)
        return NULL;

    EbColumn *column = eb_column_new(eb_member_text(members, "name", ""), values, n_rows,
                                     g_steal_pointer(&levels));
    column->labels =
        read_labels(eb_members_of(eb_member(members, "labels"), "labels", NULL, error));
    column->first_word = g_strdup(eb_member_text(members, "first-word", NULL));
    eb_member_texts(members, "notes", column->notes);
    return column;
}

static void read_columns(EbMembers members, EbTable *table)
{
    g_autoptr(GPtrArray) nodes = eb_member_nodes(members, "columns");
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    if (nodes->len > EB_MAX_COLUMNS || table->n_rows > EB_MAX_CELLS / MAX(nodes->len, 1))
        eb_members_fail(members, _("a table is past the limit of %s cells or %s columns"),
                        eb_format_count(EB_MAX_CELLS).text, eb_format_count(EB_MAX_COLUMNS).text);

    for (guint i = 0; i < nodes->len && eb_members_are_sound(members); i++) {
        EbColumn *column = read_column(nodes->pdata[i], table->n_rows, members.error);
        if (column == NULL)
            return;
        eb_table_add(table, column);
        if (*column->name == '\0' || !g_hash_table_add(names, column->name))
            eb_members_fail(members, _("column %u has no name of its own"), i + 1);
    }
}

EbTable *eb_stored_table_read(JsonNode *node, GError **error)
{
    static const char *const known[] = {"name", "rows", "notes", "row-names", "columns", NULL};
    const EbMembers members = eb_members_of(node, "tables", known, error);
    g_autoptr(EbTable) table = eb_table_new(eb_member_text(members, "name", ""),
                                            (gsize)eb_member_count(members, "rows", 0));

    eb_member_texts(members, "notes", table->notes);
    read_columns(members, table);
    if (eb_member(members, "row-names") != NULL)
        table->row_labels = read_column(eb_member(members, "row-names"), table->n_rows, error);
    return eb_members_are_sound(members) ? g_steal_pointer(&table) : NULL;
}
