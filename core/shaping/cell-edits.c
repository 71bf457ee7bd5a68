#include "core/shaping/cell-edits.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/formula/parser.h"
#include "core/import/guesses/cell-meaning.h"
#include "core/table/reading-notes.h"
#include "core/table/text-levels.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static void clear_edit(gpointer data)
{
    const EbEdit *edit = data;
    g_free(edit->column);
    g_free(edit->text);
}

static gboolean read_place(const char *text, EbEdit *edit)
{
    g_autoptr(EbFormula) place = eb_formula_parse(text, NULL);
    if (place == NULL || !eb_node_calls(place->root, "[", 2))
        return FALSE;

    const EbNode *name = eb_node_argument(place->root, 0);
    const double row = eb_node_argument(place->root, 1)->number;
    if (name->kind != EB_NODE_NAME || !(row >= 1 && row <= EB_MAX_CELLS && row == floor(row)))
        return FALSE;
    edit->column = g_strdup(name->text);
    edit->row = (gsize)row - 1;
    return TRUE;
}

static gboolean read_value(const char *text, EbEdit *edit)
{
    edit->number = NAN;
    if (g_str_equal(text, "NA") || eb_parse_number(text, &edit->number))
        return !(fabs(edit->number) > EB_MAX_MAGNITUDE);

    g_autoptr(EbFormula) value = eb_formula_parse(text, NULL);
    edit->text =
        value != NULL && value->root->kind == EB_NODE_TEXT ? g_strdup(value->root->text) : NULL;
    return edit->text != NULL;
}

GArray *eb_edits_parse(const char *list, GError **error)
{
    g_autoptr(GArray) edits = g_array_new(FALSE, TRUE, sizeof(EbEdit));
    g_auto(GStrv) items = eb_formula_split(list, ',', 0);
    g_array_set_clear_func(edits, clear_edit);
    g_array_set_size(edits, g_strv_length(items));

    for (guint i = 0; i < edits->len; i++) {
        EbEdit *edit = &g_array_index(edits, EbEdit, i);
        g_auto(GStrv) sides = eb_formula_split(items[i], '=', 2);
        if (g_strv_length(sides) != 2 || !read_place(sides[0], edit) ||
            !read_value(sides[1], edit)) {
            g_autofree char *excerpt = eb_excerpt(items[i], 60);
            eb_fail(error, EB_ERROR_USAGE,
                    _("“%s” is no edit. Write a column, a row and a value, as in x[3] = 4.5, "
                      "x[3] = NA or name[3] = \"Ada\"."),
                    excerpt);
            return NULL;
        }
    }
    return g_steal_pointer(&edits);
}

char *eb_edits_write(const GArray *edits)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < edits->len; i++) {
        const EbEdit *edit = &g_array_index(edits, EbEdit, i);
        g_autofree char *name = eb_quote_name(edit->column);
        g_autofree char *value =
            edit->text != NULL
                ? eb_formula_quote(edit->text)
                : g_strdup(isnan(edit->number) ? "NA" : eb_format_exact(edit->number).text);
        g_string_append_printf(list, "%s%s[%" G_GSIZE_FORMAT "]=%s", i > 0 ? ", " : "", name,
                               edit->row + 1, value);
    }
    return g_string_free(list, FALSE);
}

static gboolean concerns(const EbEdit *edit, const char *column, gsize row)
{
    return (row == G_MAXSIZE || edit->row == row) && g_str_equal(edit->column, column);
}

void eb_edits_drop(GArray *edits, const char *column, gsize row)
{
    for (guint i = edits->len; i-- > 0;)
        if (concerns(&g_array_index(edits, EbEdit, i), column, row))
            g_array_remove_index(edits, i);
}

gboolean eb_edits_touch(const GArray *edits, const char *column, gsize row)
{
    for (guint i = 0; i < edits->len; i++)
        if (concerns(&g_array_index(edits, EbEdit, i), column, row))
            return TRUE;
    return FALSE;
}

/* Where the decimal mark is a comma, 1.250 may well mean 1250. */
static gboolean has_doubtful_point(const char *typed)
{
    return eb_format_has_decimal_comma() && strchr(typed, '.') != NULL &&
           !isnan(eb_text_meaning(typed).with_comma);
}

