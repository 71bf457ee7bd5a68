/* Shaping data in the real window. */
#include "tests/support/robot.h"
#include "ui/dialogs/new-column-dialog.h"

static const char source[] = "x,g\n1,a\n2,b\n3,a\n100,b\n";

static void assert_table(EbWindow *window, const char *wanted)
{
    EbDataset *dataset = eb_window_dataset(window);
    robot_wait_until(eb_dataset_table(dataset) != NULL &&
                     eb_dataset_progress(dataset).name == NULL);
    g_autofree char *csv = test_csv(eb_dataset_table(dataset));
    g_assert_cmpstr(csv, ==, wanted);
}

static EbWindow *open_text(const char *text)
{
    g_autofree char *path = test_write_scratch("table.csv", text, -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_settle(window);
    return window;
}

static void discard_window(EbWindow *window)
{
    gpointer alive = window;
    g_object_add_weak_pointer(G_OBJECT(window), &alive);
    robot_answer_closing(window, "_Discard");
    robot_wait_until(alive == NULL);
}

static void test_edit_exclude_and_undo(void)
{
    EbWindow *window = open_text(source);
    robot_type_in_cell(window, (EbPlace){3, 0}, "6");
    robot_type_in_cell(window, (EbPlace){0, 1}, "c");
    assert_table(window, "x,g\n1,c\n2,b\n3,a\n6,b\n");

    robot_activate(window, "win.page::bootstrap");
    robot_activate(window, "win.to-end");
    robot_wait_until(robot_sees(window, "2 cells are edited"));
    g_assert_cmpfloat(test_value(eb_live_plots_moment(eb_window_plots(window)), "statistic"), ==,
                      3);

    robot_activate(window, "win.page::data");
    robot_press(window, "Exclude Row");
    assert_table(window, "x,g\n2,b\n3,a\n6,b\n");
    robot_type_in_cell(window, (EbPlace){1, 0}, "many");
    robot_wait_until(robot_sees(window, "holds numbers"));

    robot_activate(window, "win.undo");
    robot_activate(window, "win.undo");
    assert_table(window, source);
    robot_close_window(window);
}

static void test_filter_derive_and_save(void)
{
    EbWindow *window = open_text(source);
    robot_type(window, "Filter", "x > 1000");
    robot_wait_until(robot_sees(window, "leaves no rows"));
    robot_settle(window);
    robot_type(window, "Filter", "g == \"b\"");
    assert_table(window, "x,g\n2,b\n100,b\n");
    robot_type_in_cell(window, (EbPlace){1, 0}, "4");
    assert_table(window, "x,g\n2,b\n4,b\n");

    robot_press(window, "Add Column…");
    GtkWindow *dialog = robot_toplevel(EB_TYPE_NEW_COLUMN_DIALOG);
    robot_type(dialog, "Formula", "z * 2");
    robot_press(dialog, "Add");
    robot_wait_until(robot_sees(dialog, "no column “z”"));
    robot_type(dialog, "Formula", "x * 2");
    robot_press(dialog, "Add");
    assert_table(window, "x,g,new\n2,b,4\n4,b,8\n");

    g_autofree char *path = test_scratch_path("saved.csv");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *saved = NULL;
    eb_window_save_table(window, file);
    robot_wait_until(robot_sees(window, "Saved"));
    g_assert_true(g_file_get_contents(path, &saved, NULL, NULL));
    g_assert_cmpstr(saved, ==, "x,g,new\n2,b,4\n4,b,8\n");

    g_autoptr(GFile) original = g_object_ref(eb_dataset_file(eb_window_dataset(window)));
    g_autofree char *content = NULL;
    eb_window_save_table(window, original);
    robot_wait_until(robot_sees(window, "never writes"));
    g_assert_true(g_file_load_contents(original, NULL, &content, NULL, NULL, NULL));
    g_assert_cmpstr(content, ==, source);
    robot_close_window(window);
}

static void test_type_paste_and_simulate(void)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, "win.new-table");
    robot_type_in_cell(window, (EbPlace){0, 0}, "1.5");
    assert_table(window, "x\n1.5\n");
    robot_type_in_cell(window, (EbPlace){1, 0}, "−2");
    assert_table(window, "x\n1.5\n-2\n");

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)),
                           "a\tb\r\n1,5\t2\r\n2,5\t3\r\n");
    robot_activate(window, "win.paste");
    robot_wait_until(robot_sees(window, "not saved"));
    assert_table(window, "a,b\n1.5,2\n2.5,3\n");
    robot_activate(window, "win.undo");
    assert_table(window, "x\n1.5\n-2\n");

    robot_activate(window, "win.simulate");
    GtkWindow *dialog = robot_toplevel(EB_TYPE_NEW_COLUMN_DIALOG);
    robot_pick(dialog, "Distribution", "Mixture");
    robot_type(dialog, "Rows", "20,000");
    robot_press(dialog, "Simulate");
    robot_wait_until(robot_sees(window, "20,000 rows and 1 column"));
    assert_near(test_value(robot_settle(window), "x.mean"), 1.2, 0.04);
    discard_window(window);
}

