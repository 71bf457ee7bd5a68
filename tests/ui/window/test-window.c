/* The main job, in the real window. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "tests/support/robot.h"

static EbWindow *open_slow_run(const char *page)
{
    g_autofree char *path = robot_write_draws(200000);
    EbWindow *window = robot_open_window();
    robot_open(window, path);
    robot_activate(window, page);
    if (g_str_has_suffix(page, "em"))
        robot_type(window, "Components", "12");
    else
        robot_type(window, "Replicates", "10000000");
    robot_wait_for_progress(window);
    return window;
}

static void test_open_a_file(void)
{
    g_autofree char *path = test_example_path("faithful");
    EbWindow *window = robot_open_window();
    robot_wait_until(robot_sees(window, "Old Faithful"));

    robot_open(window, path);
    robot_wait_until(robot_sees(window, "272 rows and 2 columns") && robot_sees(window, "3.333"));
    robot_activate(window, "win.page::em");
    robot_choose_column(window, "Columns", "waiting");
    /* mclust finds the same maximum. */
    assert_near(test_value(robot_settle(window), "loglik"), -1034.00175, 1e-4);
    robot_activate(window, "win.page::start");
    robot_press(window, "Resume");
    robot_settle(window);
    g_assert_true(robot_sees(window, "Converged after") && robot_sees(window, "36% around 54.6"));
    robot_close_window(window);
}

static void test_play_and_step(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    EbLivePlots *plots = eb_window_plots(window);
    g_assert_true(robot_sees(window, "Converged after 8 iterations"));

    robot_press(window, "Rewind");
    robot_press(window, "Step forward");
    robot_settle(window);
    g_assert_true(robot_sees(window, "Iteration 1 of 8, E step"));

    robot_pick(window, "Speed", "8×");
    robot_press(window, "Play");
    robot_wait_until(eb_live_plots_moment(plots)->position > 1);
    g_assert_cmpfloat(robot_settle(window)->position, ==, 16);

    gboolean is_handled = FALSE;
    g_signal_emit_by_name(robot_find(window, GTK_TYPE_SCALE, "Timeline"), "change-value",
                          GTK_SCROLL_JUMP, 5.8, &is_handled);
    robot_settle(window);
    g_assert_true(robot_sees(window, "Iteration 3 of 8, M step"));
    robot_close_window(window);
}

static gboolean starts_near(EbLivePlots *plots, double mean)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    return moment->position == 0 && fabs(test_value(moment, "mean[1]") - mean) < 0.03;
}

/* The first component of the nine points ends with weight 4/9, mean 0.6 and variance 0.13. */
static void test_drag_a_mean(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    EbLivePlots *plots = eb_window_plots(window);
    const double y = 4.0 / 9 / sqrt(2 * G_PI * 0.13);

    robot_point_into_panel(window, 0, 0, 0.6, y);
    robot_wait_until(robot_sees(window, "Drag to move component 1"));
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, 1.5, y);
    robot_wait_until(starts_near(plots, 1.5));
    g_assert_true(robot_sees(window, "Manual"));

    robot_xdotool("mouseup", "1");
    robot_wait_until(eb_live_plots_moment(plots)->position > 0);
    assert_near(test_value(robot_settle(window), "mean[1]"), 0.6, 1e-3);

    /* Those starting values mean nothing to another model. */
    robot_type(window, "Components", "1");
    assert_near(test_value(robot_settle(window), "mean[1]"), 19.7 / 9, 1e-9);
    robot_close_window(window);
}

static void test_display_options_do_not_resample(void)
{
    EbWindow *window = robot_open_example("win.open-example::incomes");
    g_autoptr(EbRecord) record = eb_record_ref(robot_settle(window)->record);

    robot_type(window, "Level", "0.8");
    robot_unfold(window, "Kinds of interval");
    gtk_widget_activate(robot_find(window, GTK_TYPE_CHECK_BUTTON, "Percentile"));
    gtk_widget_activate(robot_find(window, GTK_TYPE_CHECK_BUTTON, "BCa"));
    g_assert_true(robot_settle(window)->record == record);
    g_assert_true(robot_sees(window, "80% percentile interval"));

    robot_pick(window, "Statistic", "Median");
    g_assert_cmpfloat(test_value(robot_settle(window), "statistic"), ==, 26);
    robot_close_window(window);
}

