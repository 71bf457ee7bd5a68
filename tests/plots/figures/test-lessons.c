/* Runs and draws every step of every lesson, and checks its words, highlight and controls.
 *
 * Most numbers are taken from the result. For any that is written out, a line of
 * fixtures/lesson-quotes.tsv has a lesson, a step, and the source of each number in turn: a value
 * of the step's report, NAME@STEP for another step's, option:NAME, shaping:NAME, `data` for a cell
 * of the table, or the name of a constant below. */
#include "core/document/caption.h"
#include "core/document/document.h"
#include "plots/engine/highlight.h"
#include "plots/engine/math/notation.h"
#include "plots/export/image-encoder.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    double value;
} constants[] = {{"1-1/e", 1 - 1 / G_E}, {"z(0.975)", 1.959964}};

typedef struct {
    double value;
    double unit; /* of its last digit */
} Quote;

typedef struct {
    const EbDocument *document;
    const GPtrArray *moments;
    guint step;
} Context;

/* The numbers in “.632+”, “+1” and “sd[1]” are parts of names. */
static GArray *find_quotes(const char *text)
{
    g_autoptr(GRegex) number =
        g_regex_new("(?<![\\w.+[])([−-]?)(\\d+(?:,\\d{3})*)(\\.\\d+)?(%?)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GArray *quotes = g_array_new(FALSE, FALSE, sizeof(Quote));

    for (g_regex_match(number, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(match);
        g_autoptr(GString) digits = g_string_append(g_string_new(parts[2]), parts[3]);
        g_string_replace(digits, ",", "", 0);
        const double scale = *parts[4] != '\0' ? 0.01 : 1;
        const Quote quote = {(*parts[1] != '\0' ? -1 : 1) * scale *
                                 g_ascii_strtod(digits->str, NULL),
                             scale * pow(10, 1 - fmax((double)strlen(parts[3]), 1))};
        g_array_append_val(quotes, quote);
    }
    return quotes;
}

static gboolean agrees(Quote quote, double value)
{
    return fabs(quote.value - value) <= 0.5001 * quote.unit;
}

static gboolean option_has(const EbOptions *options, const char *name, Quote quote)
{
    guint index = 0;
    g_assert_true(eb_options_find(options, name, &index));
    g_autoptr(GArray) numbers = find_quotes(eb_options_text(options, index));
    gboolean is_found = FALSE;
    for (guint i = 0; i < numbers->len; i++)
        is_found |= fabs(g_array_index(numbers, Quote, i).value - quote.value) < 1e-12;
    return is_found;
}

static gboolean table_has(const EbTable *table, Quote quote)
{
    gboolean is_found = FALSE;
    for (guint i = 0; i < table->columns->len; i++)
        for (gsize row = 0; row < table->n_rows; row++)
            is_found |= eb_table_column(table, i)->values[row] == quote.value;
    return is_found;
}

static gboolean is_backed(const Context *context, const char *source, Quote quote)
{
    const EbMoment *moment = context->moments->pdata[context->step];
    const EbWorkspace *workspace = eb_document_step(context->document, context->step)->workspace;
    for (gsize i = 0; i < G_N_ELEMENTS(constants); i++)
        if (g_str_equal(source, constants[i].name))
            return agrees(quote, constants[i].value);
    if (g_str_equal(source, "data"))
        return table_has(workspace->table, quote);
    if (g_str_has_prefix(source, "option:"))
        return option_has(moment->options, strchr(source, ':') + 1, quote);
    if (g_str_has_prefix(source, "shaping:"))
        return option_has(workspace->shaping, strchr(source, ':') + 1, quote);

    g_auto(GStrv) parts = g_strsplit(source, "@", 2);
    if (parts[1] != NULL)
        moment = context->moments->pdata[g_ascii_strtoull(parts[1], NULL, 10) - 1];
    /* A count of thousands of iterations is quoted in hundreds. */
    quote.unit = g_str_equal(source, "iterations") && quote.value > 1000 ? 100 : quote.unit;
    return agrees(quote, test_value(moment, parts[0]));
}

static char **find_sources(const char *lesson, guint step)
{
    g_autofree char *text = NULL;
    g_autofree char *key = g_strdup_printf("%s\t%u\t", lesson, step + 1);
    g_assert_true(g_file_get_contents(TEST_SOURCE_ROOT "/tests/fixtures/lesson-quotes.tsv", &text,
                                      NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line != NULL; line++)
        if (g_str_has_prefix(*line, key))
            return g_strsplit(*line + strlen(key), "\t", -1);
    return g_new0(char *, 1);
}

/* Checks the numbers and the formulas of a step, and returns the words between them. */
static char *check_pieces(const EbStep *step, const EbMoment *moment)
{
    GString *words = g_string_new(NULL);
    for (EbStepText text = 0; text < EB_STEP_HIGHLIGHT; text++) {
        g_autoptr(GArray) pieces = eb_caption_fill(eb_step_words(step, text), moment);
        for (guint i = 0; i < pieces->len; i++) {
            const EbCaptionPiece *piece = &g_array_index(pieces, EbCaptionPiece, i);
            g_autoptr(EbMathNode) row = eb_notation_parse(piece->text);
            if (piece->kind == EB_CAPTION_WORDS)
                g_string_append_printf(words, "%s ", piece->text);
            else if (strstr(piece->text, EB_CAPTION_LACKING) != NULL ||
                     strstr(piece->text, EB_CAPTION_AWAITED) != NULL ||
                     (piece->kind == EB_CAPTION_NOTATION && row == NULL))
                g_test_fail_printf("“%s” is unsound in: %s", piece->text, step->script.texts[text]);
        }
    }
    g_assert_null(strpbrk(words->str, "${"));
    return g_string_free(words, FALSE);
}

static void check_quotes(const Context *context, const char *lesson)
{
    const EbStep *step = eb_document_step(context->document, context->step);
    g_autofree char *words = check_pieces(step, context->moments->pdata[context->step]);
    g_autoptr(GArray) quotes = find_quotes(words);
    g_auto(GStrv) sources = find_sources(lesson, context->step);

    g_test_message("%s", words);
    g_assert_cmpuint(quotes->len, ==, g_strv_length(sources));
    for (guint i = 0; i < quotes->len; i++)
        if (!is_backed(context, sources[i], g_array_index(quotes, Quote, i)))
            g_test_fail_printf("In step %u, number %u is not %s", context->step + 1, i + 1,
                               sources[i]);
}

static void check_controls(const EbStep *step, const EbOptions *options)
{
    for (const char *const *name = step->script.controls; *name != NULL; name++) {
        guint index = 0;
        g_assert_true(eb_options_find(options, *name, &index) &&
                      eb_options_applies(options, index));
    }
}

static EbMoment *run_and_draw(const EbStep *step)
{
    const EbWorkspace *workspace = step->workspace;
    const char *highlight = eb_step_words(step, EB_STEP_HIGHLIGHT);
    const EbPageState *page = eb_workspace_find_page(workspace, workspace->page);
    const EbArrangement arrangement = eb_page_arrangement(page, page->options);
    g_autoptr(GError) error = NULL;
    EbMoment *moment = eb_workspace_run(workspace, eb_arrangement_needs(&arrangement), &error);
    g_assert_no_error(error);

    const EbExport export = {NULL, eb_page_arrangement(page, moment->options), 1024, 600,
                             &eb_theme_light};
    g_autoptr(EbLayout) layout = eb_export_layout(moment, &export);
    for (guint i = 0; page->plots != NULL && page->plots[i] != NULL; i++)
        g_assert_cmpstr(export.arrangement.plots[i]->name, ==, page->plots[i]);
    g_assert_cmpuint(layout->figures->len, ==, export.arrangement.n_plots);
    if (*highlight != '\0' && !eb_layout_highlight(layout, highlight))
        g_test_fail_printf("There is no “%s” to highlight", highlight);
    check_controls(step, moment->options);
    return moment;
}

static void test_lesson(gconstpointer path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(EbSource) source = eb_source_new_for_file(file);
    g_autoptr(EbDocument) document = eb_document_read(source, NULL, NULL);
    g_autoptr(GPtrArray) moments = g_ptr_array_new_with_free_func((GDestroyNotify)eb_moment_unref);

    g_assert_cmpuint(document->steps->len, >=, 3);
    for (guint i = 0; i < document->steps->len; i++)
        g_ptr_array_add(moments, run_and_draw(eb_document_step(document, i)));
    for (guint i = 0; i < document->steps->len; i++)
        check_quotes(&(Context){document, moments, i}, strrchr(g_test_get_path(), '/') + 1);
}

/* A lesson's file is named like 03-moths.emboot. */
static void add_gallery(const char *shelf)
{
    g_autofree char *folder = g_build_filename(TEST_SOURCE_ROOT, "data", "lessons", shelf, NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *file = NULL; (file = g_dir_read_name(listing)) != NULL;) {
        const char *name = strchr(file, '-') + 1;
        g_autofree char *test = g_strdup_printf("/lessons/%.*s", (int)strcspn(name, "."), name);
        g_test_add_data_func_full(test, g_build_filename(folder, file, NULL), test_lesson, g_free);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    add_gallery("em");
    add_gallery("bootstrap");
    g_test_add_data_func("/lessons/format-1-nine-points",
                         TEST_SOURCE_ROOT "/tests/fixtures/format-1-nine-points.emboot",
                         test_lesson);
    g_test_add_data_func("/lessons/format-1-ratio-bias",
                         TEST_SOURCE_ROOT "/tests/fixtures/format-1-ratio-bias.emboot",
                         test_lesson);
    return g_test_run();
}
