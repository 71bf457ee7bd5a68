/* Pinning results, editing points and lighting rows, with the real pointer. */
#include "tests/support/robot.h"

static const char five[] = "x,y\n1,1.5\n2,3.5\n3,2.5\n4,5.5\n10,4.5\n";

static gboolean reports(EbWindow *window, const char *name, double value, double tolerance)
{
    const EbMoment *moment = eb_live_plots_moment(eb_window_plots(window));
    const EbValue *found = moment != NULL ? eb_report_find_value(moment->report, name) : NULL;
    return found != NULL && fabs(found->value - value) <= tolerance;
}

static EbWindow *open_five(const char *page)
{
    g_autofree char *path = test_write_scratch("five.csv", five, -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_activate(window, page);
    robot_settle(window);
    return window;
}

static const EbTable *table_of(EbWindow *window)
{
    return eb_dataset_table(eb_window_dataset(window));
}

static double cell(EbWindow *window, guint column, gsize row)
{
    return eb_table_column(table_of(window), column)->values[row];
}

static void test_pin_stays_while_options_change(void)
{
    g_autofree char *path = test_scratch_path("pinned.emboot");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = open_five("win.page::bootstrap");
    robot_press(window, "Pin");
    robot_pick(window, "Statistic", "Median");
    robot_wait_until(reports(window, "statistic", 3, 0) &&
                     reports(window, "pin[A].statistic", 4, 0));
    g_assert_true(robot_sees(window, "A: mean(x)"));

    robot_activate(window, "win.page::simulate");
    robot_wait_until(robot_sees(window, "A: Bootstrap"));
    robot_press(window, "Remove pin A");
    robot_wait_until(!robot_sees(window, "A: Bootstrap"));
    robot_activate(window, "win.undo");
    robot_wait_until(robot_sees(window, "A: Bootstrap"));

    eb_window_save(window, file);
    robot_wait_until(g_file_test(path, G_FILE_TEST_EXISTS));
    robot_close_window(window);
    window = robot_open_window();
    robot_open(window, path);
    robot_wait_until(reports(window, "pin[A].statistic", 4, 0));
    robot_close_window(window);
}

static void test_pin_takes_a_like_interval(void)
{
    EbWindow *window = open_five("win.page::bootstrap");
    robot_press(window, "Pin");
    robot_wait_until(reports(window, "pin[A].statistic.bca.lower", 4, 4));
    robot_pick(window, "Scheme", "Parametric");
    robot_wait_until(reports(window, "pin[A].statistic.percentile.lower", 4, 4));
    g_assert_false(robot_sees(window, "BCa interval"));
    robot_close_window(window);
}

/* On the regression's first plot. */
static void drag(EbWindow *window, EbMark path)
{
    robot_point_into_panel(window, 0, 0, path.x, path.y);
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, path.x2, path.y2);
}

static EbWindow *open_regression(void)
{
    EbWindow *window = open_five("win.page::regression");
    robot_press(window, "Edit Points");
    robot_settle(window);
    return window;
}

/* With the last y at 1.5, Sxy = −5 and Sxx = 50. */
static void test_fit_follows_a_dragged_point(void)
{
    EbWindow *window = open_regression();
    drag(window, (EbMark){10, 4.5, 10, 1.5});
    robot_wait_until(reports(window, "coef[x]", -5.0 / 50, 0.01));
    g_assert_cmpfloat(cell(window, 1, 4), ==, 4.5);

    robot_xdotool("mouseup", "1");
    robot_wait_until(fabs(cell(window, 1, 4) - 1.5) < 0.05);
    g_assert_cmpfloat(cell(window, 0, 4), ==, 10);
    robot_activate(window, "win.undo");
    robot_wait_until(cell(window, 1, 4) == 4.5);
    robot_close_window(window);
}

static void test_add_and_remove(void)
{
    EbWindow *window = open_regression();
    robot_point_into_panel(window, 0, 0, 2, 3.5);
    robot_xdotool("click", "3");
    robot_wait_until(table_of(window)->n_rows == 4);
    robot_settle(window);

    /* The third row in use is now the table's fourth. */
    robot_point_into_panel(window, 0, 0, 4, 5.5);
    robot_xdotool("click", "3");
    robot_wait_until(table_of(window)->n_rows == 3);
    g_assert_true(cell(window, 0, 1) == 3 && cell(window, 0, 2) == 10);
    robot_settle(window);

    robot_point_into_panel(window, 0, 0, 7, 2);
    robot_xdotool("click", "1");
    robot_wait_until(table_of(window)->n_rows == 4);
    g_assert_true(cell(window, 0, 3) == 7 && fabs(cell(window, 1, 3) - 2) < 0.05);
    robot_press(window, "Restore the Data");
    robot_wait_until(table_of(window)->n_rows == 5);
    robot_close_window(window);
}

static guint count_lit_cells(GtkWidget *table)
{
    guint n = 0;
    for (GtkWidget *each = gtk_widget_get_first_child(table); each != NULL;
         each = gtk_widget_get_next_sibling(each))
        n += gtk_widget_has_css_class(each, "lit") ? 1 : 0;
    return n;
}

static void test_a_drag_only_brushes_outside_the_mode(void)
{
    EbWindow *window = open_five("win.page::regression");
    const EbTable *before = table_of(window);
    drag(window, (EbMark){1.5, 5, 3.5, 2});
    robot_xdotool("mouseup", "1");
    robot_wait_until(robot_sees(window, "Selected rows"));
    robot_activate(window, "win.page::data");
    robot_settle(window);
    robot_wait_until(count_lit_cells(GTK_WIDGET(robot_find_table(GTK_WIDGET(window)))) == 4);
    g_assert_true(table_of(window) == before);
    robot_close_window(window);
}

static void test_spray_onto_an_empty_plot(void)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, "win.draw-points::2");
    robot_wait_until(robot_sees(window, "spray a cloud"));
    robot_settle(window);
    g_assert_true(robot_sees(window, "Make some data") && !robot_sees(window, "has no numbers"));
    robot_point_into_panel(window, 0, 0, 3, 7);
    robot_xdotool("mousedown", "1");
    robot_wait_until(reports(window, "n", 1030, 1000));
    robot_xdotool("mouseup", "1");
    robot_wait_until(table_of(window)->n_rows >= 30);
    assert_near(eb_table_column(table_of(window), 0)->facts.mean, 3, 2);
    assert_near(eb_table_column(table_of(window), 1)->facts.mean, 7, 2);

    /* A second cloud, at the very edge, changes neither the scales nor the frame. */
    const gsize n_first = table_of(window)->n_rows;
    robot_settle(window);
    robot_point_into_panel(window, 0, 0, 9.9, 5);
    robot_xdotool("mousedown", "1");
    robot_wait_until(reports(window, "n", (double)n_first + 1020, 1000));
    robot_xdotool("mouseup", "1");
    robot_wait_until(table_of(window)->n_rows >= n_first + 20);
    assert_near(eb_table_column(table_of(window), 0)->facts.high, 9.8, 0.25);
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/pins/stay", test_pin_stays_while_options_change);
    g_test_add_func("/pins/like-interval", test_pin_takes_a_like_interval);
    g_test_add_func("/points/drag", test_fit_follows_a_dragged_point);
    g_test_add_func("/points/add-and-remove", test_add_and_remove);
    g_test_add_func("/points/brush", test_a_drag_only_brushes_outside_the_mode);
    g_test_add_func("/points/spray", test_spray_onto_an_empty_plot);
    return g_test_run();
}
