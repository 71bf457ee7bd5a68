#include "plots/engine/render.h"
#include "plots/export/image-files.h"
#include "tests/support/support.h"

static char *export_fit(const char *name, const EbTheme *theme, double position)
{
    g_autoptr(EbTable) table = test_table("a<b & c\n1\n2\n3\n11\n12\n13\n");
    g_autoptr(EbMoment) end = test_analyse("em", table, NO_SETTINGS);
    g_autoptr(EbMoment) moment = eb_moment_new(end->record, NULL, position, NULL, NULL);
    const EbExport export = {eb_plot_nth(end->record->analysis, 0), {{0}}, 901, 503, theme, TRUE};
    char *path = test_scratch_path(name);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GError) error = NULL;

    eb_export_save(moment, &export, &(EbDestination){file}, &error);
    g_assert_no_error(error);
    return path;
}

static guint count_pixels(cairo_surface_t *image, guint32 colour)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    guint count = 0;
    for (int i = 0; i < 901 * 503; i++)
        count += pixels[i] == colour;
    return count;
}

static void test_png(void)
{
    g_autofree char *light_path = export_fit("light.png", &eb_theme_light, INFINITY);
    g_autoptr(cairo_surface_t) light = cairo_image_surface_create_from_png(light_path);
    g_assert_cmpint(cairo_image_surface_get_width(light), ==, 901);
    g_assert_cmpint(cairo_image_surface_get_height(light), ==, 503);
    g_assert_cmpuint(count_pixels(light, 0xffffffff), >, 901 * 503 / 2);
    /* Okabe and Ito's blue and vermilion. */
    g_assert_cmpuint(count_pixels(light, 0xff0072b2), >, 100);
    g_assert_cmpuint(count_pixels(light, 0xffd55e00), >, 100);

    g_autofree char *dark_path = export_fit("dark.PNG", &eb_theme_dark, INFINITY);
    g_autoptr(cairo_surface_t) dark = cairo_image_surface_create_from_png(dark_path);
    g_assert_cmpuint(count_pixels(dark, 0xff1e1e1e), >, 901 * 503 / 2);
}

static void test_svg(void)
{
    g_autofree char *path = export_fit("fit.svg", &eb_theme_light, 3);
    g_autofree char *svg = NULL;
    g_assert_true(g_file_get_contents(path, &svg, NULL, NULL));
    assert_contains(svg, "width=\"901px\" height=\"503px\"");
    assert_contains(svg, ">a&lt;b &amp; c</text>");
    assert_contains(svg, "Iteration 2 of");

    const GMarkupParser parser = {NULL};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, NULL, NULL);
    g_assert_true(g_markup_parse_context_parse(context, svg, -1, NULL));
    g_assert_true(g_markup_parse_context_end_parse(context, NULL));
}

static void test_pdf(void)
{
    g_autofree char *path = export_fit("fit.pdf", &eb_theme_light, INFINITY);
    g_autofree char *pdf = NULL;
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &pdf, &length, NULL));
    g_assert_true(g_str_has_prefix(pdf, "%PDF-"));
    assert_contains(pdf + length - 8, "%%EOF");
}

static void test_refusal_leaves_the_old_file(void)
{
    g_autoptr(EbTable) table = test_example("nine");
    g_autoptr(EbMoment) moment = test_analyse("em", table, NO_SETTINGS);
    const EbExport export = {NULL, eb_arrangement_usual(moment->record->analysis), 20000, 500,
                             &eb_theme_light};
    g_autofree char *path = test_write_scratch("old.png", "old", -1);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GError) error = NULL;
    g_autofree char *content = NULL;

    g_assert_false(eb_export_save(moment, &export, &(EbDestination){file}, &error));
    assert_contains(error->message, "16,384");
    g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
    g_assert_cmpstr(content, ==, "old");
}

/* Its lines in turn, parted by spaces. */
static char *read_layout(const EbLayout *layout)
{
    GString *words = g_string_new(NULL);
    for (guint i = 0; i < layout->texts->len; i++)
        g_string_append_printf(words, "%s ", g_array_index(layout->texts, EbText, i).text);
    return g_string_free(words, FALSE);
}

static void check_warnings(const EbMoment *moment, const EbExport *export)
{
    g_autoptr(EbLayout) layout = eb_export_layout(moment, export);
    g_autofree char *words = read_layout(layout);
    for (guint i = 0; i < moment->report->warnings->len; i++)
        assert_contains(words, g_array_index(moment->report->warnings, EbWarning, i).message);
    if (export->plot == NULL)
        assert_contains(words, moment->report->detail);
    g_assert_cmpfloat(g_array_index(layout->panels, EbPlacedPanel, 0).frame.height, >,
                      0.2 * layout->height);
}

static void test_warnings_travel(void)
{
    static const guint sizes[][2] = {{100, 100}, {1600, 1000}, {400, 1200}, {2000, 500}};
    g_autoptr(EbTable) table = test_example("mcycle");
    g_autoptr(EbMoment) moment =
        test_analyse("regression", table,
                     SETTINGS("knots", "25", "scheme", "residual", "quantity", "sigma",
                              "replicates", "20", "bands", "classical,percentile"));
    const EbAnalysis *analysis = moment->record->analysis;
    g_assert_cmpuint(moment->report->warnings->len, >, 3);

    for (gsize i = 0; i < 4 * G_N_ELEMENTS(sizes); i++)
        check_warnings(moment, &(EbExport){i % 2 == 0 ? eb_plot_nth(analysis, 0) : NULL,
                                           eb_arrangement_usual(analysis), sizes[i / 4][0],
                                           sizes[i / 4][1], &eb_theme_light, i % 4 < 2});
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/export/png", test_png);
    g_test_add_func("/export/svg", test_svg);
    g_test_add_func("/export/pdf", test_pdf);
    g_test_add_func("/export/refusal", test_refusal_leaves_the_old_file);
    g_test_add_func("/export/warnings", test_warnings_travel);
    return g_test_run();
}
