/* The playhead, under a clock of the test's own. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "tests/support/support.h"
#include "ui/state/player.h"

static void run(EbPlayer *player, const char *n_components, EbCue cue)
{
    g_autoptr(EbTable) table = test_example("nine");
    g_autoptr(EbOptions) options = test_options(
        eb_analysis_em.options(), SETTINGS("start", "heuristic", "stop", "absolute", "tolerance",
                                           "1e-3", "components", n_components));
    eb_player_run(player, table, options, 0, cue);
    g_assert_true(eb_job_wait(eb_player_state(player).job, 60));
    eb_player_advance(player, 0);
}

static double position_after(EbPlayer *player, EbMove move, double seconds)
{
    eb_player_move(player, move);
    eb_player_advance(player, seconds);
    return eb_player_state(player).position;
}

/* The run has 8 iterations, and so 16 steps. */
static void test_steps(void)
{
    g_autoptr(EbPlayer) player = eb_player_new(&eb_analysis_em);
    run(player, "2", EB_CUE_END);
    g_assert_cmpfloat(position_after(player, EB_MOVE_STEP_FORWARD, 1), ==, 16);
    g_assert_cmpfloat(position_after(player, EB_MOVE_STEP_BACK, 1), ==, 15);
    g_assert_cmpfloat(position_after(player, EB_MOVE_REWIND, 1), ==, 0);
    g_assert_cmpfloat(position_after(player, EB_MOVE_STEP_BACK, 1), ==, 0);

    position_after(player, EB_MOVE_STEP_FORWARD, 0.01);
    position_after(player, EB_MOVE_STEP_FORWARD, 0.01);
    g_assert_cmpfloat(position_after(player, EB_MOVE_STEP_FORWARD, 1), ==, 3);
    g_assert_false(eb_player_state(player).is_busy);
}

static void test_play_and_pause(void)
{
    g_autoptr(EbPlayer) player = eb_player_new(&eb_analysis_em);
    run(player, "2", EB_CUE_END);

    const double early = position_after(player, EB_MOVE_PLAY_OR_PAUSE, 0.1);
    g_assert_true(early > 0 && early < 1 && eb_player_state(player).is_playing);
    g_assert_cmpfloat(position_after(player, EB_MOVE_PLAY_OR_PAUSE, 9), ==, 1);

    eb_player_set_speed(player, 2);
    assert_near(position_after(player, EB_MOVE_PLAY_OR_PAUSE, 0.1), 1 + 2 * early, 1e-12);
    eb_player_advance(player, 60);
    g_assert_cmpfloat(eb_player_state(player).position, ==, 16);
    g_assert_false(eb_player_state(player).is_busy);
}

static double play_bootstrap_for_a_second(gboolean is_acting)
{
    g_autoptr(EbPlayer) player = eb_player_new(&eb_analysis_bootstrap);
    g_autoptr(EbTable) table = test_example("nine");
    g_autoptr(EbOptions) options = test_options(
        eb_analysis_bootstrap.options(), SETTINGS("statistic", "mean(x)", "replicates", "200"));
    eb_player_set_acting(player, is_acting);
    eb_player_run(player, table, options, 0, EB_CUE_END);
    g_assert_true(eb_job_wait(eb_player_state(player).job, 60));
    eb_player_advance(player, 0);
    return position_after(player, EB_MOVE_PLAY_OR_PAUSE, 1);
}

static void test_lingers_only_on_a_draw_in_view(void)
{
    g_assert_cmpfloat(play_bootstrap_for_a_second(TRUE), <, 1);
    g_assert_cmpfloat(play_bootstrap_for_a_second(FALSE), >, 3);
}

static void test_refusal_keeps_the_record(void)
{
    g_autoptr(EbPlayer) player = eb_player_new(&eb_analysis_em);
    run(player, "2", EB_CUE_END);
    const EbRecord *record = eb_player_state(player).record;

    run(player, "9", EB_CUE_PLAY);
    assert_contains(eb_player_state(player).refusal, "9 components");
    g_assert_true(eb_player_state(player).record == record);

    run(player, "1", EB_CUE_START);
    g_assert_null(eb_player_state(player).refusal);
    g_assert_cmpfloat(eb_player_state(player).position, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/player/steps", test_steps);
    g_test_add_func("/player/play-and-pause", test_play_and_pause);
    g_test_add_func("/player/acting", test_lingers_only_on_a_draw_in_view);
    g_test_add_func("/player/refusal", test_refusal_keeps_the_record);
    return g_test_run();
}
