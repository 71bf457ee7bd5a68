/* R's rds and RData: data frames, matrices, arrays, vectors, and lists of vectors of one length. */
#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/import/date-text.h"
#include "core/import/sheet-choice.h"
#include "core/import/statistical/r-serialisation.h"
#include "core/import/statistical/typed-column.h"
#include "core/table/reading-notes.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    WORKSPACE_MAGIC_BYTES = 5
};

typedef struct {
    EbWorkbook workbook;
    const EbReading *reading;
    GPtrArray *objects; /* one for each name */
    EbMissingCodes codes;
} Workspace;

typedef struct {
    const EbMissingCodes *codes;
    EbTable *table;
    EbNamer *namer;
} Assembly;

static gboolean is_vector(const EbRObject *object)
{
    return object->numbers != NULL || object->texts != NULL;
}

static const char *text_at(const EbRObject *texts, gsize index)
{
    const gboolean has_it = texts != NULL && texts->kind == EB_R_TEXTS && index < texts->length;
    return has_it && texts->texts->pdata[index] != NULL ? texts->texts->pdata[index] : "";
}

static gsize count_rows(const EbRObject *vector)
{
    const EbRObject *sides = eb_r_attribute(vector, "dim", EB_R_NUMBERS);
    const gboolean is_matrix = sides != NULL && sides->length == 2 && sides->numbers[0] >= 1 &&
                               sides->numbers[0] * sides->numbers[1] == (double)vector->length &&
                               sides->numbers[1] >= 1;
    return is_matrix ? (gsize)sides->numbers[0] : vector->length;
}

/* 0 if the object is no table. */
static gsize count_table_rows(const EbRObject *object)
{
    if (is_vector(object))
        return count_rows(object);

    gsize n_rows = 0;
    for (guint i = 0; object->kind == EB_R_LIST && object->tags == NULL && i < object->length;
         i++) {
        const EbRObject *item = object->items->pdata[i];
        if (is_vector(item) && n_rows == 0)
            n_rows = count_rows(item);
        else if ((!is_vector(item) || count_rows(item) != n_rows) &&
                 !eb_r_inherits(object, "data.frame"))
            return 0;
    }
    return n_rows;
}

static const EbRObject *side_names(const EbRObject *matrix, guint side)
{
    const EbRObject *names = eb_r_attribute(matrix, "dimnames", EB_R_LIST);
    return names != NULL && side < names->length ? names->items->pdata[side] : NULL;
}

/* What a vector's numbers stand for. */
typedef struct {
    const EbRObject *levels; /* of a factor */
    double date_unit;        /* in seconds; or 0 */
    gboolean is_integer64;
    const EbRObject *missing; /* codes that the haven package keeps from SPSS */
    const EbRObject *missing_range;
} Meaning;

static gint64 integer_at(const EbRObject *vector, gsize index)
{
    gint64 integer = 0;
    memcpy(&integer, &vector->numbers[index], sizeof integer);
    return integer;
}

/* Whether a double would round some of its 64-bit integers, which are then identifiers. */
static gboolean has_long_integers(const EbRObject *vector)
{
    const gint64 most = G_GINT64_CONSTANT(1) << DBL_MANT_DIG;
    for (gsize i = 0; vector->numbers != NULL && i < vector->length; i++) {
        const gint64 integer = integer_at(vector, i);
        if (integer != G_MININT64 && ABS(integer) > most)
            return TRUE;
    }
    return FALSE;
}

static Meaning meaning_of(const EbRObject *vector)
{
    return (Meaning){
        eb_r_inherits(vector, "factor") ? eb_r_attribute(vector, "levels", EB_R_TEXTS) : NULL,
        eb_r_inherits(vector, "Date") ? EB_SECONDS_A_DAY : eb_r_inherits(vector, "POSIXct"),
        eb_r_inherits(vector, "integer64"), eb_r_attribute(vector, "na_values", EB_R_NUMBERS),
        eb_r_attribute(vector, "na_range", EB_R_NUMBERS)};
}

static double number_at(const EbRObject *vector, const Meaning *meaning, gsize index)
{
    const double number = vector->numbers[index];
    const EbRObject *range = meaning->missing_range;
    if (meaning->is_integer64) {
        const gint64 integer = integer_at(vector, index);
        return integer == G_MININT64 ? NAN : (double)integer;
    }
    for (gsize i = 0; meaning->missing != NULL && i < meaning->missing->length; i++)
        if (number == meaning->missing->numbers[i])
            return NAN;
    if (range != NULL && range->length == 2 && number >= range->numbers[0] &&
        number <= range->numbers[1])
        return NAN;
    return number;
}

static void add_integer_as_text(EbTypedColumn *cells, gint64 integer)
{
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, integer);
    eb_typed_column_add_text(cells, text);
}

