/* Threads, stopping and options: what all analyses share. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/run/report-output.h"
#include "tests/support/support.h"

static void assert_same_on_any_threads(const char *analysis, const char *name, const char *value)
{
    static const char *const thread_counts[] = {"1", "2", "7"};
    g_autofree double *values = test_overlapping_draws(60000);
    g_autoptr(EbTable) table = test_table_of(values, 60000);
    g_autofree char *first = NULL;
    const char *limit = g_str_equal(analysis, "em") ? "max-iterations" : "replicates";

    for (gsize i = 0; i < G_N_ELEMENTS(thread_counts); i++) {
        g_autoptr(EbMoment) moment = test_analyse(
            analysis, table, SETTINGS(name, value, limit, "120", "threads", thread_counts[i]));
        g_autofree char *json = eb_write_json(moment, NULL, NULL);
        if (first == NULL)
            first = g_steal_pointer(&json);
        else
            g_assert_cmpstr(json, ==, first);
    }
}

static void test_threads_change_nothing(void)
{
    assert_same_on_any_threads("em", "components", "3");
    assert_same_on_any_threads("bootstrap", "statistic", "sd(x)");
    assert_same_on_any_threads("bootstrap", "statistic", "median(x)");
}

static EbMoment *stop_midway(const EbAnalysis *analysis, const char *const *settings)
{
    g_autofree double *values = test_overlapping_draws(100000);
    g_autoptr(EbTable) table = test_table_of(values, 100000);
    g_autoptr(EbOptions) options = test_options(analysis->options(), settings);
    g_autoptr(EbJob) job = eb_job_start(&(EbOrder){analysis, table, options});
    g_autoptr(EbRecord) running = NULL;

    while (running == NULL || running->last_step == 0) {
        g_assert_false(eb_job_wait(job, 0.005));
        g_clear_pointer(&running, eb_record_unref);
        running = eb_job_take(job);
    }
    g_assert_cmpint(running->state, ==, EB_RECORD_RUNNING);
    eb_job_stop(job);
    g_assert_true(eb_job_wait(job, 60));

    g_autoptr(EbRecord) stopped = eb_job_take(job);
    g_assert_cmpint(stopped->state, ==, EB_RECORD_STOPPED);
    g_assert_cmpuint(stopped->last_step, >=, running->last_step);
    return eb_moment_new(stopped, NULL, stopped->last_step, NULL, NULL);
}

static void test_stop_keeps_a_partial_result(void)
{
    g_autoptr(EbMoment) em =
        stop_midway(&eb_analysis_em, SETTINGS("tolerance", "0", "max-iterations", "1000000"));
    assert_contains(em->report->headline, "Stopped");
    g_assert_true(isfinite(test_value(em, "loglik")));

    g_autoptr(EbMoment) bootstrap =
        stop_midway(&eb_analysis_bootstrap, SETTINGS("replicates", "10000000"));
    g_assert_true(test_warns(bootstrap, EB_WARNING_STOPPED));
    g_assert_cmpfloat(test_value(bootstrap, "replicates"), >, 0);
}

static void test_refused_option_keeps_its_value(void)
{
    static const char *const refused[][2] = {
        {"level", "1"},         {"level", "nan"},      {"level", "95"}, {"replicates", "2.5"},
        {"replicates", "1e99"}, {"intervals", "best"}, {"seed", "-1"},  {"replicates", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(EbOptions) options = eb_options_new(eb_analysis_bootstrap.options());
        g_autoptr(GError) error = NULL;
        guint index = 0;
        g_assert_true(eb_options_find(options, refused[i][0], &index));
        g_assert_false(eb_options_set(options, index, refused[i][1], &error));
        assert_contains(error->message, refused[i][0]);
        g_assert_cmpstr(eb_options_text(options, index), ==,
                        eb_analysis_bootstrap.options()->options[index].fallback);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/job/threads", test_threads_change_nothing);
    g_test_add_func("/job/stop", test_stop_keeps_a_partial_result);
    g_test_add_func("/job/refused-option", test_refused_option_keeps_its_value);
    return g_test_run();
}
