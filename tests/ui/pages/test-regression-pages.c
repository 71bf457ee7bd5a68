/* The Regression, Prediction and Compare pages, in the real window. The expected values are R's. */
#include "tests/support/robot.h"

static const EbMoment *go_to_end(EbWindow *window)
{
    robot_activate(window, "win.to-end");
    return robot_settle(window);
}

static void test_click_for_the_fit(void)
{
    EbWindow *window = robot_open_example("win.open-example::cars");
    robot_point_into_panel(window, 0, 0, 6, 90);
    robot_xdotool("click", "1");
    robot_press(window, "Details");
    robot_wait_until(robot_sees(window, "Fit at 6"));
    assert_near(test_value(go_to_end(window), "fit[6]"), 6.015358, 1e-6);

    robot_pick(window, "Quantity", "Residual sd");
    robot_wait_until(robot_sees(window, "interval for the residual sd"));
    robot_close_window(window);
}

static void test_every_view_keeps_an_interval(void)
{
    EbWindow *window = robot_open_example("win.open-example::cars");
    robot_activate(window, "win.view::bands");
    robot_pick(window, "Scheme", "Residual");
    g_assert_nonnull(
        eb_report_find_value(go_to_end(window)->report, "coef[speed].percentile.lower"));
    g_assert_false(robot_sees(window, "There is no"));
    robot_close_window(window);
}

static void test_tuning_is_a_tick(void)
{
    EbWindow *window = robot_open_example("win.open-example::mcycle");
    GtkWidget *check = robot_find(window, GTK_TYPE_CHECK_BUTTON, "Choose by cross-validation");
    robot_type(window, "Replicates", "200");
    gtk_widget_activate(check);
    g_assert_nonnull(eb_report_find_value(go_to_end(window)->report, "chosen[6]"));
    g_assert_true(robot_sees(window, "Choices"));

    gtk_widget_activate(check);
    assert_near(test_value(go_to_end(window), "fit[20]"), -123.909576, 1e-5);
    robot_close_window(window);
}

/* Making the predictor the response swaps the two, and the other page follows. */
static void test_roles(void)
{
    EbWindow *window = robot_open_example("win.open-example::cars");
    robot_pick(window, "Response", "speed");
    assert_near(test_value(go_to_end(window), "coef[dist]"), 0.1655676, 1e-7);
    robot_activate(window, "win.page::prediction");
    assert_near(test_value(go_to_end(window), "error.training"), 9.560425, 1e-5);
    robot_close_window(window);
}

static void test_click_for_a_complexity(void)
{
    EbWindow *window = robot_open_example("win.open-example::bagging");
    robot_activate(window, "win.view::errors");
    robot_settle(window);

    const EbMark second = robot_find_mark(window, 0, "Training: click to take this complexity", 1);
    robot_point_into_panel(window, 0, 0, second.x, second.y);
    robot_wait_until(robot_sees(window, "click to take"));
    robot_xdotool("click", "1");
    robot_wait_until(robot_sees(window, "tree of depth 2"));
    robot_close_window(window);
}

/* ToothGrowth's first three rows of each supplement have means of 23/3 and 54.3/3. */
static void test_compare_opens_on_groups(void)
{
    g_autofree char *path = test_write_scratch(
        "teeth.csv", "len,supp\n4.2,VC\n11.5,VC\n7.3,VC\n15.2,OJ\n21.5,OJ\n17.6,OJ\n", -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_activate(window, "win.page::test");
    assert_near(test_value(go_to_end(window), "estimate"), (23 - 54.3) / 3, 1e-12);
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/regression-pages/fit", test_click_for_the_fit);
    g_test_add_func("/regression-pages/interval", test_every_view_keeps_an_interval);
    g_test_add_func("/regression-pages/tuning", test_tuning_is_a_tick);
    g_test_add_func("/regression-pages/roles", test_roles);
    g_test_add_func("/regression-pages/complexity", test_click_for_a_complexity);
    g_test_add_func("/regression-pages/compare", test_compare_opens_on_groups);
    return g_test_run();
}
