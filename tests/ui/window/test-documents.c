/* Saving, undoing and recovering work, in the real window. */
#include "tests/support/robot.h"

#include <glib/gstdio.h>
#include <signal.h>

static gboolean is_marked_unsaved(EbWindow *window)
{
    return g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "•");
}

static double settled_value(EbWindow *window, const char *name)
{
    robot_settle(window);
    if (eb_live_plots_state(eb_window_plots(window)).is_playing)
        robot_activate(window, "win.to-end");
    return test_value(robot_settle(window), name);
}

/* It ends on the Bootstrap page, with the median of 1, 2, 3 and 10. */
static EbWindow *do_some_work(void)
{
    g_autofree char *path = test_write_scratch("work.csv", "x\n1\n2\n3\n10\n500\n", -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_type(window, "Filter", "x < 100");
    robot_activate(window, "win.page::em");
    robot_type(window, "Components", "1");
    robot_activate(window, "win.page::bootstrap");
    robot_pick(window, "Statistic", "Median");
    robot_type(window, "Replicates", "300");
    return window;
}

static void assert_work_is_whole(EbWindow *window)
{
    robot_wait_until(eb_window_plots(window) != NULL);
    g_assert_cmpfloat(settled_value(window, "statistic"), ==, 2.5);
    robot_activate(window, "win.page::em");
    assert_near(settled_value(window, "mean[1]"), 4, 1e-12);
}

static void save(EbWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    eb_window_save(window, file);
}

static void test_save_and_reopen(void)
{
    g_autofree char *path = test_scratch_path("work.emboot");
    EbWindow *window = do_some_work();
    g_assert_true(g_file_delete(eb_dataset_file(eb_window_dataset(window)), NULL, NULL));
    robot_wait_until(robot_sees(window, "moved or deleted"));
    robot_pick(window, "Plot 1", "Influence");
    robot_press(window, "Fill the page with “Influence”");
    robot_activate(window, "win.to-end");
    const double error = settled_value(window, "statistic.se.bootstrap");

    robot_answer_closing(window, "_Cancel");
    save(window, "/no-such-folder/work");
    robot_wait_until(robot_sees(window, "no-such-folder"));
    g_assert_true(is_marked_unsaved(window));
    save(window, path);
    robot_wait_until(!is_marked_unsaved(window));
    robot_close_window(window);

    window = robot_open_window();
    robot_open(window, path);
    g_assert_cmpfloat(settled_value(window, "statistic.se.bootstrap"), ==, error);
    const EbArrangement sheet =
        eb_plot_grid_arrangement(eb_live_plots_grid(eb_window_plots(window)));
    g_assert_cmpuint(sheet.n_plots, ==, 1);
    g_assert_cmpstr(sheet.plots[0]->name, ==, "influence");
    assert_work_is_whole(window);
    g_assert_false(is_marked_unsaved(window));

    robot_type(window, "Components", "2");
    robot_answer_closing(window, "_Save");
    robot_wait_until(robot_toplevel(EB_TYPE_WINDOW) == NULL);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    assert_contains(text, "\"components\" : \"2\"");
}

static gboolean holds(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part) != NULL;
}

static void answer(const char *reply)
{
    robot_wait_until(robot_dialog() != NULL);
    robot_press(robot_dialog(), reply);
    robot_wait_until(robot_dialog() == NULL);
}

static void save_and_wait(EbWindow *window, const char *path)
{
    save(window, path);
    robot_wait_until(!is_marked_unsaved(window));
}

static void test_changes_on_disk_are_not_overwritten_unasked(void)
{
    g_autofree char *path = test_scratch_path("shared.emboot");
    EbWindow *first = do_some_work();
    save_and_wait(first, path);
    EbWindow *second = robot_open_window();
    robot_open(second, path);
    robot_type(second, "Replicates", "4321");
    save_and_wait(second, path);
    robot_type(second, "Replicates", "54321");
    save_and_wait(second, path);
    robot_close_window(second);

    robot_wait_until(robot_sees(first, "shared.emboot has changed"));
    g_assert_true(is_marked_unsaved(first));
    robot_activate(first, "win.save");
    answer("_Cancel");
    g_assert_true(holds(path, "\"54321\"") && is_marked_unsaved(first));

    gtk_window_close(GTK_WINDOW(first));
    robot_press(robot_dialog(), "_Save");
    robot_wait_until(robot_dialog() != NULL && robot_sees(robot_dialog(), "Overwrite the Changes"));
    answer("_Overwrite");
    robot_wait_until(robot_toplevel(EB_TYPE_WINDOW) == NULL);
    g_assert_true(holds(path, "\"300\""));
}

