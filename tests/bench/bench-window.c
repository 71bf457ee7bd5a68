/* How the window copes with a million rows. It prints figures and judges nothing. */
#include "tests/gui/robot.h"

#include <gsl/gsl_statistics_double.h>

enum {
    N_ROWS = 1000000,
    N_TRIALS = 7,
    WATCHED_MS = 1500
};

/* A stall is the time that the main loop spends between two polls for events. */
static gint64 polled_at;
static gint64 longest_stall;
static guint n_paintings;

static int poll_and_time(GPollFD *descriptors, guint n_descriptors, int timeout)
{
    longest_stall = MAX(longest_stall, g_get_monotonic_time() - polled_at);
    const int n_ready = g_poll(descriptors, n_descriptors, timeout);
    polled_at = g_get_monotonic_time();
    return n_ready;
}

static gint64 start_watching(void)
{
    longest_stall = 0;
    n_paintings = 0;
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

static gboolean shows_stopped(EbStage *stage)
{
    return eb_stage_moment(stage)->record->state == EB_RECORD_STOPPED;
}

/* Each trial sets the option anew, which starts a run that would take minutes. */
static void measure_page(EbWindow *window, const char *page, const char *option, guint64 value)
{
    double stops[N_TRIALS];
    double rates[N_TRIALS];
    double stalls[N_TRIALS];

    robot_activate(window, page);
    EbStage *stage = eb_window_stage(window);
    g_signal_connect(stage, "shown", count_painting, NULL);
    for (guint trial = 0; trial < N_TRIALS; trial++) {
        robot_type(window, option, eb_format_exact((double)(value + trial % 2)).text);
        robot_wait_for_progress(window);

        const gint64 started = start_watching();
        while (milliseconds_since(started) < WATCHED_MS)
            g_main_context_iteration(NULL, TRUE);
        rates[trial] = n_paintings * 1000 / milliseconds_since(started);

        const gint64 pressed = g_get_monotonic_time();
        robot_press(window, "Stop");
        robot_wait_until(shows_stopped(stage));
        stops[trial] = milliseconds_since(pressed);
        stalls[trial] = (double)longest_stall / 1000;
    }
    g_print("%-20s longest stall %3.0f ms; %2.0f new pictures a second; Stop: worst %3.0f ms, ",
            page, gsl_stats_max(stalls, 1, N_TRIALS), gsl_stats_mean(rates, 1, N_TRIALS),
            gsl_stats_max(stops, 1, N_TRIALS));
    g_print("median %3.0f ms\n", gsl_stats_median(stops, 1, N_TRIALS));
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_autofree char *path = robot_write_draws(N_ROWS);
    EbWindow *window = robot_open_window();
    g_main_context_set_poll_func(NULL, poll_and_time);

    const gint64 started = start_watching();
    robot_open(window, path);
    robot_wait_until(robot_sees(window, "numbers"));
    g_print("%-20s longest stall %3.0f ms; on screen after %.0f ms\n", "open",
            (double)longest_stall / 1000, milliseconds_since(started));

    measure_page(window, "win.page::em", "Components", 3);
    measure_page(window, "win.page::bootstrap", "Replicates", 1000000);
    robot_close_window(window);
    return 0;
}
