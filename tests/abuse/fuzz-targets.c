#include "tests/abuse/fuzz-targets.h"

#include "core/document/document.h"
#include "core/formula/program.h"
#include "core/formula/rounding-error.h"
#include "core/import/read-table.h"
#include "core/run/shaping-options.h"
#include "core/table/csv-writer.h"

#include <archive.h>
#include <archive_entry.h>
#include <math.h>
#include <string.h>

enum {
    MOST_CELLS = 100000
};

static void check_refusal(gconstpointer result, const GError *error)
{
    g_assert_true((result == NULL) != (error == NULL));
    g_assert_true(error == NULL || g_utf8_validate(error->message, -1, NULL));
}

/* What the window goes on to do with a table. */
static void use_table(const EbTable *table)
{
    if (table->n_rows * table->columns->len > MOST_CELLS)
        return;
    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        g_assert_true(g_utf8_validate(column->name, -1, NULL));
        g_assert_cmpuint(column->n_rows, >=, table->n_rows);
        for (guint j = 0; j < column->notes->len; j++)
            g_assert_true(g_utf8_validate(column->notes->pdata[j], -1, NULL));
        for (gsize row = 0; row < table->n_rows; row++)
            g_assert_false(isinf(column->values[row]));
    }
    g_autoptr(GBytes) csv = eb_csv_write_table(table, NULL, NULL);
    g_assert_true(g_bytes_get_size(csv) == 0 ||
                  g_utf8_validate_len(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv), NULL));
}

static void feed_file(GBytes *input)
{
    g_autoptr(EbSource) source = eb_source_new_for_bytes(input, "input");
    g_autoptr(GError) error = NULL;
    g_autoptr(EbTable) table = eb_table_read(source, NULL, NULL, &error);
    check_refusal(table, error);
    if (table != NULL)
        use_table(table);
}

static char *text_of(GBytes *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(input, &size);
    return g_strndup(size > 0 ? data : "", size);
}

/* Now and then the input is repeated, to get past the trial rows to the fast way. */
static void feed_text(GBytes *input)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(input, &size);
    feed_file(input);
    if (size == 0 || size > 200 || g_bytes_hash(input) % 16 != 0)
        return;

    g_autoptr(GByteArray) lines = g_byte_array_new();
    for (guint i = 0; i < 2100; i++)
        g_byte_array_append(lines, (const guint8 *)"1,2\n", 4);
    for (guint i = 0; i < 3; i++)
        g_byte_array_append(lines, data, (guint)size);
    g_autoptr(GBytes) longer = g_bytes_new(lines->data, lines->len);
    feed_file(longer);
}

static la_ssize_t collect(struct archive *archive, void *zip, const void *data, size_t size)
{
    g_byte_array_append(zip, data, (guint)size);
    return (la_ssize_t)size;
}

/* A changed zip would only fail its checksum. So the input is the parts of an xlsx, with a form
 * feed between them, and is packed here. */
static void feed_workbook(GBytes *input)
{
    static const char *const names[] = {"xl/_rels/workbook.xml.rels", "xl/workbook.xml",
                                        "xl/styles.xml", "xl/sharedStrings.xml", "xl/sheet.xml"};
    g_autofree char *text = text_of(input);
    g_auto(GStrv) parts = g_strsplit(text, "\f", G_N_ELEMENTS(names));
    GByteArray *zip = g_byte_array_new();
    struct archive *archive = archive_write_new();

    archive_write_set_format_zip(archive);
    archive_write_zip_set_compression_store(archive);
    archive_write_set_bytes_in_last_block(archive, 1);
    archive_write_open(archive, zip, NULL, collect, NULL);
    for (gsize i = 0; parts[i] != NULL; i++) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, names[i]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(parts[i]));
        archive_write_header(archive, entry);
        archive_write_data(archive, parts[i], strlen(parts[i]));
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    g_autoptr(GBytes) packed = g_byte_array_free_to_bytes(zip);
    feed_file(packed);
}

static void feed_sheet(GBytes *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(input, &size);
    (size > 2 && memcmp(data, "<R", 2) == 0 ? feed_workbook : feed_file)(input);
}

static EbTable *small_table(void)
{
    static const char text[] = "x,y,g,a b\n1,2,a,0\n-3,NA,b,0\n1e300,0.5,a,0\n0,7,,0\n";
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, "small");
    return eb_table_read(source, NULL, NULL, NULL);
}

static void shape(const EbTable *table, const char *option, const char *text)
{
    g_autoptr(EbOptions) shaping = eb_options_new(&eb_shaping_options);
    g_autoptr(GError) error = NULL;
    eb_options_set_all(shaping, (const char *const[]){option, text, NULL}, NULL);
    const EbRecipe recipe = eb_shaping_recipe(shaping);
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, table, NULL, &error);
    check_refusal(shaped, error);
    if (shaped != NULL)
        use_table(shaped->table);
}

static void feed_formula(GBytes *input)
{
    static const char *const options[] = {"derive", "filter", "simulate", "exclude", "set"};
    static EbTable *table;
    table = table != NULL ? table : small_table();

    g_autofree char *raw = text_of(input);
    g_autofree char *text = g_utf8_make_valid(raw, -1);
    g_autoptr(GError) error = NULL;
    g_autoptr(EbProgram) program = eb_program_new(text, table, EB_VALUE_NUMBERS, NULL, &error);
    check_refusal(program, error);
    if (program != NULL && program->is_single) {
        const double value = eb_program_evaluate(program, (const double[]){2, 0, 1.5, 0.5});
        g_assert_false(isfinite(value) && fabs(value) > EB_MAX_MAGNITUDE);
    }
    g_assert_cmpfloat(eb_formula_noise(text, table, NULL), >=, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++)
        shape(table, options[i], text);
}

/* What opens must also save, and open again. */
static void feed_document(GBytes *input)
{
    g_autoptr(EbSource) source = eb_source_new_for_bytes(input, "input.emboot");
    g_autoptr(GError) error = NULL;
    g_autoptr(EbDocument) document = eb_document_read(source, NULL, &error);
    check_refusal(document, error);
    if (document == NULL)
        return;

    use_table(document->workspace->table);
    g_autoptr(GBytes) saved = eb_document_encode(document, NULL);
    g_autoptr(EbSource) again = eb_source_new_for_bytes(saved, "saved.emboot");
    g_autoptr(EbDocument) reopened = eb_document_read(again, NULL, &error);
    g_assert_no_error(error);
}

const FuzzTarget fuzz_targets[] = {
    {"text", feed_text},          {"sheets", feed_sheet}, {"formulas", feed_formula},
    {"documents", feed_document}, {"r", feed_file},       {NULL},
};