static void test_override_and_reload(void)
{
    EbWindow *window = open_text("id\tv\na\t1,250\nb\t2,500\n");
    g_assert_true(robot_sees(window, "could mean"));
    gtk_expander_set_expanded(GTK_EXPANDER(robot_find(window, GTK_TYPE_EXPANDER, "Reading")), TRUE);
    robot_pick(window, "Decimal mark", "Comma");
    assert_table(window, "id,v\na,1.25\nb,2.5\n");

    g_free(test_write_scratch("table.csv", "id\tv\na\t7,000\n", -1));
    robot_press(window, "Reload");
    assert_table(window, "id,v\na,7\n");

    robot_open(window, TEST_SOURCE_ROOT "/tests/files/book.xlsx");
    robot_pick(window, "Sheet", "Long");
    robot_wait_until(robot_sees(window, "600 rows"));
    robot_close_window(window);
}

static void test_reload_of_a_shorter_file(void)
{
    EbWindow *window = open_text(source);
    robot_type_in_cell(window, (EbPlace){0, 0}, "5");
    robot_type_in_cell(window, (EbPlace){3, 0}, "6");
    assert_table(window, "x,g\n5,a\n2,b\n3,a\n6,b\n");
    g_free(test_write_scratch("table.csv", "x,g\n1,a\n2,b\n", -1));
    robot_activate(window, "win.reload");
    assert_table(window, "x,g\n5,a\n2,b\n");
    robot_wait_until(robot_sees(window, "dropped"));
    robot_answer_closing(window, "_Cancel");
    assert_table(window, "x,g\n5,a\n2,b\n");
    discard_window(window);
}

static void test_paste_offers_undo(void)
{
    EbWindow *window = open_text(source);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), "a\n8\n");
    robot_activate(window, "win.paste");
    robot_wait_until(robot_sees(window, "replaced the table"));
    robot_activate(window, "win.undo");
    assert_table(window, source);
    robot_wait_until(!robot_sees(window, "replaced the table"));
    robot_close_window(window);
}

static void test_keys_in_a_cell(void)
{
    EbWindow *window = open_text("x\n1\n2\n");
    EbTableView *view = robot_find_table(GTK_WIDGET(window));
    robot_point_at(GTK_WIDGET(view), 100, 300);
    eb_table_view_edit(view, NULL);
    robot_xdotool("key", "ctrl+z");
    robot_xdotool("key", "Tab");
    robot_wait_until(eb_table_view_cursor(view).row == 1);
    assert_table(window, "x\n1\n2\n");
    robot_close_window(window);
}

static void wait_for_frames(EbWindow *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    const gint64 last = gdk_frame_clock_get_frame_counter(clock) + 3;
    gdk_frame_clock_begin_updating(clock);
    robot_wait_until(eb_dataset_progress(eb_window_dataset(window)).name == NULL &&
                     gdk_frame_clock_get_frame_counter(clock) > last);
    gdk_frame_clock_end_updating(clock);
}

static void click(EbWindow *window, GtkWidget *widget, double x, double y)
{
    robot_point_at(widget, x, y);
    robot_xdotool("click", "1");
    wait_for_frames(window);
}

