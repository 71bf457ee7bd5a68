/* The Bootstrap, Test and Simulation pages, in the real window. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "tests/support/robot.h"

static const EbMoment *go_to_end(EbWindow *window)
{
    robot_activate(window, "win.to-end");
    return robot_settle(window);
}

static EbWindow *open_incomes(void)
{
    EbWindow *window = robot_open_example("win.open-example::incomes");
    robot_pick(window, "Speed", "8×");
    return window;
}

static void test_add_and_pick(void)
{
    EbWindow *window = open_incomes();
    EbLivePlots *plots = eb_window_plots(window);
    robot_press(window, "Rewind");
    robot_press(window, "+1");
    g_assert_cmpfloat(test_value(robot_settle(window), "replicates"), ==, 1);
    robot_press(window, "+10");
    g_assert_cmpfloat(test_value(robot_settle(window), "replicates"), ==, 11);

    const EbMark fourth = robot_find_mark(window, 0, "Click to see this resample", 3);
    robot_point_into_panel(window, 0, 0, fourth.x, fourth.y);
    robot_wait_until(robot_sees(window, "Click to see this resample"));
    robot_xdotool("click", "1");
    robot_wait_until(((const EbIntervalMoment *)eb_live_plots_moment(plots))->resample == 4);

    go_to_end(window);
    robot_press(window, "+1,000");
    robot_wait_until(robot_sees(window, "11,000 of 11,000 replicates"));
    robot_close_window(window);
}

/* The normal interval reaches 1.2816 standard errors at the 80% level. */
static void test_drag_the_level(void)
{
    EbWindow *window = open_incomes();
    robot_unfold(window, "Kinds of interval");
    gtk_widget_activate(robot_find(window, GTK_TYPE_CHECK_BUTTON, "Normal"));
    const double se = test_value(robot_settle(window), "statistic.se.bootstrap");
    const EbMark lower = robot_find_mark(window, 0, "Drag to change the level", 0);

    robot_point_into_panel(window, 0, 1, lower.x, lower.y);
    robot_wait_until(robot_sees(window, "Drag to change the level"));
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 1, 47.76 - 1.2816 * se, lower.y);
    robot_wait_until(robot_sees(window, "80% BCa interval"));
    robot_xdotool("mouseup", "1");
    robot_close_window(window);
}

/* The run under way is without the inner errors, whatever the record still on show has. */
static void test_studentize_before_a_run_shows(void)
{
    EbWindow *window = open_incomes();
    robot_unfold(window, "Kinds of interval");
    GtkCheckButton *studentized =
        GTK_CHECK_BUTTON(robot_find(window, GTK_TYPE_CHECK_BUTTON, "Studentized"));
    GtkSpinButton *replicates =
        GTK_SPIN_BUTTON(robot_find(window, GTK_TYPE_SPIN_BUTTON, "Replicates"));
    gtk_check_button_set_active(studentized, TRUE);
    go_to_end(window);

    gtk_check_button_set_active(studentized, FALSE);
    gtk_spin_button_set_value(replicates, 2000);
    gtk_check_button_set_active(studentized, TRUE);
    const EbMoment *end = go_to_end(window);
    g_assert_cmpfloat(test_value(end, "replicates"), ==, 2000);
    g_assert_cmpfloat(test_value(end, "statistic.studentized.lower"), <,
                      test_value(end, "statistic"));
    robot_close_window(window);
}

static double stage_on_show(EbWindow *window)
{
    return ((const EbIntervalMoment *)eb_live_plots_moment(eb_window_plots(window)))->stage;
}

static void test_step_through_a_construction(void)
{
    EbWindow *window = open_incomes();
    robot_press(window, "Intervals");
    go_to_end(window);

    const EbMark second = robot_find_mark(window, 0, "Click to go to this stage", 1);
    robot_point_into_panel(window, 0, 0, second.x, second.y);
    robot_wait_until(robot_sees(window, "Click to go to this stage"));
    robot_xdotool("click", "1");
    robot_wait_until(robot_sees(window, "of the replicates lie below the estimate"));

    robot_point_into_panel(window, 0, 0, second.x + 0.01, second.y);
    robot_wait_until(robot_sees(window, "Drag through the stages"));
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, 3.5, second.y);
    robot_wait_until(fabs(stage_on_show(window) - 3.5) < 0.05);
    robot_xdotool("mouseup", "1");
    robot_close_window(window);
}

static void test_pickers_write_formulas(void)
{
    EbWindow *window = robot_open_example("win.open-example::faithful");
    robot_activate(window, "win.page::bootstrap");
    robot_pick(window, "Statistic", "Correlation");
    /* As R's cor() has it. */
    assert_near(test_value(go_to_end(window), "statistic"), 0.9008112, 1e-7);

    robot_type(window, "Formula", "max(waiting) - min(waiting)");
    g_assert_cmpfloat(test_value(go_to_end(window), "statistic"), ==, 96 - 43);
    robot_type(window, "Formula", "mean(wating)");
    robot_wait_until(robot_sees(window, "Did you mean"));
    robot_close_window(window);
}

static void test_test_page(void)
{
    EbWindow *window = open_incomes();
    robot_activate(window, "win.page::test");
    robot_type(window, "Null mean", "47.76");
    assert_near(test_value(go_to_end(window), "p.classical"), 1, 1e-9);
    robot_close_window(window);
}

static void test_simulation_needs_no_data(void)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, "win.page::simulate");
    robot_pick(window, "Statistic", "Median");
    assert_near(test_value(go_to_end(window), "truth"), 1, 1e-6);

    robot_press(window, "New Sample");
    g_assert_cmpuint(((const EbSimulateMoment *)robot_settle(window))->sample, ==, 2);
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "edit-points"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/resampling-pages/add-and-pick", test_add_and_pick);
    g_test_add_func("/resampling-pages/drag-the-level", test_drag_the_level);
    g_test_add_func("/resampling-pages/studentize-early", test_studentize_before_a_run_shows);
    g_test_add_func("/resampling-pages/construction", test_step_through_a_construction);
    g_test_add_func("/resampling-pages/pickers", test_pickers_write_formulas);
    g_test_add_func("/resampling-pages/test", test_test_page);
    g_test_add_func("/resampling-pages/simulation", test_simulation_needs_no_data);
    return g_test_run();
}
