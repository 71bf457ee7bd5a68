/* The fast way through a long text file gives what the careful one does, and what strtod() does. */
#include "core/import/fast-decimal.h"
#include "tests/support/support.h"

#include <string.h>

enum {
    N_ROWS = 40000,
    N_COLUMNS = 4
};

static void test_decimals_round_as_strtod_does(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint n_quick = 0;
    for (guint i = 0; i < 300000; i++) {
        guint64 digits = ((guint64)g_rand_int(random) << 32 | g_rand_int(random)) >> i % 20;
        int exponent = g_rand_int_range(random, -30, 5);
        /* Halfway between two doubles, and just beside that. */
        if (i % 3 == 0) {
            digits = ((digits >> 12 | 1ULL << 52) * 2 + 1) * 125 + i % 9 / 3 - 1U;
            exponent = -3;
        }
        g_autofree char *text = g_strdup_printf("%" G_GUINT64_FORMAT "e%d", digits, exponent);
        const double value = eb_decimal_value(digits, exponent);
        n_quick += isnan(value) ? 0 : 1;
        if (!isnan(value))
            g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
    }
    g_assert_cmpuint(n_quick, >, 10000);
}

static void append_number(GString *text, const char *format, double value)
{
    char number[64];
    g_string_append(text, g_ascii_formatd(number, sizeof number, format, value));
}

static void test_cells_are_correctly_rounded(void)
{
    static const char *const formats[] = {"%.17g", "%.15g", "%.6f", "%.18e", "%.0f", "%.20f"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GString) text = g_string_new("a,b,c,d\n");
    g_autofree double *wanted = g_new(double, (gsize)N_ROWS *N_COLUMNS);
    for (guint i = 0; i < N_ROWS * N_COLUMNS; i++) {
        const gsize start = text->len;
        const double scale = pow(10, g_rand_int_range(random, -6, 6));
        append_number(text, formats[i * G_N_ELEMENTS(formats) / N_ROWS / N_COLUMNS],
                      scale * g_rand_double_range(random, -1, 1));
        wanted[i] = g_ascii_strtod(text->str + start, NULL);
        g_string_append_c(text, i % N_COLUMNS == N_COLUMNS - 1 ? '\n' : ',');
    }

    g_autoptr(EbTable) table = test_table(text->str);
    g_assert_cmpuint(table->n_rows, ==, N_ROWS);
    for (guint i = 0; i < N_ROWS * N_COLUMNS; i++)
        g_assert_cmpfloat(eb_table_column(table, i % N_COLUMNS)->values[i / N_COLUMNS], ==,
                          wanted[i]);
}

static char *describe(const GString *text, const char *const *settings)
{
    g_autoptr(EbTable) table = test_try_table(text->str, text->len, settings, NULL);
    GString *all = g_string_new(NULL);
    for (guint i = 0; i <= table->columns->len; i++) {
        const GPtrArray *notes = i > 0 ? eb_table_column(table, i - 1)->notes : table->notes;
        for (guint j = 0; j < notes->len; j++)
            g_string_append_printf(all, "%s\n", (const char *)notes->pdata[j]);
    }
    g_autofree char *csv = test_csv(table);
    return g_string_free(g_string_append(all, csv), FALSE);
}

/* Whole numbers for long enough to pass the trial rows; then those of `format`, and now and then
 * something odd. */
static void append_cell(GString *text, GRand *random, guint row, const char *format, char mark)
{
    static const char *const odd[] = {"",      "NA",    "NaN",   "-",     "007",
                                      "+5",    " 5",    "1.",    ".5",    "1e",
                                      "1e400", "5%",    "\"7\"", "1.250", "1 250",
                                      "NAN",   "total", "1\n",   "\n\n",  "9007199254740993"};
    const gsize start = text->len;
    if (row > 2500 && g_rand_int_range(random, 0, 1500) == 0)
        g_string_append(text, odd[g_rand_int_range(random, 0, G_N_ELEMENTS(odd))]);
    else if (row > 2500)
        append_number(text, format, g_rand_double_range(random, -900, 900));
    else
        g_string_append_printf(text, "%d", g_rand_int_range(random, 1, 99));
    g_strdelimit(text->str + start, ".", mark);
}

static void test_both_ways_agree(void)
{
    static const char *const formats[] = {"%.3f", "%.0f", "%.2e", "%g"};
    static const char dialects[][3] = {",.", ";,", ";.", "\t,", " .", "\t."};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint trial = 0; trial < 72; trial++) {
        const char *dialect = dialects[trial % G_N_ELEMENTS(dialects)];
        const guint width = 1 + trial / 24;
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint i = 0; i < (trial % 5 == 0 ? N_ROWS : 6000) * width; i++) {
            if (i < width)
                g_string_append_c(text, (char)('a' + i));
            else
                append_cell(text, random, i / width, formats[trial / 6 % 4], dialect[1]);
            if (i % width < width - 1)
                g_string_append_c(text, dialect[0]);
            else
                g_string_append(text, trial % 7 == 0 ? "\r\n" : "\n");
        }

        /* With a code for missing, every cell goes the careful way. */
        g_autofree char *fast = describe(text, NO_SETTINGS);
        g_autofree char *careful = describe(text, SETTINGS("missing", "123456789"));
        g_assert_true(g_str_equal(fast, careful));
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plain-rows/decimals", test_decimals_round_as_strtod_does);
    g_test_add_func("/plain-rows/rounding", test_cells_are_correctly_rounded);
    g_test_add_func("/plain-rows/both-ways", test_both_ways_agree);
    return g_test_run();
}