/* NaN unless a cell can hold it. No thousands marks: 1,250 must not be guessed at. */
static double cell_number(const char *typed)
{
    double number = NAN;
    return eb_parse_typed_number(typed, EB_TYPED_TRUE_MINUS, &number) &&
                   fabs(number) <= EB_MAX_MAGNITUDE && !has_doubtful_point(typed)
               ? number
               : NAN;
}

void eb_edits_set(GArray *edits, const EbColumn *column, gsize row, const char *typed)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(typed));
    const gboolean is_missing = eb_text_meaning(trimmed).kind == EB_CELL_MISSING;
    const double number = is_missing || column->kind == EB_COLUMN_TEXT ? NAN : cell_number(trimmed);
    const EbEdit edit = {g_strdup(column->name), row,
                         !is_missing && isnan(number) ? g_steal_pointer(&trimmed) : NULL, number};
    eb_edits_drop(edits, column->name, row);
    g_array_append_vals(edits, &edit, 1);
}

/* A column with nothing in it takes the type of its first edit. */
static gboolean becomes_text(const GArray *edits, const EbColumn *column)
{
    for (guint i = 0; column->facts.n_missing == column->n_rows && i < edits->len; i++) {
        const EbEdit *edit = &g_array_index(edits, EbEdit, i);
        if (concerns(edit, column->name, G_MAXSIZE) && (edit->text != NULL || !isnan(edit->number)))
            return edit->text != NULL;
    }
    return column->kind == EB_COLUMN_TEXT;
}

static gboolean refuse_text(const EbEdit *edit, GError **error)
{
    if (eb_text_meaning(edit->text).kind == EB_CELL_NUMBER)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Column “%s” cannot take “%s”. Write a plain number, as in %s, without "
                         "thousands marks or units."),
                       edit->column, edit->text, eb_format_cell(7.5).text);
    return eb_fail(error, EB_ERROR_INPUT, _("Column “%s” holds numbers, and “%s” is not one."),
                   edit->column, edit->text);
}

static gboolean make_edit(const EbEdit *edit, EbLevels *levels, double *values, GError **error)
{
    if (levels == NULL && edit->text != NULL)
        return refuse_text(edit, error);
    if (levels == NULL || (edit->text == NULL && isnan(edit->number)))
        values[edit->row] = edit->number;
    else
        values[edit->row] = eb_levels_intern(
            levels, edit->text != NULL ? edit->text : eb_format_exact(edit->number).text);
    return TRUE;
}

EbColumn *eb_edits_apply(const GArray *edits, const EbColumn *column, gsize n_rows, GError **error)
{
    if (n_rows == column->n_rows && !eb_edits_touch(edits, column->name, G_MAXSIZE))
        return eb_column_ref(column);

    g_autoptr(EbLevels) levels = becomes_text(edits, column) ? eb_levels_new() : NULL;
    g_autofree double *values = eb_try_new_doubles(n_rows, error);
    if (values == NULL)
        return NULL;

    for (guint i = 0; levels != NULL && column->levels != NULL && i < column->levels->len; i++)
        eb_levels_intern(levels, column->levels->pdata[i]);
    for (gsize row = 0; row < n_rows; row++)
        values[row] = row < column->n_rows ? column->values[row] : NAN;
    for (guint i = 0; i < edits->len; i++) {
        const EbEdit *edit = &g_array_index(edits, EbEdit, i);
        if (concerns(edit, column->name, G_MAXSIZE) && !make_edit(edit, levels, values, error))
            return NULL;
    }
    return eb_column_new_like(column, g_steal_pointer(&values), n_rows,
                              levels != NULL ? eb_levels_texts(levels) : NULL);
}

/* "7" or "7-9", as rows from 1. */
static gboolean read_range(const char *text, guint64 *first, guint64 *last)
{
    g_auto(GStrv) ends = g_strsplit_set(text, "-:", 2);
    return g_ascii_string_to_unsigned(g_strstrip(ends[0]), 10, 1, G_MAXUINT32, first, NULL) &&
           g_ascii_string_to_unsigned(g_strstrip(ends[ends[1] != NULL]), 10, *first, G_MAXUINT32,
                                      last, NULL);
}

