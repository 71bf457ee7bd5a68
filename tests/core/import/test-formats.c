/* The files that tests/files/make-files.R wrote, and archives that are made here. */
#include "core/base/error.h"
#include "tests/support/support.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static const char *const names[] = {
    "book.xlsx", "book.xls",  "book.ods",       "table.sav", "table.dta", "old.dta",
    "table.xpt", "table.rds", "table.sas7bdat", "coded.rds", "old.rds",   "workspace.RData",
};

static GBytes *load(const char *name)
{
    g_autoptr(GFile) file =
        g_file_new_build_filename(TEST_SOURCE_ROOT, "tests", "files", name, NULL);
    return g_file_load_bytes(file, NULL, NULL, NULL);
}

/* They all go by the name test.csv, since the content decides the format. */
static EbTable *read_bytes(GBytes *bytes, const char *const *settings, GError **error)
{
    return test_try_table(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), settings, error);
}

static EbTable *read_file(const char *name, const char *const *settings)
{
    g_autoptr(GBytes) bytes = load(name);
    g_autoptr(GError) error = NULL;
    EbTable *table = read_bytes(bytes, settings, &error);
    g_assert_no_error(error);
    return table;
}

static void test_same_table(gconstpointer name)
{
    g_autoptr(EbTable) table = read_file(name, NO_SETTINGS);
    g_ptr_array_set_size(table->columns, 4);
    g_autofree char *csv = test_csv(table);
    g_assert_cmpstr(csv, ==,
                    "id,size,name,day\n1,1.5,Åsa,2024-02-27\n2,NA,Bo,2024-02-28\n"
                    "3,-2,NA,2024-02-29\n4,1250,\"Cy, jr\",2024-03-01\n");

    g_autoptr(EbTable) coded = read_file(name, SETTINGS("missing", "-2"));
    g_assert_cmpuint(eb_table_column(coded, 1)->facts.n_missing, ==, 2);
}

static void test_labels_and_declared_missing(void)
{
    for (const char *const *name = SETTINGS("table.sav", "table.dta", "old.dta", "coded.rds");
         *name != NULL; name++) {
        g_autoptr(EbTable) table = read_file(*name, NO_SETTINGS);
        const EbColumn *answer = eb_table_find(table, "answer", NULL);
        g_assert_true(isnan(answer->values[2]));
        g_assert_cmpstr(eb_column_label(answer, answer->values[1]), ==, "Yes");
    }
}

static void test_sheets(void)
{
    for (guint i = 0; i < 3; i++) {
        g_autoptr(EbTable) table = read_file(names[i], SETTINGS("sheet", i == 0 ? "3" : "long"));
        g_assert_cmpuint(table->sheets->len, ==, 3);
        g_assert_cmpuint(table->n_rows, ==, 600);
        for (guint row = 0; row < 600; row++) {
            g_autofree char *word =
                g_strdup_printf("%s number %u", row % 2 == 0 ? "λέξη" : "word", row + 1);
            g_assert_cmpstr(eb_column_text(eb_table_column(table, 0), row), ==, word);
            assert_near(eb_table_column(table, 2)->values[row], (row + 1) / 100.0, 1e-15);
        }

        g_autoptr(GBytes) bytes = load(names[i]);
        g_autoptr(GError) error = NULL;
        g_assert_null(read_bytes(bytes, SETTINGS("sheet", "Short"), &error));
        assert_contains(error->message, "“Sizes”");
    }
}

static void test_r_objects(void)
{
    g_autoptr(EbTable) matrix = read_file("workspace.RData", SETTINGS("sheet", "grid"));
    g_autofree char *matrix_csv = test_csv(matrix);
    g_assert_cmpstr(matrix_csv, ==, "\"\",left,right\na,1,4\nb,2,5\nc,3,6\n");

    g_autoptr(EbTable) summary = read_file("table.rds", NO_SETTINGS);
    g_autofree char *frame_csv = test_csv(summary);
    assert_contains(frame_csv, "2024-02-28,2,NA,1.5\n");
    assert_contains(frame_csv, "2024-02-29,3,FALSE,3\n");
}

