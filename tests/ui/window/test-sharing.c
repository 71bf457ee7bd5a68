/* Each way of taking plots and numbers out of the real window. */
#include "tests/support/robot.h"
#include "ui/dialogs/export-dialog.h"

/* A name that means something to HTML, Markdown and LaTeX. */
#define AWKWARD_NAME "<b>a_1 & 5%|"

static char *read_scratch(const char *name)
{
    g_autofree char *path = test_scratch_path(name);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static gboolean exists(const char *name)
{
    g_autofree char *path = test_scratch_path(name);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static GtkWindow *open_dialog(EbWindow *window, const char *action, const char *format)
{
    robot_activate(window, action);
    robot_pick(robot_toplevel(EB_TYPE_EXPORT_DIALOG), "Format", format);
    return robot_toplevel(EB_TYPE_EXPORT_DIALOG);
}

static void save(GtkWindow *dialog, const char *stem)
{
    g_autofree char *path = test_scratch_path(stem);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    eb_export_dialog_save(EB_EXPORT_DIALOG(dialog), file);
    robot_wait_until(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
}

static void test_one_plot(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    robot_press(window, "Step back");
    robot_settle(window);
    GtkWindow *dialog = open_dialog(window, "win.export-plot::responsibilities", "SVG");
    robot_type(dialog, "Pixels", "777x500");
    gtk_expander_set_expanded(
        GTK_EXPANDER(robot_find(dialog, GTK_TYPE_EXPANDER, "Titles and ranges")), TRUE);
    robot_type(dialog, "X label", AWKWARD_NAME);
    robot_type(dialog, "X range", "100:300");

    g_autoptr(GFile) nowhere = g_file_new_for_path("/no-such-folder/plot");
    eb_export_dialog_save(EB_EXPORT_DIALOG(dialog), nowhere);
    robot_wait_until(robot_sees(dialog, "no-such-folder"));

    save(dialog, "plot");
    g_autofree char *svg = read_scratch("plot.svg");
    g_assert_true(robot_sees(window, "Saved “plot.svg”"));
    assert_contains(svg, "width=\"777px\"");
    assert_contains(svg, "Iteration 8 of 8, E step");
    assert_contains(svg, ">&lt;b&gt;a_1 &amp; 5%|</text>");
    assert_contains(svg, ">200</text>");
    robot_close_window(window);
}

static void test_transparent_slide(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    GtkWindow *dialog = open_dialog(window, "win.export", "PNG");
    robot_pick(dialog, "Made for", "Slide, 16:9");
    robot_pick(dialog, "Background", "Transparent");
    save(dialog, "slide");

    g_autofree char *path = test_scratch_path("slide.png");
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1920);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 1080);
    g_assert_cmphex(*(const guint32 *)cairo_image_surface_get_data(image), ==, 0);
    cairo_surface_destroy(image);
    robot_close_window(window);
}

static guint count_pdf_pages(const char *name)
{
    g_autofree char *path = test_scratch_path(name);
    g_autofree char *pdf = NULL;
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &pdf, &length, NULL));
    for (gsize i = 0; i < length; i++)
        if (g_str_has_prefix(pdf + i, "/Count "))
            return (guint)g_ascii_strtoull(pdf + i + strlen("/Count "), NULL, 10);
    return 0;
}

