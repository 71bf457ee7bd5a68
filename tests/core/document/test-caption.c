/* The words of a lesson's step: their numbers and formulas, and how a file keeps them. */
#include "core/document/caption.h"
#include "core/document/document.h"
#include "tests/support/support.h"

#include <string.h>

/* Numbers come out in <>, and notation in []. */
static char *fill(const char *caption, const EbMoment *moment)
{
    static const char *const marks[][2] = {{"", ""}, {"<", ">"}, {"[", "]"}};
    g_autoptr(GArray) pieces = eb_caption_fill(caption, moment);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < pieces->len; i++) {
        const EbCaptionPiece *piece = &g_array_index(pieces, EbCaptionPiece, i);
        g_string_append_printf(text, "%s%s%s", marks[piece->kind][0], piece->text,
                               marks[piece->kind][1]);
    }
    return g_string_free(text, FALSE);
}

static void test_pieces(void)
{
    static const char *const cases[][2] = {
        {"{{n}} rows", "<3> rows"},
        {"{{statistic}}, {{statistic:1}}, {{ statistic:0% }}", "<2.33>, <2.3>, <233%>"},
        {"at {{level:0%}}", "at <95%>"},
        {"{{nothing}} {{statistic:x}} {{scheme}}", "<?> <?> <?>"},
        {"$\\frac{{{n}}}{2}$, $x^{2}$", "[\\frac{3}{2}], [x^{2}]"},
        {"$5 or $10", "$5 or $10"},
        {"$5-$10, $ x$", "$5-$10, $ x$"},
        {"\\$x\\$ \\{{n}} \\\\ \\n \\", "$x$ {{n}} \\ \\n \\"},
        {"{{}} {{n} $$ {{", "{{}} {{n} $$ {{"},
        {"", ""},
    };
    g_autoptr(EbTable) table = test_table("x\n1\n2\n4\n");
    g_autoptr(EbMoment) moment = test_analyse("bootstrap", table, SETTINGS("replicates", "20"));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *filled = fill(cases[i][0], moment);
        g_autofree char *quoted = eb_caption_quote(cases[i][0]);
        g_autofree char *unchanged = fill(quoted, moment);
        g_assert_cmpstr(filled, ==, cases[i][1]);
        g_assert_cmpstr(unchanged, ==, cases[i][0]);
    }

    g_autofree char *waiting = fill("{{n}}", NULL);
    g_autofree char *field = eb_caption_name_value(&(EbValue){(char[]){"mean[1]"}, 54.615});
    g_assert_cmpstr(waiting, ==, "<…>");
    g_assert_cmpstr(field, ==, "{{mean[1]:1}}");
}

static EbDocument *decode(GBytes *bytes, GError **error)
{
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, "own.emboot");
    return eb_document_read(source, NULL, error);
}

/* An earlier release's lesson, with another format and other members for its first step. */
static EbDocument *read_changed(const char *format, const char *members, GError **error)
{
    g_autofree char *content = NULL;
    g_assert_true(g_file_get_contents(
        TEST_SOURCE_ROOT "/tests/fixtures/format-1-nine-points.emboot", &content, NULL, NULL));
    g_autoptr(GString) text = g_string_new(content);
    g_assert_cmpuint(g_string_replace(text, "\"emboot\": 1", format, 1), ==, 1);
    g_assert_cmpuint(g_string_replace(text, "\"try\": \"", members, 1), ==, 1);
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    return decode(bytes, error);
}

static EbDocument *reopen(const EbDocument *document)
{
    g_autoptr(GBytes) bytes = eb_document_encode(document, NULL);
    return decode(bytes, NULL);
}

static void test_earlier_texts_stay_plain(void)
{
    g_autoptr(EbDocument) old = read_changed("\"emboot\": 1", "\"try\": \"US$x$ {{n}} ", NULL);
    g_autoptr(EbDocument) saved = reopen(old);
    g_autofree char *task = fill(eb_step_words(eb_document_step(saved, 0), EB_STEP_TASK), NULL);
    assert_contains(task, "US$x$ {{n}} Point at");
}

static void test_a_script_is_saved(void)
{
    g_autoptr(EbDocument) read = read_changed(
        "\"emboot\": 2",
        "\"question\": \"Why $x$?\", \"numbers\": \"{{n}}\", \"highlight\": \"Mixture\", "
        "\"controls\": [\"components\", \"level\"], \"try\": \"",
        NULL);
    g_autoptr(EbDocument) saved = reopen(read);
    const EbStep *step = eb_document_step(saved, 0);
    g_assert_cmpstr(eb_step_words(step, EB_STEP_QUESTION), ==, "Why $x$?");
    g_assert_cmpstr(eb_step_words(step, EB_STEP_NUMBERS), ==, "{{n}}");
    g_assert_cmpstr(eb_step_words(step, EB_STEP_HIGHLIGHT), ==, "Mixture");
    g_assert_cmpstrv(step->script.controls, SETTINGS("components", "level"));
}

static void test_bad_controls_are_refused(void)
{
    static const char *const cases[][2] = {
        {"\"controls\": [\"knots\"], \"try\": \"", "no option “knots”"},
        {"\"controls\": [\"level\", \"seed\", \"bins\"], \"try\": \"", "more than 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_changed("\"emboot\": 2", cases[i][0], &error));
        assert_contains(error->message, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/caption/pieces", test_pieces);
    g_test_add_func("/caption/earlier-texts", test_earlier_texts_stay_plain);
    g_test_add_func("/caption/script", test_a_script_is_saved);
    g_test_add_func("/caption/bad-controls", test_bad_controls_are_refused);
    return g_test_run();
}
