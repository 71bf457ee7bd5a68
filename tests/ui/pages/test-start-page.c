/* The start page of the real window. */
#include "tests/support/robot.h"
#include "ui/pages/emblem-picture.h"

#include <glib/gstdio.h>

static gboolean has_card_with_emblem(EbWindow *window, const char *title)
{
    GtkWidget *card = robot_find(window, GTK_TYPE_BUTTON, title);
    GtkWidget *emblem = gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(card)));
    return eb_emblem_picture_is_painted(EB_EMBLEM_PICTURE(emblem));
}

static void test_first_thing_to_press(void)
{
    EbWindow *window = robot_open_window();
    robot_wait_until(has_card_with_emblem(window, "Nine points"));
    robot_press_key(window, "Return");
    robot_wait_until(eb_window_plots(window) != NULL &&
                     eb_live_plots_state(eb_window_plots(window)).is_playing);
    g_assert_cmpstr(eb_dataset_table(eb_window_dataset(window))->name, ==, "faithful.csv");
    robot_close_window(window);
}

static void test_recent_files(void)
{
    g_autofree char *kept = test_write_scratch("kept_1.csv", "x\n1\n2\n3\n", -1);
    g_autofree char *lost = test_write_scratch("lost.csv", "x\n1\n2\n", -1);
    g_autofree char *absent = test_scratch_path("absent.csv");
    EbWindow *window = robot_open_window();
    robot_open(window, kept);
    robot_open(window, absent);
    robot_open(window, lost);
    robot_close_window(window);
    g_assert_cmpint(g_remove(lost), ==, 0);

    window = robot_open_window();
    robot_wait_until(robot_sees(window, "Moved or deleted"));
    g_assert_false(robot_sees(window, "absent.csv"));
    robot_press(window, "kept_1.csv");
    robot_wait_until(robot_sees(window, "3 rows"));

    robot_activate(window, "win.page::start");
    robot_press(window, "Clear");
    robot_wait_until(!robot_sees(window, "Recent Files"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/start-page/first", test_first_thing_to_press);
    g_test_add_func("/start-page/recent", test_recent_files);
    return g_test_run();
}