static void test_every_plot_and_every_step(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    GtkWindow *dialog = open_dialog(window, "win.export", "SVG");
    robot_pick(dialog, "What to export", "Every plot, one by one");
    save(dialog, "all");
    g_assert_true(exists("all-fit.svg") && exists("all-q.svg") && exists("all-minorant.svg"));

    dialog = open_dialog(window, "win.export-plot::fit", "SVG");
    gtk_check_button_set_active(
        GTK_CHECK_BUTTON(robot_find(dialog, GTK_TYPE_CHECK_BUTTON, "A frame for every step")),
        TRUE);
    save(dialog, "frame");
    g_autofree char *frame = read_scratch("frame-003.svg");
    assert_contains(frame, "Iteration 2 of 8, E step");
    g_assert_true(exists("frame-016.svg") && !exists("frame-017.svg"));

    g_free(test_write_scratch("frame-000.svg", "old", -1));
    g_autofree char *stem = test_scratch_path("frame.svg");
    g_autoptr(GFile) file = g_file_new_for_path(stem);
    eb_export_dialog_save(EB_EXPORT_DIALOG(open_dialog(window, "win.export-plot::fit", "SVG")),
                          file);
    robot_press(dialog, "Replace");
    robot_wait_until(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
    g_autofree char *replaced = read_scratch("frame-000.svg");
    assert_contains(replaced, "<svg");

    save(open_dialog(window, "win.export-plot::fit", "PDF"), "run");
    /* A later Cairo compresses the count. */
    if (cairo_version() < CAIRO_VERSION_ENCODE(1, 17, 0))
        g_assert_cmpuint(count_pdf_pages("run.pdf"), ==, 17);
    robot_close_window(window);
}

static void test_copy_a_plot(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    robot_activate(window, "win.copy-plot::fit");
    robot_wait_until(robot_sees(window, "Copied the image"));

    g_auto(GValue) value = G_VALUE_INIT;
    g_assert_true(gdk_content_provider_get_value(
        gdk_clipboard_get_content(gtk_widget_get_clipboard(GTK_WIDGET(window))),
        g_value_init(&value, GDK_TYPE_TEXTURE), NULL));
    g_assert_cmpint(gdk_texture_get_width(g_value_get_object(&value)), ==, 1600);
    robot_close_window(window);
}

static EbWindow *open_awkward_table(void)
{
    g_autofree char *path = test_write_scratch("it's.csv", AWKWARD_NAME ",y\n1,1\n2,5\n6,2\n", -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_settle(window);
    return window;
}

static char *copy(EbWindow *window, const char *action)
{
    robot_activate(window, action);
    return robot_read_clipboard();
}

static void test_copy_tables(void)
{
    EbWindow *window = open_awkward_table();
    g_autofree char *text = copy(window, "win.copy-table('.txt')");
    g_autofree char *markdown = copy(window, "win.copy-table('.md')");
    g_autofree char *latex = copy(window, "win.copy-table('.tex')");
    assert_contains(text, "\n" AWKWARD_NAME "\t");
    assert_contains(markdown, "| \\<b\\>a\\_1 \\& 5%\\| |");
    assert_contains(latex, "\\textless{}b\\textgreater{}a\\_1 \\& 5\\%\\textbar{} & ");
    robot_close_window(window);
}

static void test_copied_command_gives_the_same(void)
{
    EbWindow *windows[] = {open_awkward_table(), robot_open_example("win.open-example::incomes")};
    for (gsize i = 0; i < G_N_ELEMENTS(windows); i++) {
        robot_activate(windows[i], "win.page::bootstrap");
        robot_type(windows[i], "Replicates", "77");
        robot_activate(windows[i], "win.to-end");
        const EbMoment *moment = robot_settle(windows[i]);
        g_autofree char *line = copy(windows[i], "win.copy-command");
        g_autofree char *script = g_strconcat("\"$EMBOOT_CLI\"", line + strlen("emboot-cli"), NULL);
        g_autofree char *out = NULL;

        g_assert_true(g_spawn_sync(NULL, (char **)SETTINGS("sh", "-c", script), NULL,
                                   G_SPAWN_SEARCH_PATH, NULL, NULL, &out, NULL, NULL, NULL));
        const EbReportTable *table = moment->report->tables->pdata[0];
        for (guint j = 0; j < table->cells->len; j++)
            assert_contains(out, g_array_index(table->cells, EbReportCell, j).text);
        assert_contains(out, moment->report->headline);
        robot_close_window(windows[i]);
    }
}

static void test_report(void)
{
    g_autofree char *path = test_scratch_path("report");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = open_awkward_table();
    robot_activate(window, "win.page::bootstrap");
    robot_settle(window);
    eb_window_save_report(window, file);
    robot_wait_until(robot_sees(window, "Saved “report.html”"));

    g_autofree char *html = read_scratch("report.html");
    assert_contains(html, "src=\"data:image/");
    assert_contains(html, "seed");
    assert_contains(html, "&lt;b&gt;a_1 &amp; 5%|");
    g_assert_null(strstr(html, "<b>a_1"));
    g_assert_null(strstr(html, "http"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/sharing/plot", test_one_plot);
    g_test_add_func("/sharing/slide", test_transparent_slide);
    g_test_add_func("/sharing/many", test_every_plot_and_every_step);
    g_test_add_func("/sharing/copy-plot", test_copy_a_plot);
    g_test_add_func("/sharing/copy-tables", test_copy_tables);
    g_test_add_func("/sharing/command", test_copied_command_gives_the_same);
    g_test_add_func("/sharing/report", test_report);
    return g_test_run();
}
