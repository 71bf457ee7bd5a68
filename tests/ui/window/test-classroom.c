/* Lessons, presentation mode, zooming and help, in the real window. */
#include "tests/support/robot.h"

static const EbPicture *first_picture(EbWindow *window)
{
    return eb_plot_view_picture(eb_plot_grid_view(eb_live_plots_grid(eb_window_plots(window)), 0));
}

static const EbScale *first_x_scale(EbWindow *window)
{
    return &g_array_index(first_picture(window)->layout->panels, EbPlacedPanel, 0).x;
}

static void test_a_lesson_from_end_to_end(void)
{
    static const double positions[] = {0, 1, 2, 8, 16};
    EbWindow *window = robot_open_window();
    robot_press(window, "Lessons on EM");
    robot_press(window, "Nine points, step by step");
    robot_wait_until(eb_window_plots(window) != NULL);

    for (guint i = 0; i < G_N_ELEMENTS(positions); i++) {
        const EbStep *step = eb_document_step(eb_window_document(window), i);
        if (i > 0)
            robot_press(window, "Next");
        if (*eb_step_words(step, EB_STEP_QUESTION) != '\0') {
            g_assert_null(robot_settle(window));
            robot_press(window, "Reveal");
        }
        g_assert_cmpfloat(robot_settle(window)->position, ==, positions[i]);
        g_assert_true(robot_sees(window, eb_step_words(step, EB_STEP_TASK)));
    }
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "next-step"));

    robot_type(window, "Components", "1");
    assert_near(test_value(robot_settle(window), "mean[1]"), 19.7 / 9, 1e-9);
    robot_activate(window, "win.previous-step");
    g_assert_cmpfloat(test_value(robot_settle(window), "parameters"), ==, 5);

    /* Having followed a lesson is no work to lose. */
    gtk_window_close(GTK_WINDOW(window));
    robot_wait_until(robot_toplevel(EB_TYPE_WINDOW) == NULL);
}

static void add_step(EbWindow *window, const char *text)
{
    robot_activate(window, "win.add-step");
    GtkWindow *dialog = robot_toplevel(g_type_from_name("EbTextDialog"));
    GtkTextView *view = GTK_TEXT_VIEW(robot_find(dialog, GTK_TYPE_TEXT_VIEW, "What to say"));
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(view), text, -1);
    robot_press(dialog, "Done");
    robot_wait_until(robot_sees(window, text));
}

static void test_making_a_lesson(void)
{
    g_autofree char *path = test_scratch_path("own.emboot");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = robot_open_example("win.open-example::nine");
    add_step(window, "Two <b>humps</b> & more");
    robot_activate(window, "win.page::bootstrap");
    robot_settle(window);
    add_step(window, "Their mean");
    add_step(window, "A slip");
    robot_activate(window, "win.delete-step");
    robot_activate(window, "win.move-step-earlier");
    eb_window_save(window, file);
    robot_wait_until(robot_sees(window, "Saved"));
    robot_close_window(window);

    window = robot_open_window();
    robot_open(window, path);
    g_assert_cmpuint(eb_window_document(window)->steps->len, ==, 2);
    g_assert_true(robot_sees(window, "Their mean"));
    robot_press(window, "Next");
    assert_near(test_value(robot_settle(window), "mean[1]"), 0.6, 1e-3);
    g_assert_true(robot_sees(window, "Two <b>humps</b> & more"));

    robot_activate(window, "win.page::data");
    robot_type(window, "Filter", "x > 1");
    robot_wait_until(eb_dataset_table(eb_window_dataset(window))->n_rows == 6);
    robot_activate(window, "win.previous-step");
    g_assert_true(robot_sees(window, "set aside"));
    robot_close_window(window);
}

/* Pixels of the screen to a unit of the plot, in which its text and lines are measured. */
static double magnification(EbWindow *window)
{
    return gdk_texture_get_width(first_picture(window)->texture) /
           first_picture(window)->layout->width;
}

static void test_presentation(void)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, "win.open-lesson::nine-points");
    robot_settle(window);
    const double usual = magnification(window);

    robot_press_key(window, "F5");
    robot_wait_until(!robot_sees(window, "Components") && magnification(window) > 1.1 * usual);
    robot_press_key(window, "Next");
    robot_wait_until(robot_sees(window, "The E step shares each point"));
    g_assert_cmpfloat(robot_settle(window)->position, ==, 1);
    robot_press_key(window, "Prior");
    robot_wait_until(robot_sees(window, "These nine points"));

    GtkRequisition least;
    gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
    g_assert_cmpint(least.width, <=, 1024);
    robot_press_key(window, "Escape");
    robot_wait_until(robot_sees(window, "Components"));

    robot_activate(window, "app.larger-text");
    robot_wait_until(magnification(window) > 1.05 * usual && magnification(window) < 1.2 * usual);
    robot_activate(window, "app.usual-text");
    robot_close_window(window);
}

static void test_zoom_and_pan(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    const EbScale whole = *first_x_scale(window);

    robot_point_into_panel(window, 0, 0, 2, 0.3);
    robot_xdotool("click", "4");
    robot_wait_until(first_x_scale(window)->low > whole.low);
    const EbScale zoomed = *first_x_scale(window);
    g_assert_cmpfloat(zoomed.high, <, whole.high);

    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, 1.5, 0.3);
    robot_xdotool("mouseup", "1");
    robot_wait_until(first_x_scale(window)->low > zoomed.low + 0.4);
    assert_near(first_x_scale(window)->high - first_x_scale(window)->low, zoomed.high - zoomed.low,
                1e-6);

    robot_xdotool("key", "0");
    robot_wait_until(first_x_scale(window)->low == whole.low);
    robot_close_window(window);
}

static void test_reduced_motion(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    EbLivePlots *plots = eb_window_plots(window);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    robot_press(window, "Step back");
    robot_wait_until(eb_live_plots_moment(plots)->position < 16);
    g_assert_cmpfloat(eb_live_plots_moment(plots)->position, ==, 15);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    robot_close_window(window);
}

static void test_help_and_descriptions(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    assert_contains(first_picture(window)->description, "Density");
    robot_press_key(window, "F1");
    robot_wait_until(robot_toplevel(ADW_TYPE_WINDOW) != NULL);
    robot_wait_until(robot_sees(robot_toplevel(ADW_TYPE_WINDOW), "E step"));
    gtk_window_destroy(robot_toplevel(ADW_TYPE_WINDOW));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/classroom/lesson", test_a_lesson_from_end_to_end);
    g_test_add_func("/classroom/making", test_making_a_lesson);
    g_test_add_func("/classroom/presentation", test_presentation);
    g_test_add_func("/classroom/zoom", test_zoom_and_pan);
    g_test_add_func("/classroom/reduced-motion", test_reduced_motion);
    g_test_add_func("/classroom/help", test_help_and_descriptions);
    return g_test_run();
}
