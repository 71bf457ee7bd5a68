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

static void answer(const char *reply)
{
    robot_press(robot_dialog(), reply);
    robot_wait_until(robot_dialog() == NULL || EB_IS_EXPORT_DIALOG(robot_dialog()));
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
    robot_activate(window, "win.export-plot::responsibilities");
    answer("As on _Screen");
    GtkWindow *dialog = robot_toplevel(EB_TYPE_EXPORT_DIALOG);
    robot_pick(dialog, "Format", "SVG");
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

/* With a `reply`, it expects to be asked which result to copy. */
static char *copy_answering(EbWindow *window, const char *action, const char *reply)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));
    gdk_clipboard_set_content(clipboard, NULL);
    robot_activate(window, action);
    if (reply != NULL)
        answer(reply);
    robot_wait_until(gdk_clipboard_get_content(clipboard) != NULL);
    return robot_read_clipboard();
}

static char *copy(EbWindow *window, const char *action)
{
    return copy_answering(window, action, NULL);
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

static EbWindow *pause_early(void)
{
    EbWindow *window = robot_open_example("win.open-example::incomes");
    eb_player_seek(eb_live_plots_wake_player(eb_window_plots(window)), 5);
    robot_settle(window);
    return window;
}

static void test_partial_copy_is_a_choice(void)
{
    static const char *const actions[] = {"win.copy-results", "win.copy-table('errors.md')",
                                          "win.copy-table('.tex')"};
    EbWindow *window = pause_early();
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autofree char *partial = copy_answering(window, actions[i], "As on _Screen");
        assert_contains(partial, "Partial result: 5 of 10,000");
    }

    g_autofree char *finished = copy_answering(window, "win.copy-results", "_Finished Result");
    g_autofree char *unasked = copy(window, "win.copy-results");
    g_assert_null(strstr(finished, "Partial"));
    assert_contains(finished, "The estimate is");
    g_assert_cmpstr(finished, ==, unasked);
    robot_close_window(window);
}

static void test_every_way_out_asks(void)
{
    static const char *const actions[] = {"win.export", "win.export-plot::histogram",
                                          "win.copy-plot::histogram", "win.export-report",
                                          "win.export-replicates"};
    EbWindow *window = pause_early();
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        robot_activate(window, actions[i]);
        g_assert_true(robot_sees(robot_dialog(), "This Result Is Not Finished"));
        answer("_Cancel");
        g_assert_null(robot_dialog());
    }
    robot_close_window(window);
}

static void test_partial_files_say_so(void)
{
    g_autofree char *path = test_scratch_path("few");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = pause_early();
    eb_window_save_results(window, "replicates", file);
    eb_window_save_report(window, file);
    robot_activate(window, "win.export-plot::histogram");
    answer("As on _Screen");
    GtkWindow *dialog = robot_toplevel(EB_TYPE_EXPORT_DIALOG);
    robot_pick(dialog, "Format", "SVG");
    robot_unfold(dialog, "Titles and ranges");
    robot_pick(dialog, "Heading", "Left out");
    save(dialog, "few");
    robot_wait_until(exists("few.csv") && exists("few.html"));

    for (const char *const *name = SETTINGS("few.csv", "few.html", "few.svg"); *name != NULL;
         name++) {
        g_autofree char *text = read_scratch(*name);
        assert_contains(text, "5 of 10,000");
    }
    robot_close_window(window);
}

static void test_stopped_work_is_finished_first(void)
{
    g_autofree char *path = robot_write_draws(20000);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_activate(window, "win.page::bootstrap");
    robot_type(window, "Replicates", "1000000");
    robot_wait_until(eb_live_plots_moment(eb_window_plots(window)) != NULL);
    robot_wait_for_progress(window);
    robot_activate(window, "win.stop");
    g_assert_cmpint(robot_settle(window)->record->state, ==, EB_RECORD_STOPPED);
    g_autofree char *stopped = copy_answering(window, "win.copy-table('.md')", "As on _Screen");
    assert_contains(stopped, "Partial result");

    robot_activate(window, "win.copy-results");
    answer("_Finished Result");
    robot_wait_for_progress(window);
    robot_activate(window, "win.stop");
    robot_wait_until(robot_sees(window, "nothing was copied"));
    robot_close_window(window);
}

static char *export_fit(EbWindow *window, const char *stem)
{
    g_autofree char *name = g_strconcat(stem, ".svg", NULL);
    save(open_dialog(window, "win.export-plot::fit", "SVG"), stem);
    return read_scratch(name);
}

static void test_titles_are_kept(void)
{
    g_autofree char *path = test_scratch_path("titled.emboot");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = robot_open_example("win.open-example::nine");
    GtkWindow *dialog = open_dialog(window, "win.export-plot::fit", "SVG");
    robot_unfold(dialog, "Titles and ranges");
    robot_type(dialog, "X label", "Furlongs");
    robot_type(dialog, "Title", "Second thoughts");
    robot_pick(dialog, "What to export", "Every plot, one by one");
    save(dialog, "each");
    g_autofree char *each = read_scratch("each-fit.svg");
    g_autofree char *other = read_scratch("each-q.svg");
    assert_contains(each, "Second thoughts");
    g_assert_null(strstr(other, "Second thoughts"));

    robot_activate(window, "win.undo");
    robot_settle(window);
    g_autofree char *undone = export_fit(window, "undone");
    g_assert_null(strstr(undone, "Second thoughts"));
    eb_window_save(window, file);
    robot_wait_until(exists("titled.emboot"));
    robot_close_window(window);

    window = robot_open_window();
    robot_open(window, path);
    robot_settle(window);
    g_autofree char *reopened = export_fit(window, "reopened");
    assert_contains(reopened, "Furlongs");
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
    g_test_add_func("/sharing/partial/copy", test_partial_copy_is_a_choice);
    g_test_add_func("/sharing/partial/asks", test_every_way_out_asks);
    g_test_add_func("/sharing/partial/files", test_partial_files_say_so);
    g_test_add_func("/sharing/partial/stopped", test_stopped_work_is_finished_first);
    g_test_add_func("/sharing/titles", test_titles_are_kept);
    return g_test_run();
}
