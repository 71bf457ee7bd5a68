/* The tables under Details, in the real window. */
#include "tests/support/robot.h"

enum {
    N_COLUMNS = 30,
    N_ROWS = 100
};

/* Column j is 1 in row j and 0 elsewhere, but the last is 700 in its row: a mean of 7, and a
 * variance of 700²/100 − 7² = 4,851. */
static char *write_wide_table(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint j = 1; j <= N_COLUMNS; j++)
        g_string_append_printf(text, "v%u%c", j, j < N_COLUMNS ? ',' : '\n');
    for (guint i = 1; i <= N_ROWS; i++) {
        for (guint j = 1; j < N_COLUMNS; j++)
            g_string_append(text, i == j ? "1," : "0,");
        g_string_append(text, i == N_COLUMNS ? "700\n" : "0\n");
    }
    return test_write_scratch("wide.csv", text->str, -1);
}

static void test_large_table_is_whole(void)
{
    g_autofree char *path = write_wide_table();
    g_autoptr(GString) columns = g_string_new("v1");
    for (guint j = 2; j <= N_COLUMNS; j++)
        g_string_append_printf(columns, ",v%u", j);
    g_autofree char *document = test_scratch_path("wide.emboot");
    g_autoptr(GSubprocess) maker = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, g_getenv("EMBOOT_CLI"), "em", path, "--components",
        "1", "--columns", columns->str, "--save", document, NULL);
    g_assert_true(g_subprocess_wait_check(maker, NULL, NULL));

    EbWindow *window = robot_open_window();
    robot_open(window, document);
    robot_settle(window);
    robot_press(window, "Details");
    GtkWidget *covariances = robot_find(window, GTK_TYPE_SCROLLED_WINDOW, "Covariances");
    g_assert_true(robot_sees(window, "Estimates") && robot_sees(covariances, "v30"));
    g_assert_true(robot_sees(window, "Rows 1 to") && !robot_sees(covariances, "4851"));

    gtk_widget_grab_focus(covariances);
    robot_press_key(window, "Page_Down");
    robot_wait_until(robot_sees(window, "to 30 of 30"));
    g_assert_true(robot_sees(covariances, "4851"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/details/whole", test_large_table_is_whole);
    return g_test_run();
}
