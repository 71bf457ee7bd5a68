/* Typing numbers where the decimal mark is a comma. The texts stay English. */
#include "core/base/number-format.h"
#include "tests/support/robot.h"
#include "ui/options/decimal-comma-list.h"

#include <locale.h>

static void test_lists(void)
{
    /* Typed; held; shown. */
    static const char *const cases[][3] = {
        {"2,5", "2.5", "2,5"},
        {"2,5;-4", "2.5, -4", "2,5; -4"},
        {"2,5, 4,25", "2.5, 4.25", "2,5; 4,25"},
        {"10, 20", "10, 20", "10; 20"},
        {"10,20,30", "10,20,30", "10; 20; 30"},
        {"10,20.5", "10,20.5", "10; 20,5"},
        {"k.A.; 9.9.9", "k.A., 9.9.9", "k.A.; 9.9.9"},
        {"`1,5; no`", "`1,5; no`", "`1,5; no`"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *held = eb_decimal_list_from_typed(cases[i][0]);
        g_autofree char *shown = eb_decimal_list_to_shown(held);
        g_assert_cmpstr(held, ==, cases[i][1]);
        g_assert_cmpstr(shown, ==, cases[i][2]);
    }
}

static void test_cells_and_fields(void)
{
    g_autofree char *path = test_write_scratch("line.csv", "x,y\n1,2\n2,9\n3,6\n4,8\n5,10\n", -1);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_settle(window);

    robot_type_in_cell(window, (EbPlace){1, 1}, "1.250");
    robot_wait_until(robot_sees(window, "cannot take “1.250”") && robot_sees(window, "as in 7,5"));
    robot_type_in_cell(window, (EbPlace){1, 1}, "4,5");
    robot_wait_until(robot_sees(window, "1 cell is edited"));

    robot_activate(window, "win.page::regression");
    robot_pick(window, "Response", "y");
    robot_choose_column(window, "Predictors", "x");
    robot_type(window, "Level", "90");
    g_assert_true(robot_sees(window, "“Level” must be"));
    robot_type(window, "Level", "0,9");
    robot_type(window, "Fit at", "2,5");
    robot_activate(window, "win.to-end");
    /* The line goes through (3, 6.1) with the slope 19.5 / 10. */
    assert_near(test_value(robot_settle(window), "fit[2.5]"), 6.1 - 0.5 * 1.95, 1e-12);
    g_assert_true(robot_sees(window, "fit at 2,5"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_autofree char *locales = test_make_german_locale();
    g_setenv("LOCPATH", locales, TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    eb_format_adopt_locale();

    g_test_add_func("/locale/lists", test_lists);
    g_test_add_func("/locale/cells-and-fields", test_cells_and_fields);
    return g_test_run();
}