static void test_files_that_go_are_noticed(void)
{
    g_autofree char *data = test_write_scratch("brief.csv", "x\n1\n2\n4\n", -1);
    g_autofree char *document = test_scratch_path("brief.emboot");
    EbWindow *window = robot_open_window();
    robot_open(window, data);
    g_assert_false(is_marked_unsaved(window));

    g_assert_cmpint(g_remove(data), ==, 0);
    robot_wait_until(robot_sees(window, "brief.csv has been moved or deleted"));
    g_assert_true(is_marked_unsaved(window));
    save_and_wait(window, document);

    g_assert_cmpint(g_remove(document), ==, 0);
    robot_wait_until(robot_sees(window, "brief.emboot has been moved or deleted"));
    g_assert_true(is_marked_unsaved(window));
    save_and_wait(window, document);
    g_assert_true(holds(document, "1 2 4"));
    robot_close_window(window);
}

static void test_newer_document_loses_nothing(void)
{
    g_autofree char *path = test_write_scratch("newer.emboot", "{\"emboot\": 999}", -1);
    EbWindow *window = do_some_work();
    robot_open(window, path);
    g_assert_true(robot_sees(window, "newer Emboot"));
    assert_work_is_whole(window);
    robot_close_window(window);
}

static void test_work_set_aside_is_not_forgotten(void)
{
    EbWindow *window = do_some_work();
    robot_activate(window, "win.open-example::nine");
    robot_answer_closing(window, "_Show It");
    robot_wait_until(is_marked_unsaved(window));
    assert_work_is_whole(window);
    robot_close_window(window);
}

static void test_undo_across_pages(void)
{
    EbWindow *window = do_some_work();
    robot_activate(window, "win.undo");
    robot_activate(window, "win.undo");
    g_assert_cmpfloat(settled_value(window, "statistic"), ==, 4);

    robot_activate(window, "win.undo");
    g_assert_cmpstr(eb_live_plots_analysis(eb_window_plots(window))->name, ==, "em");
    robot_activate(window, "win.undo");
    g_assert_cmpuint(eb_dataset_table(eb_window_dataset(window))->n_rows, ==, 5);
    g_assert_false(is_marked_unsaved(window));

    while (g_action_group_get_action_enabled(G_ACTION_GROUP(window), "redo"))
        robot_activate(window, "win.redo");
    assert_work_is_whole(window);
    robot_close_window(window);
}

static void test_a_drag_is_undone_at_once(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    const double y = 4.0 / 9 / sqrt(2 * G_PI * 0.13);
    robot_point_into_panel(window, 0, 0, 0.6, y);
    robot_wait_until(robot_sees(window, "Drag to move component 1"));
    robot_xdotool("mousedown", "1");
    for (int i = 1; i <= 3; i++) {
        robot_point_into_panel(window, 0, 0, 0.6 + 0.3 * i, y);
        robot_wait_until(test_value(eb_live_plots_moment(eb_window_plots(window)), "mean[1]") >
                         0.5 + 0.3 * i);
    }
    robot_xdotool("mouseup", "1");
    robot_wait_until(eb_live_plots_moment(eb_window_plots(window))->position > 0);
    g_assert_true(robot_sees(window, "Manual"));

    robot_press_key(window, "ctrl+z");
    robot_wait_until(!robot_sees(window, "Manual"));
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "undo"));
    robot_press_key(window, "ctrl+shift+z");
    robot_wait_until(robot_sees(window, "Manual"));
    robot_close_window(window);
}

/* Whether a copy for recovery holds `part`. */
static gboolean is_kept(const char *part)
{
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "emboot", "recovery", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *text = NULL;
        if (g_str_has_suffix(name, ".emboot") && g_file_get_contents(path, &text, NULL, NULL) &&
            strstr(text, part) != NULL)
            return TRUE;
    }
    return FALSE;
}

static void test_recovery_after_a_kill(void)
{
    if (g_test_subprocess()) {
        do_some_work();
        robot_wait_until(is_kept("\"300\""));
        test_remove_scratch();
        g_assert_cmpint(raise(SIGKILL), ==, 0);
    }
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_failed();
    g_assert_true(is_kept("\"300\""));

    EbWindow *window = robot_open_window();
    robot_press(window, "Recover");
    assert_work_is_whole(window);
    g_assert_true(is_marked_unsaved(window) && is_kept("median"));
    robot_answer_closing(window, "_Discard");
    robot_wait_until(!is_kept("median"));
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/documents/save", test_save_and_reopen);
    g_test_add_func("/documents/changed-on-disk", test_changes_on_disk_are_not_overwritten_unasked);
    g_test_add_func("/documents/gone", test_files_that_go_are_noticed);
    g_test_add_func("/documents/newer", test_newer_document_loses_nothing);
    g_test_add_func("/documents/set-aside", test_work_set_aside_is_not_forgotten);
    g_test_add_func("/documents/undo", test_undo_across_pages);
    g_test_add_func("/documents/undo-drag", test_a_drag_is_undone_at_once);
    g_test_add_func("/documents/recovery", test_recovery_after_a_kill);
    return g_test_run();
}