gboolean eb_row_list_apply(const char *list, double *weights, gsize n_rows, GError **error)
{
    g_auto(GStrv) items = eb_formula_split(list, ',', 0);
    for (char **item = items; *item != NULL; item++) {
        guint64 first = 0;
        guint64 last = 0;
        if (!read_range(*item, &first, &last))
            return eb_fail(error, EB_ERROR_USAGE,
                           _("“%s” is no row to exclude. Write rows as in 3, 7-9."), *item);
        if (last > n_rows)
            return eb_fail(error, EB_ERROR_INPUT,
                           _("Row %s cannot be excluded: the last row is %s."),
                           eb_format_count(last).text, eb_format_count(n_rows).text);
        memset(weights + first - 1, 0, (last - first + 1) * sizeof *weights);
    }
    return TRUE;
}

static void append_range(GString *list, guint64 first, guint64 last)
{
    if (first <= last)
        g_string_append_printf(list, "%s%" G_GUINT64_FORMAT, list->len > 0 ? ", " : "", first);
    if (first < last)
        g_string_append_printf(list, "-%" G_GUINT64_FORMAT, last);
}

char *eb_row_list_toggle(const char *list, gsize row)
{
    g_auto(GStrv) items = eb_formula_split(list, ',', 0);
    GString *toggled = g_string_new(NULL);
    gboolean was_there = FALSE;

    for (char **item = items; *item != NULL; item++) {
        guint64 first = 1;
        guint64 last = 0;
        read_range(*item, &first, &last);
        was_there |= first <= row + 1 && row + 1 <= last;
        append_range(toggled, first, MIN(last, row));
        append_range(toggled, MAX(first, row + 2), last);
    }
    if (!was_there)
        append_range(toggled, row + 1, row + 1);
    return g_string_free(toggled, FALSE);
}

void eb_edits_fit(GArray *edits, gsize n_before, gsize n_now, gsize *n_dropped)
{
    for (guint i = edits->len; i-- > 0;) {
        EbEdit *edit = &g_array_index(edits, EbEdit, i);
        if (edit->row >= n_before) {
            edit->row = edit->row - n_before + n_now;
        } else if (edit->row >= n_now) {
            g_array_remove_index(edits, i);
            (*n_dropped)++;
        }
    }
}

char *eb_row_list_fit(const char *list, gsize n_before, gsize n_now, gsize *n_dropped)
{
    g_auto(GStrv) items = eb_formula_split(list, ',', 0);
    GString *fitted = g_string_new(NULL);

    for (char **item = items; *item != NULL; item++) {
        guint64 first = 1;
        guint64 last = 0;
        read_range(*item, &first, &last);
        const guint64 last_read = MIN(last, n_before);
        const guint64 first_lost = MAX(first, n_now + 1);
        *n_dropped += first_lost <= last_read ? last_read - first_lost + 1 : 0;
        append_range(fitted, first, MIN(last_read, n_now));
        if (last > n_before)
            append_range(fitted, MAX(first, n_before + 1) - n_before + n_now,
                         last - n_before + n_now);
    }
    return g_string_free(fitted, FALSE);
}

static gboolean refuse_definition(const char *definition, GError **error)
{
    g_autofree char *excerpt = eb_excerpt(definition, 60);
    if (strstr(definition, "<-") != NULL)
        return eb_fail(error, EB_ERROR_USAGE, _("In “%s”, name the column with =, not <-."),
                       excerpt);
    /* Commas separate definitions, so a decimal comma cuts one in two. */
    if (g_ascii_isdigit(*definition))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” does not name its column. Write NAME = FORMULA, and decimals with a "
                         "point, as in 1.5."),
                       excerpt);
    return eb_fail(error, EB_ERROR_USAGE, _("“%s” does not name its column. Write NAME = %s."),
                   excerpt, excerpt);
}

gboolean eb_definition_split(const char *definition, char **name, char **formula, GError **error)
{
    g_auto(GStrv) sides = eb_formula_split(definition, '=', 2);
    if (g_strv_length(sides) != 2 || *sides[1] == '=' ||
        strchr("<>!", sides[0][strlen(sides[0]) - 1]) != NULL)
        return refuse_definition(definition, error);
    *name = eb_unquote_name(sides[0]);
    *formula = g_strdup(sides[1]);
    return TRUE;
}
