/* Random tables, written in random dialects and read back. A failure prints its file. */
#include "tests/support/support.h"

#include <string.h>

enum {
    N_TRIALS = 1500,
    MOST_ROWS = 40,
    MOST_COLUMNS = 6
};

typedef struct {
    const char *separator;
    const char *line_end;
    const char *encoding;
    const char *missing;
    const char *minus;
    const char *preamble;
    gboolean has_decimal_comma;
    gboolean groups_digits;
    gboolean quotes_all;
    gboolean has_trailing_separator;
} Dialect;

/* A number is a count of hundredths, so that its text is exact. A text is an index into `words`. */
typedef struct {
    guint n_rows;
    guint n_columns;
    gboolean is_text[MOST_COLUMNS];
    double cells[MOST_ROWS][MOST_COLUMNS];
} Truth;

static const char *const words[] = {"red",        "två ord", "a, b",      "x;y",
                                    "say \"hi\"", "é|ö",     "two\nlines"};
static const char *const column_names[MOST_COLUMNS] = {"mass", "Größe (cm)", "a, b",
                                                       "x2",   "dose_mg",    "Año"};

static const char *pick(GRand *random, const char *const *choices)
{
    return choices[g_rand_int_range(random, 0, (gint32)g_strv_length((char **)choices))];
}

static Dialect draw_dialect(GRand *random)
{
    Dialect dialect = {
        .separator = pick(random, SETTINGS(",", ";", "\t", "|")),
        .line_end = pick(random, SETTINGS("\n", "\r\n", "\r")),
        .encoding = pick(random, SETTINGS("UTF-8", "UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252")),
        .missing = pick(random, SETTINGS("", "NA", "NaN", "n/a", ".", "#N/A")),
        .preamble =
            pick(random, SETTINGS("", "", "Results of the trial\n\n", "# made by a script\n")),
        .has_decimal_comma = g_rand_boolean(random),
        .groups_digits = g_rand_boolean(random),
        .quotes_all = g_rand_int_range(random, 0, 4) == 0,
        .has_trailing_separator = g_rand_int_range(random, 0, 5) == 0,
    };
    dialect.minus = *dialect.encoding == 'U' ? pick(random, SETTINGS("-", "−")) : "-";
    return dialect;
}

static Truth draw_truth(GRand *random)
{
    Truth truth = {(guint)g_rand_int_range(random, 4, MOST_ROWS),
                   (guint)g_rand_int_range(random, 2, MOST_COLUMNS + 1)};
    for (guint column = 0; column < truth.n_columns; column++) {
        const gint32 most = (gint32)pow(10, g_rand_int_range(random, 2, 9));
        truth.is_text[column] = column > 0 && g_rand_int_range(random, 0, 3) == 0;
        for (guint row = 0; row < truth.n_rows; row++) {
            double *cell = &truth.cells[row][column];
            *cell = truth.is_text[column] ? g_rand_int_range(random, 0, G_N_ELEMENTS(words))
                                          : g_rand_int_range(random, -most, most);
            /* A row with nothing in it is no row, and a column with nothing in it has no type. */
            if (column > 0 && row > 0 && g_rand_int_range(random, 0, 10) == 0)
                *cell = NAN;
        }
    }
    return truth;
}

static char *write_number(const Dialect *dialect, double hundredths)
{
    const guint size = (guint)fabs(hundredths);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u", size / 100);
    for (gssize at = (gssize)text->len - 3; dialect->groups_digits && at > 0; at -= 3)
        g_string_insert(text, at, dialect->has_decimal_comma ? "." : ",");
    g_string_append_printf(text, "%c%02u", dialect->has_decimal_comma ? ',' : '.', size % 100);
    g_string_prepend(text, hundredths < 0 ? dialect->minus : "");
    return g_string_free(text, FALSE);
}

static void append_cell(GString *out, const Dialect *dialect, const char *text, gboolean is_last)
{
    const gboolean is_quoted = dialect->quotes_all || strpbrk(text, "\"\n") != NULL ||
                               strstr(text, dialect->separator) != NULL;
    g_autoptr(GString) cell = g_string_new(text);
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(out, is_quoted ? "\"%s\"%s%s" : "%s%s%s", cell->str,
                           !is_last || dialect->has_trailing_separator ? dialect->separator : "",
                           is_last ? dialect->line_end : "");
}

static GString *write_file(const Truth *truth, const Dialect *dialect)
{
    GString *out = g_string_new(dialect->preamble);
    g_string_replace(out, "\n", dialect->line_end, 0);
    for (guint column = 0; column < truth->n_columns; column++)
        append_cell(out, dialect, column_names[column], column + 1 == truth->n_columns);

    for (guint i = 0; i < truth->n_rows * truth->n_columns; i++) {
        const guint column = i % truth->n_columns;
        const double cell = truth->cells[i / truth->n_columns][column];
        g_autofree char *text = isnan(cell)              ? g_strdup(dialect->missing)
                                : truth->is_text[column] ? g_strdup(words[(gsize)cell])
                                                         : write_number(dialect, cell);
        append_cell(out, dialect, text, column + 1 == truth->n_columns);
    }
    return out;
}

static gboolean is_same_cell(const EbColumn *column, guint row, double wanted)
{
    if (isnan(wanted) || isnan(column->values[row]))
        return isnan(wanted) && isnan(column->values[row]);
    return column->kind == EB_COLUMN_TEXT
               ? g_str_equal(eb_column_text(column, row), words[(gsize)wanted])
               : column->values[row] == wanted / 100;
}

/* A code page can only be guessed, so there the letters may differ as long as a note says so. */
static gboolean agrees(const EbTable *table, const Truth *truth, gboolean are_letters_sure)
{
    if (table == NULL || table->n_rows != truth->n_rows || table->columns->len != truth->n_columns)
        return FALSE;
    for (guint i = 0; i < truth->n_columns; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if ((column->kind == EB_COLUMN_TEXT) != truth->is_text[i] ||
            !(g_str_equal(column->name, column_names[i]) ||
              (!are_letters_sure && table->notes->len > 0)))
            return FALSE;
        for (guint row = 0; row < truth->n_rows && (are_letters_sure || !truth->is_text[i]); row++)
            if (!is_same_cell(column, row, truth->cells[row][i]))
                return FALSE;
    }
    return TRUE;
}

static void test_read_back(void)
{
    for (guint32 seed = 0; seed < N_TRIALS && !g_test_failed(); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        const Dialect dialect = draw_dialect(random);
        const Truth truth = draw_truth(random);
        g_autoptr(GString) text = write_file(&truth, &dialect);
        gsize size = 0;
        g_autofree char *bytes =
            g_convert(text->str, -1, dialect.encoding, "UTF-8", NULL, &size, NULL);
        g_autoptr(EbTable) table = test_try_table(bytes, size, NO_SETTINGS, NULL);

        if (!agrees(table, &truth, *dialect.encoding == 'U')) {
            g_printerr("%s\n", g_strdelimit(text->str, "\r", '\n'));
            g_test_fail_printf("Seed %u, in %s", seed, dialect.encoding);
            continue;
        }
        g_autofree char *exported = test_csv(table);
        g_autoptr(EbTable) again = test_table(exported);
        g_autofree char *exported_again = test_csv(again);
        g_assert_cmpstr(exported_again, ==, exported);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/dialects/read-back", test_read_back);
    return g_test_run();
}
