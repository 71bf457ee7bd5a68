/* What the pages of all analyses share: places, views, the answer, and the list of columns. */
#include "tests/support/robot.h"

static const char *page_in_view(EbWindow *window)
{
    return robot_settle(window)->record->analysis->name;
}

static void test_places_hold_every_page(void)
{
    static const char *const walk[][2] = {
        {"Bootstrap", "bootstrap"}, {"Simulation", "simulate"}, {"Regression", "regression"},
        {"Bagging", "prediction"},  {"Bands", "regression"},    {"Compare", "test"},
        {"Bootstrap", "simulate"},  {"Checks", "bootstrap"},
    };
    EbWindow *window = robot_open_example("win.open-example::faithful");
    for (gsize i = 0; i < G_N_ELEMENTS(walk); i++) {
        GtkWidget *left = GTK_WIDGET(eb_window_plots(window));
        robot_press(window, walk[i][0]);
        robot_wait_until(
            g_str_equal(eb_live_plots_analysis(eb_window_plots(window))->name, walk[i][1]));
        /* With libadwaita 1.7, the page that was left stays mapped for a moment. */
        robot_wait_until(gtk_widget_get_mapped(GTK_WIDGET(eb_window_plots(window))) &&
                         !gtk_widget_get_mapped(left));
    }
    robot_wait_until(robot_sees(window, "Normal Q–Q"));
    robot_activate(window, "win.page::compare");
    g_assert_cmpstr(page_in_view(window), ==, "test");
    robot_close_window(window);
}

static gboolean has_value(const EbMoment *moment, const char *name)
{
    const EbValue *value = eb_report_find_value(moment->report, name);
    return value != NULL && !isnan(value->value);
}

static void test_answers_are_finished(void)
{
    EbWindow *window = robot_open_example("win.open-example::incomes");
    robot_pick(window, "Statistic", "Median");
    robot_wait_until(eb_live_plots_state(eb_window_plots(window)).job == NULL);
    g_assert_false(eb_live_plots_state(eb_window_plots(window)).is_playing);

    /* A page that is left while it plays does not stay there. */
    robot_settle(window);
    robot_activate(window, "win.play");
    robot_activate(window, "win.page::data");
    robot_activate(window, "win.page::bootstrap");
    g_assert_false(eb_moment_is_partial(robot_settle(window)));

    robot_activate(window, "win.rewind");
    robot_press(window, "+100");
    g_assert_false(has_value(robot_settle(window), "statistic.bca.lower"));
    g_assert_true(robot_sees(window, "An interval needs at least 200 replicates."));
    robot_press(window, "+100");
    g_assert_true(has_value(robot_settle(window), "statistic.bca.lower"));
    robot_close_window(window);
}

static void test_one_interval_until_asked(void)
{
    EbWindow *window = robot_open_example("win.open-example::incomes");
    g_assert_false(has_value(robot_settle(window), "statistic.normal.lower") ||
                   robot_sees(window, "Bagged") || robot_sees(window, "Delta"));

    robot_press(window, "Intervals");
    g_assert_true(has_value(robot_settle(window), "statistic.normal.lower"));
    robot_press(window, "Result");
    robot_pick(window, "Scheme", "Parametric");
    g_assert_true(has_value(robot_settle(window), "statistic.percentile.lower"));
    g_assert_false(has_value(robot_settle(window), "statistic.normal.lower") ||
                   test_warns(robot_settle(window), EB_WARNING_NO_INTERVAL));

    robot_press(window, "Details");
    robot_wait_until(robot_sees(window, "Bagged") && robot_sees(window, "Delta"));
    robot_close_window(window);
}

static void test_list_of_columns(void)
{
    EbWindow *window = robot_open_example("win.open-example::iris");
    gtk_menu_button_popup(GTK_MENU_BUTTON(robot_find(window, GTK_TYPE_MENU_BUTTON, "Columns")));
    robot_type(window, "Search the columns", "PETAL");
    robot_press(window, "Select All");
    robot_settle(window);
    g_assert_true(robot_sees(window, "in Petal.Length and Petal.Width"));

    gtk_widget_activate(robot_find(window, GTK_TYPE_CHECK_BUTTON, "Petal.Length"));
    gtk_widget_activate(robot_find(window, GTK_TYPE_CHECK_BUTTON, "Petal.Width"));
    robot_settle(window);
    g_assert_true(robot_sees(window, "components in Petal.Width:"));
    robot_close_window(window);
}

static void test_presenting_by_mouse(void)
{
    EbWindow *window = robot_open_example("win.open-lesson::six-rainfalls");
    robot_activate(window, "win.present");
    robot_press(window, "Next");
    robot_press(window, "Reveal");
    robot_press(window, "Next");
    robot_press(window, "Previous step (Page Up)");
    g_assert_cmpuint(eb_window_document(window)->step, ==, 1);
    robot_press(window, "Reset This Step");

    robot_activate(window, "win.page::data");
    robot_press(window, "Leave the presentation (Esc)");
    robot_find(window, GTK_TYPE_BUTTON, "Compare");
    robot_close_window(window);
}

static void test_small_screen(void)
{
    static const char *const pages[] = {"win.page::em",         "win.page::bootstrap",
                                        "win.page::test",       "win.page::regression",
                                        "win.page::prediction", "win.page::simulate"};
    EbWindow *window = robot_open_example("win.open-example::faithful");
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *content = adw_application_window_get_content(ADW_APPLICATION_WINDOW(window));
        int width = 0;
        int height = 0;
        robot_activate(window, pages[i]);
        robot_settle(window);
        gtk_widget_measure(content, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        g_assert_cmpint(width, <=, 950);
        gtk_widget_measure(content, GTK_ORIENTATION_VERTICAL, 950, &height, NULL, NULL, NULL);
        g_assert_cmpint(height, <=, 530);
    }
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/analysis-page/places", test_places_hold_every_page);
    g_test_add_func("/analysis-page/finished", test_answers_are_finished);
    g_test_add_func("/analysis-page/one-interval", test_one_interval_until_asked);
    g_test_add_func("/analysis-page/columns", test_list_of_columns);
    g_test_add_func("/analysis-page/presenting", test_presenting_by_mouse);
    g_test_add_func("/analysis-page/small-screen", test_small_screen);
    return g_test_run();
}