static void test_change_an_option_mid_run(void)
{
    EbWindow *window = open_slow_run("win.page::bootstrap");
    robot_type(window, "Replicates", "20");
    const EbMoment *moment = robot_settle(window);
    g_assert_cmpint(moment->record->state, ==, EB_RECORD_DONE);
    g_assert_cmpfloat(test_value(moment, "replicates"), ==, 20);
    robot_close_window(window);
}

static void test_stop(void)
{
    EbWindow *window = open_slow_run("win.page::em");
    robot_press(window, "Stop");
    g_assert_cmpint(robot_settle(window)->record->state, ==, EB_RECORD_STOPPED);
    g_assert_true(robot_sees(window, "partial result"));
    robot_close_window(window);
}

static void test_only_the_page_in_view_computes(void)
{
    EbWindow *window = open_slow_run("win.page::em");
    EbLivePlots *plots = eb_window_plots(window);
    robot_activate(window, "win.page::data");
    g_assert_null(eb_live_plots_state(plots).job);
    robot_activate(window, "win.page::em");
    robot_wait_for_progress(window);
    robot_close_window(window);
}

static void test_close_mid_run(void)
{
    robot_close_window(open_slow_run("win.page::bootstrap"));

    g_autofree char *path = robot_write_draws(200000);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    EbWindow *window = robot_open_window();
    eb_window_open(window, file);
    robot_close_window(window);
    g_assert_null(robot_toplevel(EB_TYPE_WINDOW));
}

static void test_bad_input_loses_nothing(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    g_autoptr(EbRecord) record = eb_record_ref(robot_settle(window)->record);
    g_autofree char *no_rows = test_write_scratch("no-rows.csv", "a,b\n", -1);

    robot_open(window, "no-such.csv");
    g_assert_true(robot_sees(window, "no-such.csv"));
    robot_open(window, no_rows);
    g_assert_true(robot_sees(window, "no rows"));
    robot_type(window, "Components", "100");
    g_assert_true(robot_sees(window, "from 1 to 64"));
    robot_type(window, "Components", "9");
    g_assert_true(robot_settle(window)->record == record);
    g_assert_true(robot_sees(window, "too few for 9 components"));

    g_autofree char *words = test_write_scratch("words.csv", "name\nAda\nBo\nCy\n", -1);
    robot_open(window, words);
    robot_activate(window, "win.page::em");
    g_assert_null(robot_settle(window));
    g_assert_true(robot_sees(window, "numbers"));
    robot_close_window(window);
}

static void test_panels_and_style(void)
{
    EbWindow *window = robot_open_example("win.open-example::faithful");
    EbPlotGrid *grid = eb_live_plots_grid(eb_window_plots(window));
    EbPlotView *view = eb_plot_grid_view(grid, 0);
    const int width = gdk_texture_get_width(eb_plot_view_picture(view)->texture);

    robot_pick(window, "Plot 1", "Parameters");
    robot_press(window, "Fill the page with “Parameters”");
    robot_activate(window, "app.style::dark");
    robot_wait_until(gdk_texture_get_width(eb_plot_view_picture(view)->texture) > 1.6 * width &&
                     eb_plot_view_picture(view)->layout->theme == &eb_theme_dark);
    g_assert_cmpuint(eb_plot_grid_arrangement(grid).n_plots, ==, 1);
    g_assert_cmpstr(eb_plot_grid_arrangement(grid).plots[0]->name, ==, "parameters");
    robot_activate(window, "app.style::system");
    robot_close_window(window);
}

