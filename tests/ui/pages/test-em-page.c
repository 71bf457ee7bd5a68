/* The models and views of the EM page, in the real window. */
#include "core/analyses/em/analysis.h"
#include "core/analyses/em/options/design.h"
#include "tests/support/robot.h"
#include "ui/state/examples.h"

static const EbEmResults *results_of(const EbMoment *moment)
{
    return ((const EbEmMoment *)moment)->results;
}

static void assert_no_notice(EbWindow *window)
{
    EbPlotView *view = NULL;
    for (guint i = 0;
         (view = eb_plot_grid_view(eb_live_plots_grid(eb_window_plots(window)), i)) != NULL; i++)
        if (gtk_widget_get_mapped(GTK_WIDGET(view)))
            g_assert_null(
                ((const EbFigure *)eb_plot_view_picture(view)->layout->figures->pdata[0])->notice);
}

static void test_every_example(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    for (const EbExample *example = eb_examples; example->name != NULL; example++) {
        g_autofree char *action = g_strconcat("win.open-example::", example->name, NULL);
        g_autoptr(EbRecord) before = eb_record_ref(robot_settle(window)->record);
        if (example->analysis != &eb_analysis_em)
            continue;
        robot_activate(window, action);
        robot_wait_until(eb_live_plots_moment(eb_window_plots(window)) != NULL &&
                         eb_live_plots_moment(eb_window_plots(window))->record->table !=
                             before->table);
        robot_activate(window, "win.to-end");
        g_assert_cmpfloat(test_value(robot_settle(window), "converged"), ==, 1);
        assert_no_notice(window);
        robot_activate(window, "win.view::steps");
        robot_settle(window);
        assert_no_notice(window);
        robot_activate(window, "win.view::climb");
        robot_settle(window);
        assert_no_notice(window);
    }
    robot_close_window(window);
}

static void test_errors_view_keeps_the_fit(void)
{
    EbWindow *window = robot_open_example("win.open-example::faithful");
    g_autoptr(EbMoment) before = eb_moment_ref(robot_settle(window));

    robot_press(window, "Errors");
    const EbMoment *moment = robot_settle(window);
    g_assert_true(results_of(moment)->fit.trace == results_of(before)->fit.trace);
    /* From R's numerical Hessian. */
    assert_near(test_value(moment, "mean[1].se.sem"), 0.699675, 1e-4);
    g_assert_cmpfloat(test_value(moment, "replicates"), ==, 1000);
    assert_no_notice(window);

    robot_activate(window, "win.view::fit");
    g_assert_null(eb_report_find_value(robot_settle(window)->report, "mean[1].se.sem"));
    robot_close_window(window);
}

static gboolean starts_at(EbWindow *window, guint one, double x, guint other, double y,
                          double tolerance)
{
    const EbEmFit *fit = ((const EbEmMoment *)eb_live_plots_moment(eb_window_plots(window)))->fit;
    const double *origins = fit->problem.summary->origins;
    return fabs(eb_em_fit_parameter(fit, 0, one) + origins[0] - x) < tolerance &&
           fabs(eb_em_fit_parameter(fit, 0, other) +
                origins[fit->problem.parameters[other].columns[0]] - y) < tolerance;
}

static void test_click_on_the_contours(void)
{
    EbWindow *window = robot_open_example("win.open-example::faithful");
    robot_press(window, "Climb");
    robot_pick(window, "Plot 3", "Contours");
    robot_settle(window);
    robot_point_into_panel(window, 2, 0, 50, 76);
    robot_xdotool("click", "1");
    robot_wait_until(starts_at(window, 2, 50, 3, 76, 0.2));
    robot_close_window(window);
}

static void test_drag_a_centre(void)
{
    EbWindow *window = robot_open_example("win.open-example::kmeans");
    const EbMark centre = robot_find_mark(window, 0, "Drag to move component 1", 0);
    robot_point_into_panel(window, 0, 0, centre.x, centre.y);
    robot_wait_until(robot_sees(window, "Drag to move component 1"));
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, 2.5, 2);
    robot_wait_until(starts_at(window, 3, 2.5, 4, 2, 0.05));
    robot_xdotool("mouseup", "1");
    robot_close_window(window);
}

static const EbEmMoment *shown(EbWindow *window)
{
    return (const EbEmMoment *)eb_live_plots_moment(eb_window_plots(window));
}

static void test_click_follows_a_row(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    robot_press(window, "Steps");
    robot_settle(window);
    robot_point_into_panel(window, 0, 0, 3.48, 0.1);
    robot_xdotool("click", "1");
    robot_wait_until(eb_options_integer(shown(window)->settings, EB_EM_ROW) == 7);
    robot_wait_until(robot_sees(window, "of row 7"));
    robot_close_window(window);
}