static void add_cell(EbTypedColumn *cells, const EbRObject *vector, const Meaning *meaning,
                     gsize index)
{
    const double number = vector->numbers != NULL ? number_at(vector, meaning, index) : NAN;
    if (cells->levels == NULL)
        eb_typed_column_add_number(cells, number);
    else if (!isfinite(number))
        eb_typed_column_add_text(cells, text_at(vector, index));
    else if (meaning->is_integer64 && vector->numbers != NULL)
        add_integer_as_text(cells, integer_at(vector, index));
    else if (meaning->levels != NULL)
        eb_typed_column_add_text(cells, text_at(meaning->levels, (gsize)CLAMP(number, 0, 4e9) - 1));
    else if (meaning->date_unit > 0)
        eb_typed_column_add_text(cells, eb_date_text(number * meaning->date_unit).text);
    else
        eb_typed_column_add_text(cells, number != 0 ? "TRUE" : "FALSE");
}

static GHashTable *find_labels(const EbRObject *vector)
{
    const EbRObject *values = eb_r_attribute(vector, "labels", EB_R_NUMBERS);
    if (values == NULL)
        return NULL;

    GHashTable *labels = eb_value_labels_new();
    for (gsize i = 0; i < values->length; i++)
        eb_value_labels_add(labels, values->numbers[i],
                            text_at(eb_r_attribute(values, "names", EB_R_TEXTS), i));
    return labels;
}

static EbColumn *make_column(const Assembly *assembly, const EbRObject *vector, gsize first,
                             const char *name, GError **error)
{
    const Meaning meaning = meaning_of(vector);
    const gboolean is_text = vector->kind != EB_R_NUMBERS || meaning.levels != NULL ||
                             meaning.date_unit > 0 ||
                             (meaning.is_integer64 && has_long_integers(vector));
    g_auto(EbTypedColumn) cells =
        eb_typed_column_new(is_text ? EB_COLUMN_TEXT : EB_COLUMN_NUMBER, assembly->codes);

    for (gsize row = 0; row < assembly->table->n_rows; row++)
        add_cell(&cells, vector, &meaning, first + row);
    EbColumn *column = eb_typed_column_finish(&cells, name, error);
    if (column != NULL && !is_text)
        column->labels = find_labels(vector);
    return column;
}

/* A matrix gives several columns, whose names follow `stem` if there is one. */
static gboolean add_columns(const Assembly *assembly, const EbRObject *vector, const char *stem,
                            GError **error)
{
    EbTable *table = assembly->table;
    if (!is_vector(vector) || table->n_rows == 0 || count_rows(vector) != table->n_rows) {
        eb_note(table->notes, _("Column “%s” holds no plain values, and is left out."), stem);
        return TRUE;
    }

    const gsize n_columns = vector->length / table->n_rows;
    if (!eb_typed_check_size(table->n_rows, table->columns->len + n_columns, error))
        return FALSE;
    for (gsize i = 0; i < n_columns; i++) {
        const char *own = text_at(side_names(vector, 1), i);
        g_autofree char *name =
            *stem == '\0' || n_columns == 1
                ? g_strdup(*stem != '\0' ? stem : own)
                : g_strdup_printf("%s.%s", stem,
                                  *own != '\0' ? own : eb_format_exact((double)i + 1).text);
        EbColumn *column = make_column(assembly, vector, i * table->n_rows,
                                       eb_namer_next(assembly->namer, name, table), error);
        if (column == NULL)
            return FALSE;
        eb_table_add(table, column);
    }
    return TRUE;
}

/* The lengths of the sides of an array that has more than two; otherwise NULL. */
static const EbRObject *array_sides(const EbRObject *object)
{
    const EbRObject *sides = eb_r_attribute(object, "dim", EB_R_NUMBERS);
    if (!is_vector(object) || sides == NULL || sides->length <= 2)
        return NULL;

    double n_cells = 1;
    for (gsize i = 0; i < sides->length; i++)
        n_cells *= sides->numbers[i] >= 1 ? floor(sides->numbers[i]) : NAN;
    return n_cells == (double)object->length ? sides : NULL;
}

/* The place of each cell along one side of an array, which changes every `stride` cells. */
static EbColumn *make_side_column(const Assembly *assembly, const EbRObject *array, guint side,
                                  gsize stride, gsize length, GError **error)
{
    const EbRObject *all_names = eb_r_attribute(array, "dimnames", EB_R_LIST);
    const char *title =
        all_names != NULL ? text_at(eb_r_attribute(all_names, "names", EB_R_TEXTS), side) : "";
    const EbRObject *names = side_names(array, side);
    const gboolean is_named = names != NULL && names->kind == EB_R_TEXTS;
    g_auto(EbTypedColumn) cells =
        eb_typed_column_new(is_named ? EB_COLUMN_TEXT : EB_COLUMN_NUMBER, assembly->codes);

    for (gsize row = 0; row < array->length; row++) {
        const gsize place = row / stride % length;
        if (is_named)
            eb_typed_column_add_text(&cells, text_at(names, place));
        else
            eb_typed_column_add_number(&cells, (double)place + 1);
    }
    return eb_typed_column_finish(&cells, eb_namer_next(assembly->namer, title, assembly->table),
                                  error);
}