/* GTK warns, and so fails the test, if restyling a row queues a resize during the layout. */
static void test_restyled_cells_are_drawn(void)
{
    EbWindow *window = robot_open_window();
    for (guint n_rows = 150; n_rows > 0; n_rows -= 50) {
        g_autoptr(GString) text = g_string_new("a,b,c,d,e,f,g,h\n");
        for (guint row = 0; row < n_rows; row++)
            g_string_append_printf(text, "p,q,%u,4,5,6,7,%u\n", row % 7, row % 5);
        g_autofree char *path = test_write_scratch("table.csv", text->str, -1);
        robot_open(window, path);
        robot_settle(window);
        wait_for_frames(window);
        click(window, GTK_WIDGET(robot_find_table(GTK_WIDGET(window))), 100, 140);
        click(window, robot_find(window, GTK_TYPE_BUTTON, "Exclude Row"), 10, 10);
        robot_find(window, GTK_TYPE_BUTTON, "Include Row");
        wait_for_frames(window);
    }
    discard_window(window);
}

static void test_new_column_comes_into_view(void)
{
    EbWindow *window = open_text("a,b,c,d,e,f,g,h\n1,2,3,4,5,6,7,8\n2,3,4,5,6,7,8,9\n");
    EbTableView *view = robot_find_table(GTK_WIDGET(window));
    robot_press(window, "Add Column…");
    robot_type(robot_toplevel(EB_TYPE_NEW_COLUMN_DIALOG), "Formula", "a * 2");
    robot_press(robot_toplevel(EB_TYPE_NEW_COLUMN_DIALOG), "Add");
    robot_wait_until(eb_table_view_cursor(view).column == 8);
    robot_settle(window);
    const GdkRectangle area = eb_table_view_cursor_area(view);
    g_assert_cmpint(area.x + area.width, <=, gtk_widget_get_width(GTK_WIDGET(view)));
    discard_window(window);
}

static guint count_children(gpointer widget)
{
    g_autoptr(GListModel) children = gtk_widget_observe_children(widget);
    return g_list_model_get_n_items(children);
}

static void test_only_cells_in_view_exist(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < 301 * 1000; i++)
        g_string_append_printf(text, "%s%u%c", i < 1000 ? "c" : "", i,
                               i % 1000 == 999 ? '\n' : ',');
    EbWindow *window = open_text(text->str);
    EbTableView *view = robot_find_table(GTK_WIDGET(window));

    eb_table_view_set_cursor(view, (EbPlace){299, 999});
    robot_wait_until(robot_sees(window, "300999") && robot_sees(view, "c999"));
    g_assert_cmpuint(count_children(view), <, 500);
    robot_close_window(window);
}

static void test_cancelled_load_keeps_the_table(void)
{
    EbWindow *window = open_text(source);
    g_autofree char *path = robot_write_draws(100000);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    eb_window_open(window, file);
    robot_activate(window, "win.stop");
    assert_table(window, source);
    robot_close_window(window);
}

static void test_keys_that_delete(void)
{
    EbWindow *window = open_text(source);
    EbTableView *view = robot_find_table(GTK_WIDGET(window));
    gtk_widget_grab_focus(GTK_WIDGET(view));
    robot_press_key(window, "ctrl+Delete");
    robot_find(window, GTK_TYPE_BUTTON, "Include Row");
    assert_table(window, "x,g\n2,b\n3,a\n100,b\n");
    discard_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/data-page/edit", test_edit_exclude_and_undo);
    g_test_add_func("/data-page/filter", test_filter_derive_and_save);
    g_test_add_func("/data-page/new-tables", test_type_paste_and_simulate);
    g_test_add_func("/data-page/reading", test_override_and_reload);
    g_test_add_func("/data-page/shorter-file", test_reload_of_a_shorter_file);
    g_test_add_func("/data-page/paste", test_paste_offers_undo);
    g_test_add_func("/data-page/keys", test_keys_in_a_cell);
    g_test_add_func("/data-page/restyled", test_restyled_cells_are_drawn);
    g_test_add_func("/data-page/new-column", test_new_column_comes_into_view);
    g_test_add_func("/data-page/wide", test_only_cells_in_view_exist);
    g_test_add_func("/data-page/cancel", test_cancelled_load_keeps_the_table);
    g_test_add_func("/data-page/keys-that-delete", test_keys_that_delete);
    return g_test_run();
}
