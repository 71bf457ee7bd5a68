/* How quick the window is. It prints figures and judges nothing. */
#include "tests/support/robot.h"
#include "ui/dialogs/export-dialog.h"
#include "ui/window/window-private.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>
#include <time.h>

enum {
    N_ROWS = 1000000,
    N_TRIALS = 7,
    WATCHED_MS = 1500,
    N_DRAGS = 101
};

/* A stall is the time that the main loop spends between two polls for events. */
static gint64 polled_at;
static gint64 longest_stall;
static guint n_paintings;
static guint n_polls;

static int poll_and_time(GPollFD *descriptors, guint n_descriptors, int timeout)
{
    longest_stall = MAX(longest_stall, g_get_monotonic_time() - polled_at);
    const int n_ready = g_poll(descriptors, n_descriptors, timeout);
    polled_at = g_get_monotonic_time();
    n_polls++;
    return n_ready;
}

static gint64 start_watching(void)
{
    longest_stall = 0;
    n_paintings = n_polls = 0;
    polled_at = g_get_monotonic_time();
    return polled_at;
}

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static void count_painting(void)
{
    n_paintings++;
}

/* Unlike the robot's waits, it sleeps until there is something to do. */
static void watch(void)
{
    const gint64 started = g_get_monotonic_time();
    g_timeout_add_once(WATCHED_MS, (GSourceOnceFunc)g_main_context_wakeup, NULL);
    while (milliseconds_since(started) < WATCHED_MS)
        g_main_context_iteration(NULL, TRUE);
}

static gboolean shows_stopped(EbLivePlots *plots)
{
    return eb_live_plots_moment(plots)->record->state == EB_RECORD_STOPPED;
}

/* Each trial sets the option anew, which starts a run that would take minutes. */
static void measure_page(EbWindow *window, const char *page, const char *option, guint64 value)
{
    double stops[N_TRIALS];
    double rates[N_TRIALS];
    double stalls[N_TRIALS];

    robot_activate(window, page);
    EbLivePlots *plots = eb_window_plots(window);
    g_signal_connect(plots, "shown", count_painting, NULL);
    for (guint trial = 0; trial < N_TRIALS; trial++) {
        robot_type(window, option, eb_format_exact((double)(value + trial % 2)).text);
        robot_wait_for_progress(window);

        const gint64 started = start_watching();
        watch();
        rates[trial] = n_paintings * 1000 / milliseconds_since(started);

        const gint64 pressed = g_get_monotonic_time();
        robot_press(window, "Stop");
        robot_wait_until(shows_stopped(plots));
        stops[trial] = milliseconds_since(pressed);
        stalls[trial] = (double)longest_stall / 1000;
    }
    g_print("%-20s longest stall %3.0f ms; %2.0f new pictures a second; Stop: worst %3.0f ms, ",
            page, gsl_stats_max(stalls, 1, N_TRIALS), gsl_stats_mean(rates, 1, N_TRIALS),
            gsl_stats_max(stops, 1, N_TRIALS));
    g_print("median %3.0f ms\n", gsl_stats_median(stops, 1, N_TRIALS));
}

/* From a move of the pointer until the plots of the new start are ready for the next frame. The
 * third parameter of two components is the first mean. */
static void measure_drag(EbWindow *window, double from, gboolean awaits_fit)
{
    EbLivePlots *plots = eb_window_plots(window);
    EbPlotView *view = eb_plot_grid_view(eb_live_plots_grid(plots), 0);
    double delays[N_DRAGS];

    g_signal_emit_by_name(view, "grabbed");
    for (guint i = 0; i < N_DRAGS; i++) {
        const double mean = from + 0.01 * i;
        const gint64 started = g_get_monotonic_time();
        g_signal_emit_by_name(view, "dragged", &(EbSteering){1, {2}, {mean}});
        while (fabs(test_value(eb_live_plots_moment(plots), "mean[1]") - mean) > 0.004 ||
               (awaits_fit && eb_live_plots_moment(plots)->record->state != EB_RECORD_DONE))
            g_main_context_iteration(NULL, TRUE);
        delays[i] = milliseconds_since(started);
        robot_wait_until(milliseconds_since(started) > 50 + i % 17);
    }
    g_signal_emit_by_name(view, "dropped");
    g_print("%-20s worst %.0f ms, ", awaits_fit ? "drag and refit" : "drag",
            gsl_stats_max(delays, 1, N_DRAGS));
    g_print("median %.0f ms\n", gsl_stats_median(delays, 1, N_DRAGS));
}

static gboolean shows_first_cell(EbLivePlots *plots, double value)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    return moment != NULL && moment->record->state == EB_RECORD_DONE &&
           fabs(eb_table_column(moment->record->table, 0)->values[0] - value) < 1e-4;
}