static void assert_reads_as(const char *content, gsize length, const char *wanted)
{
    g_autoptr(EbTable) table = test_try_table(content, length, NO_SETTINGS, NULL);
    g_autofree char *csv = test_csv(table);
    g_assert_cmpstr(csv, ==, wanted);
}

/* R's serialize() of as.table(array(5:8, c(2, 1, 2), list(u = c("a", "b"), v = "c", w = c("d",
 * "e")))) */
static void test_r_array(void)
{
    static const char rds[] =
        "X\12\0\0\0\2\0\4\2\2\0\2\3\0\0\0\3\15\0\0\0\4\0\0\0\5\0\0\0\6\0\0\0\7\0\0\0\10\0\0\4\2\0"
        "\0\0\1\0\4\0\11\0\0\0\3dim\0\0\0\15\0\0\0\3\0\0\0\2\0\0\0\1\0\0\0\2\0\0\4\2\0\0\0\1\0\4"
        "\0\11\0\0\0\10dimnames\0\0\2\23\0\0\0\3\0\0\0\20\0\0\0\2\0\4\0\11\0\0\0\1a\0\4\0\11\0\0"
        "\0\1b\0\0\0\20\0\0\0\1\0\4\0\11\0\0\0\1c\0\0\0\20\0\0\0\2\0\4\0\11\0\0\0\1d\0\4\0\11\0\0"
        "\0\1e\0\0\4\2\0\0\0\1\0\4\0\11\0\0\0\5names\0\0\0\20\0\0\0\3\0\4\0\11\0\0\0\1u\0\4\0\11"
        "\0\0\0\1v\0\4\0\11\0\0\0\1w\0\0\0\376\0\0\4\2\0\0\0\1\0\4\0\11\0\0\0\5class\0\0\0\20\0\0"
        "\0\1\0\4\0\11\0\0\0\5table\0\0\0\376";
    assert_reads_as(rds, sizeof rds - 1, "u,v,w,Freq\na,c,d,5\nb,c,d,6\na,c,e,7\nb,c,e,8\n");
}

/* R's serialize() of 2⁵³ + 1 as an integer64. */
static void test_r_long_integer(void)
{
    static const char rds[] =
        "X\12\0\0\0\2\0\4\2\2\0\2\3\0\0\0\3\16\0\0\0\1\0\40\0\0\0\0\0\1\0\0\4\2\0\0\0\1\0\4\0\11"
        "\0\0\0\5class\0\0\0\20\0\0\0\1\0\4\0\11\0\0\0\11integer\66\64\0\0\0\376";
    assert_reads_as(rds, sizeof rds - 1, "V1\n9007199254740993\n");
}

static void test_cut_short(gconstpointer name)
{
    g_autoptr(GBytes) bytes = load(name);
    g_autoptr(GBytes) most = g_bytes_new_from_bytes(bytes, 0, g_bytes_get_size(bytes) * 3 / 5);
    g_autoptr(GError) error = NULL;
    g_assert_null(read_bytes(most, NO_SETTINGS, &error));
    assert_contains(error->message, "Cannot read test.csv: ");
}

static void test_damage(gconstpointer name)
{
    g_autoptr(GBytes) bytes = load(name);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    const gsize size = g_bytes_get_size(bytes);

    for (guint trial = 0; trial < 60; trial++) {
        g_autofree guint8 *copy = g_memdup2(g_bytes_get_data(bytes, NULL), size);
        g_autoptr(GError) error = NULL;
        for (guint i = 0; i < 3; i++)
            copy[g_rand_int_range(random, 0, (gint32)size)] = (guint8)g_rand_int(random);
        g_autoptr(EbTable) table = test_try_table(copy, size, NO_SETTINGS, &error);
        g_assert_true(table != NULL ? table->n_rows > 0 : error->domain == EB_ERROR);
    }
}