static void assert_controls_are_named(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    const gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                                GTK_IS_ENTRY(widget) || GTK_IS_SPIN_BUTTON(widget) ||
                                GTK_IS_SCALE(widget) || GTK_IS_TEXT_VIEW(widget);
    if (!gtk_widget_get_mapped(widget))
        return;
    if (is_control &&
        !gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) &&
        !gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY))
        g_error("A %s in a %s has no name", G_OBJECT_TYPE_NAME(widget),
                G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        assert_controls_are_named(child);
}

static void test_every_page_is_named_and_fits(void)
{
    static const char *const pages[] = {
        "win.page::start",      "win.page::data",       "win.page::em",
        "win.page::bootstrap",  "win.page::test",       "win.page::simulate",
        "win.page::regression", "win.page::prediction", "win.open-lesson::moths"};
    EbWindow *window = robot_open_example("win.open-example::faithful");
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkRequisition least;
        robot_activate(window, pages[i]);
        assert_controls_are_named(GTK_WIDGET(window));
        gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
        g_assert_true(least.width <= 1024 && least.height <= 700);
    }

    robot_activate(window, "app.shortcuts");
    GtkWindow *shortcuts = robot_toplevel(ADW_TYPE_WINDOW);
    g_assert_true(robot_sees(shortcuts, "Play or pause"));
    gtk_window_destroy(shortcuts);
    robot_close_window(window);
}

/* Their classes differ between versions of the libraries. */
static void test_stock_dialogs_go_with_the_window(void)
{
    static const char *const actions[] = {"app.about", "win.open", "win.save-as"};
#ifdef __SANITIZE_ADDRESS__
    g_test_skip("GLib and GIO leak under these dialogs, in frames that have no names to suppress");
    return;
#endif
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        EbWindow *window = robot_open_example("win.open-example::nine");
        robot_activate(window, actions[i]);
        robot_wait_until(robot_dialog() != NULL &&
                         gtk_widget_get_width(GTK_WIDGET(robot_dialog())) > 0);
        g_assert_true(gtk_window_get_transient_for(robot_dialog()) == GTK_WINDOW(window));
        robot_close_window(window);
        robot_wait_until(robot_dialog() == NULL);
    }
}

/* GTK 4.8 leaves the focus in a menu that was closed from a submenu. */
static void test_keys_work_after_a_submenu(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    GtkMenuButton *menu = GTK_MENU_BUTTON(robot_find(window, GTK_TYPE_MENU_BUTTON, "Main menu"));
    gtk_menu_button_popup(menu);
    GtkPopover *popover = gtk_menu_button_get_popover(menu);
    robot_wait_until(robot_sees(popover, "Style"));
    g_object_set(popover, "visible-submenu", "Style", NULL);
    robot_wait_until(robot_sees(popover, "Dark"));
    gtk_widget_child_focus(GTK_WIDGET(popover), GTK_DIR_TAB_FORWARD);
    gtk_popover_popdown(popover);
    robot_settle(window);

    robot_press_key(window, "alt+1");
    robot_wait_until(robot_sees(window, "Exclude Row"));
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/window/open", test_open_a_file);
    g_test_add_func("/window/play", test_play_and_step);
    g_test_add_func("/window/drag", test_drag_a_mean);
    g_test_add_func("/window/display-options", test_display_options_do_not_resample);
    g_test_add_func("/window/option-mid-run", test_change_an_option_mid_run);
    g_test_add_func("/window/stop", test_stop);
    g_test_add_func("/window/page-in-view", test_only_the_page_in_view_computes);
    g_test_add_func("/window/close-mid-run", test_close_mid_run);
    g_test_add_func("/window/bad-input", test_bad_input_loses_nothing);
    g_test_add_func("/window/panels", test_panels_and_style);
    g_test_add_func("/window/names", test_every_page_is_named_and_fits);
    g_test_add_func("/window/keys-after-submenu", test_keys_work_after_a_submenu);
    g_test_add_func("/window/stock-dialogs", test_stock_dialogs_go_with_the_window);
    return g_test_run();
}