/* From a move of a data point until the plots of the finished result are ready, for 300 rows. */
static void measure_point_drag(const char *page)
{
    g_autofree double *x = test_overlapping_draws(300);
    g_autoptr(GString) text = g_string_new("x,y\n");
    for (guint i = 0; i < 300; i++)
        g_string_append_printf(text, "%.3f,%.3f\n", x[i] + (i % 2 == 0 ? 0 : 4), x[i] + x[299 - i]);
    g_autofree char *path = test_write_scratch("points.csv", text->str, -1);
    EbWindow *window = robot_open_window();
    double delays[N_DRAGS];
    robot_open(window, path);
    robot_activate(window, page);
    robot_activate(window, "win.edit-points");
    robot_settle(window);

    for (guint i = 0; i < N_DRAGS; i++) {
        const gint64 started = g_get_monotonic_time();
        eb_point_editor_move(window->point_editor, 0, &(EbDataPoint){{"x", 0.1 * i, 0.001}});
        while (!shows_first_cell(eb_window_plots(window), 0.1 * i))
            g_main_context_iteration(NULL, TRUE);
        delays[i] = milliseconds_since(started);
        robot_wait_until(milliseconds_since(started) > 50 + i % 17);
    }
    eb_point_editor_finish(window->point_editor);
    g_print("point on %-11s worst %.0f ms, ", strrchr(page, ':') + 1,
            gsl_stats_max(delays, 1, N_DRAGS));
    g_print("median %.0f ms\n", gsl_stats_median(delays, 1, N_DRAGS));
    robot_close_window(window);
}

static void report_stall(const char *work, gint64 started)
{
    g_print("%-20s longest stall %3.0f ms; done after %.0f ms\n", work,
            (double)longest_stall / 1000, milliseconds_since(started));
}

static void measure_exports(EbWindow *window)
{
    g_autofree char *folder = test_scratch_path("");
    g_autoptr(GFile) image = g_file_new_build_filename(folder, "page.png", NULL);
    g_autoptr(GFile) table = g_file_new_build_filename(folder, "table.csv", NULL);
    g_autoptr(GFile) document = g_file_new_build_filename(folder, "work.emboot", NULL);
    const gint64 started = start_watching();

    robot_activate(window, "win.export");
    robot_press(robot_dialog(), "As on _Screen");
    eb_export_dialog_save(EB_EXPORT_DIALOG(robot_toplevel(EB_TYPE_EXPORT_DIALOG)), image);
    robot_wait_until(g_file_query_exists(image, NULL));
    eb_window_save_table(window, table);
    robot_wait_until(g_file_query_exists(table, NULL));
    eb_window_save(window, document);
    robot_wait_until(g_file_query_exists(document, NULL));
    report_stall("image, CSV, document", started);
}

static void measure_a_million_rows(void)
{
    g_autofree char *path = robot_write_draws(N_ROWS);
    EbWindow *window = robot_open_window();
    watch();

    const gint64 started = start_watching();
    robot_open(window, path);
    robot_settle(window);
    report_stall("open", started);
    robot_activate(window, "win.page::em");
    robot_wait_until(eb_live_plots_moment(eb_window_plots(window)) != NULL);
    measure_drag(window, -1, FALSE);
    measure_page(window, "win.page::em", "Components", 3);
    measure_page(window, "win.page::bootstrap", "Replicates", 1000000);
    measure_exports(window);
    robot_close_window(window);
}

static void measure_playback(const char *example)
{
    EbWindow *window = robot_open_example(example);
    g_signal_connect(eb_window_plots(window), "shown", count_painting, NULL);
    const gint64 started = start_watching();
    robot_press(window, "Play");
    while (eb_live_plots_state(eb_window_plots(window)).is_playing)
        g_main_context_iteration(NULL, TRUE);
    g_print("%-20s %.0f new pictures a second; ", strrchr(example, ':') + 1,
            n_paintings * 1000 / milliseconds_since(started));

    watch();
    start_watching();
    const clock_t used = clock();
    watch();
    g_print("then at rest, %u polls and %.1f ms of processor time\n", n_polls,
            1000 * (double)(clock() - used) / CLOCKS_PER_SEC);
    robot_close_window(window);
}

static void end_launch(void)
{
    test_remove_scratch();
    _Exit(0);
}

/* The program starts itself anew, and the copy ends with its first frame. */
static void measure_launch(const char *program)
{
    double delays[N_TRIALS];
    for (guint trial = 0; trial < N_TRIALS; trial++) {
        const gint64 started = g_get_monotonic_time();
        g_assert_true(g_spawn_sync(NULL, (char **)SETTINGS(program, "launch"), NULL,
                                   G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL, NULL, NULL, NULL));
        delays[trial] = milliseconds_since(started);
    }
    g_print("%-20s first frame: median %.0f ms\n", "launch", gsl_stats_median(delays, 1, N_TRIALS));
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    if (argc > 1) {
        EbWindow *window = eb_window_new(GTK_APPLICATION(g_application_get_default()));
        gtk_window_present(GTK_WINDOW(window));
        g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint", end_launch,
                         NULL);
        while (TRUE)
            g_main_context_iteration(NULL, TRUE);
    }

    measure_launch(argv[0]);
    g_main_context_set_poll_func(NULL, poll_and_time);
    measure_playback("win.open-example::faithful");
    measure_playback("win.open-example::iris");
    measure_playback("win.open-example::incomes");
    measure_playback("win.open-example::mcycle");

    EbWindow *faithful = robot_open_example("win.open-example::faithful");
    measure_drag(faithful, 50, TRUE);
    robot_close_window(faithful);
    measure_point_drag("win.page::em");
    measure_point_drag("win.page::bootstrap");
    measure_point_drag("win.page::regression");
    measure_a_million_rows();
    return 0;
}