/* `files` holds names and contents in turn. With `filter`, it compresses one bare file instead. */
static GBytes *pack(int filter, const char *const *files)
{
    const gsize room = 1 << 16;
    char *buffer = g_malloc(room);
    size_t size = 0;
    struct archive *archive = archive_write_new();

    archive_write_add_filter(archive, filter);
    archive_write_set_format(archive, filter == ARCHIVE_FILTER_NONE ? ARCHIVE_FORMAT_ZIP
                                                                    : ARCHIVE_FORMAT_RAW);
    archive_write_set_bytes_in_last_block(archive, 1);
    g_assert_cmpint(archive_write_open_memory(archive, buffer, room, &size), ==, ARCHIVE_OK);
    for (; *files != NULL; files += 2) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, files[0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(files[1]));
        archive_write_header(archive, entry);
        archive_write_data(archive, files[1], strlen(files[1]));
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    return g_bytes_new_take(buffer, size);
}

static void test_compression(void)
{
    static const int filters[] = {ARCHIVE_FILTER_NONE, ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2,
                                  ARCHIVE_FILTER_XZ};
    for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
        g_autoptr(GBytes) bytes = pack(filters[i], SETTINGS("folder/a.csv", "x\n1\n4\n"));
        g_autoptr(EbTable) table = read_bytes(bytes, NO_SETTINGS, NULL);
        g_assert_cmpfloat(eb_table_column(table, 0)->facts.mean, ==, 2.5);
    }

    g_autoptr(GByteArray) members =
        g_bytes_unref_to_array(pack(ARCHIVE_FILTER_GZIP, SETTINGS("a", "1\n4\n")));
    g_autofree guint8 *member = g_memdup2(members->data, members->len);
    g_byte_array_append(members, member, members->len);
    g_autoptr(EbTable) table = test_try_table(members->data, members->len, NO_SETTINGS, NULL);
    g_assert_cmpuint(table->n_rows, ==, 4);
}

static GBytes *pack_xlsx(const char *sheet)
{
    static const char book[] = "<workbook xmlns:r='r'><workbookPr date1904='1'/><sheets><sheet "
                               "name='A' r:id='a'/></sheets></workbook>";
    static const char parts[] =
        "<Relationships><Relationship Id='a' Type='t/worksheet' Target='/xl/a.xml'/>"
        "<Relationship Id='b' Type='t/styles' Target='b.xml'/></Relationships>";
    static const char styles[] =
        "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='[Red]0.0 \"days\"'/></numFmts>"
        "<cellXfs><xf numFmtId='170'/><xf numFmtId='14'/></cellXfs></styleSheet>";
    return pack(ARCHIVE_FILTER_NONE, SETTINGS("xl/workbook.xml", book, "xl/_rels/workbook.xml.rels",
                                              parts, "xl/b.xml", styles, "xl/a.xml", sheet));
}

static void test_xlsx_corners(void)
{
    g_autoptr(GBytes) bytes =
        pack_xlsx("<x:worksheet xmlns:x='x'><x:sheetData><x:row><x:c "
                  "t='inlineStr'><x:is><x:r><x:t>wh</x:t></x:r>"
                  "<x:r><x:t>en</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c><x:c r='AA1' "
                  "t='str'><x:v>v</x:v></x:c></x:row>"
                  "<x:row/><x:row><x:c s='1'><x:v>1.5</x:v></x:c><x:c "
                  "r='AA3'><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>"
                  "<x:row r='9'><x:c r='A9'/><x:c r='AA9'><x:f>1+2</x:f></x:c></x:row>"
                  "<x:row><x:c r='AA10'><x:v>5</x:v></x:c></x:row></x:sheetData></x:worksheet>");
    g_autoptr(EbTable) table = read_bytes(bytes, NO_SETTINGS, NULL);
    g_autofree char *csv = test_csv(table);
    g_assert_cmpstr(csv, ==, "when,v\n1904-01-02 12:00:00,2\nNA,NA\nNA,5\n");
    assert_contains(table->notes->pdata[0], "line 9");
}