static void test_drag_the_start_of_the_climb(void)
{
    EbWindow *window = robot_open_example("win.open-example::faithful");
    robot_press(window, "Climb");
    robot_settle(window);

    const EbMark start = robot_find_mark(window, 0, "Drag to start somewhere else", 0);
    robot_point_into_panel(window, 0, 0, start.x, start.y);
    robot_wait_until(robot_sees(window, "Drag to start somewhere else"));
    robot_xdotool("mousedown", "1");
    robot_point_into_panel(window, 0, 0, 60, start.y);
    robot_wait_until(starts_at(window, 2, 60, 2, 60, 0.2));
    robot_xdotool("mouseup", "1");
    robot_close_window(window);
}

static void test_click_takes_a_model(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    robot_press(window, "How Many");
    robot_settle(window);

    const EbMark two = robot_find_mark(window, 0, "Tied: click to take this model", 1);
    robot_point_into_panel(window, 0, 0, two.x, two.y);
    robot_wait_until(robot_sees(window, "Tied: click to take this model"));
    robot_xdotool("click", "1");
    robot_wait_until(test_value(eb_live_plots_moment(eb_window_plots(window)), "parameters") == 4);
    assert_near(test_value(robot_settle(window), "bic"), two.y, 1e-3);
    robot_close_window(window);
}

static gboolean offers(EbWindow *window, const char *name, const char *item)
{
    GListModel *items =
        gtk_drop_down_get_model(GTK_DROP_DOWN(robot_find(window, GTK_TYPE_DROP_DOWN, name)));
    for (guint i = 0; i < g_list_model_get_n_items(items); i++)
        if (g_str_equal(gtk_string_list_get_string(GTK_STRING_LIST(items), i), item))
            return TRUE;
    return FALSE;
}

static void test_only_what_applies_is_offered(void)
{
    EbWindow *window = robot_open_example("win.open-example::iris");
    g_assert_true(offers(window, "Variances", "Spherical") &&
                  offers(window, "Plot 1", "All pairs"));
    robot_pick(window, "Start", "k-means");
    robot_pick(window, "Plot 1", "All pairs");

    robot_pick(window, "Model", "Exponential");
    /* The petals' lengths add up to 563.7. */
    assert_near(test_value(robot_settle(window), "rate"), 150 / 563.7, 1e-9);
    g_assert_false(offers(window, "Start", "k-means") || offers(window, "Plot 1", "All pairs"));

    robot_pick(window, "Model", "Alleles");
    robot_type(window, "Counts", "51, 49");
    assert_near(test_value(robot_settle(window), "allele[2]"), 0.7, 1e-4);
    robot_close_window(window);
}

static void test_results_as_columns_and_files(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    g_autofree char *path = test_scratch_path("trace.csv");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    eb_window_save_results(window, "trace", file);
    robot_wait_until(robot_sees(window, "Saved “trace.csv”"));

    robot_activate(window, "win.add-columns");
    robot_wait_until(robot_sees(window, "9 rows and 4 columns"));
    const EbColumn *classes =
        eb_table_find(eb_dataset_table(eb_window_dataset(window)), "class", NULL);
    assert_near(classes->facts.mean, (4 + 2 * 5) / 9.0, 1e-12);
    robot_activate(window, "win.undo");
    robot_wait_until(robot_sees(window, "9 rows and 1 column"));
    robot_close_window(window);
}

static void test_warning_offers_a_remedy(void)
{
    EbWindow *window = robot_open_example("win.open-example::iris");
    robot_activate(window, "win.view::select");
    robot_type(window, "Up to", "2");
    robot_wait_until(robot_sees(window, "is the largest that was tried"));
    robot_press(window, "Try More");
    robot_wait_until(eb_report_find_value(eb_live_plots_moment(eb_window_plots(window))->report,
                                          "bic[tied,4]") != NULL);
    robot_close_window(window);
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/em-page/every-example", test_every_example);
    g_test_add_func("/em-page/errors", test_errors_view_keeps_the_fit);
    g_test_add_func("/em-page/contours", test_click_on_the_contours);
    g_test_add_func("/em-page/drag-a-centre", test_drag_a_centre);
    g_test_add_func("/em-page/follow-a-row", test_click_follows_a_row);
    g_test_add_func("/em-page/drag-the-climb", test_drag_the_start_of_the_climb);
    g_test_add_func("/em-page/take-a-model", test_click_takes_a_model);
    g_test_add_func("/em-page/remedy", test_warning_offers_a_remedy);
    g_test_add_func("/em-page/offers", test_only_what_applies_is_offered);
    g_test_add_func("/em-page/results", test_results_as_columns_and_files);
    return g_test_run();
}