/* A row for each cell, as R's as.data.frame.table() gives it. */
static gboolean add_array(const Assembly *assembly, const EbRObject *array, const EbRObject *sides,
                          GError **error)
{
    gsize stride = 1;
    if (!eb_typed_check_size(array->length, sides->length + 1, error))
        return FALSE;
    for (guint side = 0; side < sides->length; side++) {
        const gsize length = (gsize)sides->numbers[side];
        EbColumn *column = make_side_column(assembly, array, side, stride, length, error);
        if (column == NULL)
            return FALSE;
        eb_table_add(assembly->table, column);
        stride *= length;
    }
    return add_columns(assembly, array, eb_r_inherits(array, "table") ? "Freq" : "value", error);
}

static const EbRObject *find_row_names(const EbRObject *object)
{
    const EbRObject *names =
        eb_r_attribute(object, is_vector(object) ? "names" : "row.names", EB_R_TEXTS);
    return names != NULL ? names : side_names(object, 0);
}

static EbTable *read_object(EbWorkbook *workbook, guint index, GError **error)
{
    const Workspace *workspace = (const Workspace *)workbook;
    const EbRObject *object = workspace->objects->pdata[index];
    const EbRObject *row_names = find_row_names(object);
    g_autoptr(EbTable) table =
        eb_table_new(eb_source_name(workspace->reading->source), count_table_rows(object));
    g_autoptr(EbNamer) namer = eb_namer_new(NULL);
    const Assembly assembly = {&workspace->codes, table, namer};
    const EbRObject *sides = array_sides(object);

    if (sides != NULL)
        return add_array(&assembly, object, sides, error) ? g_steal_pointer(&table) : NULL;
    if (row_names != NULL && row_names->kind == EB_R_TEXTS && row_names->length == table->n_rows)
        table->row_labels = make_column(&assembly, row_names, 0, "", NULL);
    if (is_vector(object)) {
        const char *stem = object->length == table->n_rows ? workbook->names->pdata[index] : "";
        return add_columns(&assembly, object, stem, error) ? g_steal_pointer(&table) : NULL;
    }
    for (guint i = 0; i < object->length; i++)
        if (!add_columns(&assembly, object->items->pdata[i],
                         text_at(eb_r_attribute(object, "names", EB_R_TEXTS), i), error))
            return NULL;
    return g_steal_pointer(&table);
}

/* The tables among the items of a list, with the first data frame as the first choice. */
static void list_tables(Workspace *workspace, const EbRObject *list)
{
    gboolean has_frame = FALSE;
    for (guint i = 0; list->kind == EB_R_LIST && i < list->length; i++) {
        const EbRObject *item = list->items->pdata[i];
        const char *name = list->tags != NULL
                               ? list->tags->pdata[i]
                               : text_at(eb_r_attribute(list, "names", EB_R_TEXTS), i);
        if (*name == '.' || count_table_rows(item) == 0)
            continue;
        if (!has_frame && eb_r_inherits(item, "data.frame")) {
            has_frame = TRUE;
            workspace->workbook.first_choice = workspace->objects->len;
        }
        g_ptr_array_add(workspace->workbook.names, (char *)name);
        g_ptr_array_add(workspace->objects, (gpointer)item);
    }
}

static gboolean is_workspace(const guint8 *head)
{
    return memcmp(head, "RDX2\nX\n", 7) == 0 || memcmp(head, "RDX3\nX\n", 7) == 0;
}

static EbTable *read_r(const EbReading *reading, GError **error)
{
    g_autoptr(GInputStream) raw = eb_source_open(reading->source, reading->cancellable, error);
    g_autoptr(GInputStream) stream =
        raw != NULL ? g_buffered_input_stream_new_sized(raw, 1 << 16) : NULL;
    g_autoptr(GPtrArray) heap = eb_r_heap_new();
    const gsize n_skipped = is_workspace(reading->head) ? WORKSPACE_MAGIC_BYTES : 0;
    guint8 magic[WORKSPACE_MAGIC_BYTES];
    if (stream == NULL || !g_input_stream_read_all(stream, magic, n_skipped, NULL, NULL, error))
        return NULL;

    const EbRObject *root = eb_r_read(stream, heap, reading->cancellable, error);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GPtrArray) objects = g_ptr_array_new();
    g_auto(EbMissingCodes) codes = eb_missing_codes_parse(reading->settings->missing);
    Workspace workspace = {{_("R data"), names, 0, read_object}, reading, objects, codes};
    if (root == NULL)
        return NULL;

    if (count_table_rows(root) > 0) {
        g_ptr_array_add(names, (char *)"");
        g_ptr_array_add(objects, (gpointer)root);
    } else {
        list_tables(&workspace, root);
    }
    return eb_workbook_read(&workspace.workbook, reading, error);
}

static gboolean recognise(const guint8 *head)
{
    return is_workspace(head) ||
           (memcmp(head, "X\n\0\0\0", 5) == 0 && (head[5] == 2 || head[5] == 3));
}

const EbFormat eb_format_r = {recognise, read_r};