static void assert_refused(GBytes *bytes, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(EbTable) table = read_bytes(bytes, NO_SETTINGS, &error);
    assert_contains(table == NULL ? error->message : NULL, cause);
    g_bytes_unref(bytes);
}

static GBytes *pack_ods(const char *row_attribute, const char *cell_attribute)
{
    g_autofree char *content = g_strdup_printf(
        "<d><table><table-row %s><table-cell value='1' %s/></table-row></table></d>", row_attribute,
        cell_attribute);
    return pack(ARCHIVE_FILTER_NONE, SETTINGS("content.xml", content));
}

static void test_limits_and_refusals(void)
{
    assert_refused(pack_ods("number-rows-repeated='1000000'", "number-columns-repeated='1000'"),
                   "200,000,000 cells");
    assert_refused(pack_ods("", "number-columns-repeated='4000000000'"), "16,384 columns");
    assert_refused(pack_xlsx("<w><row><c r='ZZZZ1'><v>1</v></c></row></w>"), "16,384 columns");
    assert_refused(pack_xlsx("<!DOCTYPE w [<!ENTITY e '1'>]><w><row><c><v>&e;</v></c></row></w>"),
                   "XML");
    assert_refused(g_bytes_new_static("%PDF-1.4\n1 0 obj\n", 17), "PDF");
    assert_refused(g_bytes_new_static("<html>\n1\n2\n", 11), "web page");

    /* An rds that says it holds 2³¹ − 1 numbers. */
    static const char rds[] = "X\n\0\0\0\2\0\4\2\2\0\2\3\0\0\0\0\16\177\377\377\377";
    assert_refused(g_bytes_new_static(rds, sizeof rds), "200,000,000 cells");

    /* A zip gives a file's size 22 bytes into its header, and 24 into its entry in the directory.
     */
    g_autoptr(GByteArray) zip =
        g_bytes_unref_to_array(pack(ARCHIVE_FILTER_NONE, SETTINGS("a.csv", "1\n")));
    for (guint i = 0; i + 28 < zip->len; i++)
        if (memcmp(zip->data + i, "PK\1\2", 4) == 0)
            zip->data[i + 27] = 0xf0;
    zip->data[25] = 0xf0;
    assert_refused(g_bytes_new(zip->data, zip->len), "2 GiB");
}

/* libgsf logs what it finds amiss in a damaged file. */
static gboolean is_fatal(const char *domain, GLogLevelFlags level, const char *message,
                         gpointer unused)
{
    return domain == NULL || !g_str_has_prefix(domain, "libgsf");
}

static void test_cut_short_or_damaged(gconstpointer name)
{
    g_test_log_set_fatal_handler(is_fatal, NULL);
    test_cut_short(name);
    test_damage(name);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *whole = g_strconcat("/formats/whole/", names[i], NULL);
        g_autofree char *damaged = g_strconcat("/formats/damaged/", names[i], NULL);
        g_test_add_data_func(whole, names[i], test_same_table);
        g_test_add_data_func(damaged, names[i], test_cut_short_or_damaged);
    }
    g_test_add_func("/formats/labels", test_labels_and_declared_missing);
    g_test_add_func("/formats/sheets", test_sheets);
    g_test_add_func("/formats/r-objects", test_r_objects);
    g_test_add_func("/formats/r-array", test_r_array);
    g_test_add_func("/formats/r-long-integer", test_r_long_integer);
    g_test_add_func("/formats/compression", test_compression);
    g_test_add_func("/formats/xlsx-corners", test_xlsx_corners);
    g_test_add_func("/formats/limits", test_limits_and_refusals);
    return g_test_run();
}
