/* Documents: what is saved opens again, and what is damaged is refused. */
#include "core/analyses/list.h"
#include "core/document/document.h"
#include "core/run/shaping-options.h"
#include "tests/support/support.h"

#include <json-glib/json-glib.h>
#include <string.h>

static char *read_fixture(const char *name)
{
    g_autofree char *path = g_build_filename(TEST_SOURCE_ROOT, "tests", "fixtures", name, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static EbDocument *decode(const char *text, gsize length, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, length);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, "test.emboot");
    return eb_document_read(source, NULL, error);
}

static EbDocument *reopen(const EbDocument *document)
{
    g_autoptr(GBytes) bytes = eb_document_encode(document, NULL);
    return decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL);
}

static void assert_saves_as(const EbDocument *document, const char *text)
{
    g_autoptr(GBytes) bytes = eb_document_encode(document, NULL);
    g_autofree char *saved = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_autoptr(JsonNode) before = json_from_string(text, NULL);
    g_autoptr(JsonNode) after = json_from_string(saved, NULL);
    json_object_set_int_member(json_node_get_object(before), "emboot", EB_DOCUMENT_FORMAT);
    g_assert_true(json_node_equal(before, after));
}

/* The fixture has every member of format 1. It must never be edited. */
static void test_format_1_opens_whole(void)
{
    g_autofree char *text = read_fixture("format-1.emboot");
    g_autoptr(EbDocument) document = decode(text, strlen(text), NULL);
    g_autoptr(EbMoment) moment = eb_workspace_run(document->workspace, 0, NULL);
    g_autoptr(EbMoment) step = eb_workspace_run(eb_document_step(document, 1)->workspace, 0, NULL);

    /* The heights in use are 1, 4, 3, 5 and 7, whose variance is 5. */
    assert_near(test_value(moment, "statistic"), 8, 1e-12);
    assert_near(test_value(moment, "statistic.se.jackknife"), 2, 1e-12);
    g_assert_cmpfloat(test_value(moment, "replicates"), ==, 150);
    assert_near(test_value(step, "mean[1]"), 0.3, 1e-12);
    assert_saves_as(document, text);
}

/* The fixture has every member that format 2 adds. It must never be edited. */
static void test_format_2_opens_whole(void)
{
    g_autofree char *text = read_fixture("format-2.emboot");
    g_autoptr(EbDocument) document = decode(text, strlen(text), NULL);
    g_autoptr(EbMoment) moment = eb_workspace_run(document->workspace, 0, NULL);

    assert_near(test_value(moment, "statistic"), 4, 1e-12);
    g_assert_cmpuint(document->workspace->pins->len, ==, 1);
    assert_saves_as(document, text);
}

/* A document leaves out the options that were never set, so their defaults are part of the format.
 */
static void test_defaults_stay(gconstpointer fixture)
{
    g_autofree char *text = read_fixture(fixture);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 5);
    for (char **line = lines; **line != '\0'; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, "\t", 3);
        const EbAnalysis *analysis = eb_analysis_find(fields[0], NULL);
        g_autoptr(EbOptions) options =
            eb_options_new(analysis != NULL ? analysis->options() : &eb_shaping_options);
        guint index = 0;
        g_assert_true(eb_options_find(options, fields[1], &index));
        g_assert_cmpstr(eb_options_text(options, index), ==, fields[2] != NULL ? fields[2] : "");
    }
}

static void test_numbers_come_back_to_the_bit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double values[500] = {0.1, -0.0, 5e-324, 1e100, 1.0 / 3};
    for (gsize i = 5; i < G_N_ELEMENTS(values); i++)
        values[i] = ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -300, 300));
    g_autoptr(EbTable) table = test_table_of(values, G_N_ELEMENTS(values));
    g_autoptr(EbWorkspace) workspace =
        eb_workspace_new(table, NULL, eb_analysis_find("describe", NULL));
    g_autoptr(EbDocument) document = eb_document_new(workspace, NULL);
    g_autoptr(EbDocument) reopened = reopen(document);

    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        g_assert_cmpfloat(eb_table_column(reopened->workspace->table, 0)->values[i], ==, values[i]);
}

static void test_faults_are_named(void)
{
    static const struct {
        const char *sound;
        const char *faulty;
        const char *cause;
    } cases[] = {
        {"\"emboot\": 1", "\"emboot\": 999, \"future\": 1", "newer Emboot"},
        {"\"emboot\": 1,", "", "which version"},
        {"\"title\"", "\"titel\"", "titel"},
        {"\"replicates\": \"400\"", "\"replicates\": \"-4\"", "“replicates” that can be “-4”"},
        {"\"page\": \"bootstrap\"", "\"page\": \"jackboot\"", "no page “jackboot”"},
        {"\"table\": 2", "\"table\": 3", "its table is missing"},
        {"\"rows\": 3", "\"rows\": 4", "column “x”"},
        {"\"rows\": 3", "\"rows\": 4000000000000", "limit"},
        {"1 2 1 2 NA", "1 3 1 2 NA", "column “soil”"},
        {"0.1 0.2", "0.1 inf", "column “x”"},
        {"\"name\": \"soil\"", "\"name\": \"height\"", "no name of its own"},
    };
    g_autofree char *sound = read_fixture("format-1.emboot");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(sound);
        g_autoptr(GError) error = NULL;
        g_assert_cmpuint(g_string_replace(text, cases[i].sound, cases[i].faulty, 1), ==, 1);
        g_assert_null(decode(text->str, text->len, &error));
        assert_contains(error->message, cases[i].cause);
    }
}

static void test_a_part_is_never_taken_for_the_whole(void)
{
    g_autofree char *text = g_strchomp(read_fixture("format-1.emboot"));
    for (gsize length = 0; length < strlen(text); length++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(decode(text, length, &error));
        assert_contains(error->message, "cut short");
    }

    g_autofree char *deep = g_strnfill(1000000, '[');
    g_assert_null(decode(deep, strlen(deep), NULL));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/document/format-1", test_format_1_opens_whole);
    g_test_add_func("/document/format-2", test_format_2_opens_whole);
    g_test_add_data_func("/document/defaults-1", "format-1-defaults.tsv", test_defaults_stay);
    g_test_add_data_func("/document/defaults-2", "format-2-defaults.tsv", test_defaults_stay);
    g_test_add_func("/document/numbers", test_numbers_come_back_to_the_bit);
    g_test_add_func("/document/faults", test_faults_are_named);
    g_test_add_func("/document/cut-short", test_a_part_is_never_taken_for_the_whole);
    return g_test_run();
}
