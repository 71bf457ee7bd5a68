/* Where marks lie: in view, where a click finds them, and on axes that hold still. */
#include "plots/engine/hit-test.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/page-layout.h"
#include "tests/support/support.h"

/* A normal that is fitted to these incomes is negative a quarter of the time. */
static void test_parametric_draws_are_in_view(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment =
        test_analyse("bootstrap", table, SETTINGS("distribution", "normal", "replicates", "100"));
    g_autoptr(EbFigure) figure = eb_figure_sample(moment, &eb_theme_light);
    const EbPanel *panel = figure->panels->pdata[0];
    double lowest = 0;
    for (guint i = 0; i < panel->layers->len; i++) {
        const EbLayer *layer = panel->layers->pdata[i];
        for (guint j = 0; layer->kind == EB_LAYER_POINTS && j < layer->marks->len; j++)
            lowest = fmin(lowest, g_array_index(layer->marks, EbMark, j).x);
    }
    g_assert_true(panel->x.low < lowest && lowest < 0);
}

static EbLayout *lay_out_first_plot(const EbRecord *record, double position)
{
    g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, position, NULL, NULL);
    EbLayout *layout = eb_layout_new(&eb_theme_light, 680, 425);
    eb_layout_plot(layout, moment, eb_plot_nth(record->analysis, 0), FALSE, NULL);
    return layout;
}

static void test_axes_hold_still(void)
{
    static const char *const analyses[] = {"em", "bootstrap"};
    g_autoptr(EbTable) table = test_example("faithful");
    for (gsize i = 0; i < G_N_ELEMENTS(analyses); i++) {
        g_autoptr(EbMoment) end = test_analyse(analyses[i], table, NO_SETTINGS);
        g_autoptr(EbLayout) last = lay_out_first_plot(end->record, end->position);
        const EbPlacedPanel *wanted = (const EbPlacedPanel *)last->panels->data;
        for (guint step = 0; step < end->record->last_step; step += 3) {
            g_autoptr(EbLayout) layout = lay_out_first_plot(end->record, step);
            const EbPlacedPanel *got = (const EbPlacedPanel *)layout->panels->data;
            g_assert_true(got->x.low == wanted->x.low && got->x.from == wanted->x.from);
            /* The first hundred replicates are dots, with a count axis of their own. */
            if (i == 0 || eb_count_at(end->record, step) > EB_MOST_DOTS)
                g_assert_true(got->y.high == wanted->y.high && got->y.to == wanted->y.to);
        }
    }
}

/* The first component of 1, 2, 3, 11, 12, 13 peaks at x = 2, at half the density of N(0, 2/3). */
static void test_hit_finds_a_handle(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n2\n3\n11\n12\n13\n");
    g_autoptr(EbMoment) end = test_analyse("em", table, NO_SETTINGS);
    g_autoptr(EbLayout) layout = lay_out_first_plot(end->record, end->position);
    const EbPlacedPanel *placed = (const EbPlacedPanel *)layout->panels->data;
    const EbHit hit = eb_hit_find(layout, eb_scale_to_pixel(&placed->x, 2) + 3,
                                  eb_scale_to_pixel(&placed->y, 0.5 / sqrt(4 * G_PI / 3)));

    g_assert_cmpint(hit.layer->kind, ==, EB_LAYER_HANDLES);
    assert_near(eb_grip_steering(hit.layer->grip, &placed->x, &placed->y,
                                 eb_scale_to_pixel(&placed->x, 5), 0)
                    .values[0],
                5, 1e-9);
    g_assert_null(eb_hit_find(layout, 1, 1).layer);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/geometry/axes-hold-still", test_axes_hold_still);
    g_test_add_func("/geometry/parametric-draws", test_parametric_draws_are_in_view);
    g_test_add_func("/geometry/hit", test_hit_finds_a_handle);
    return g_test_run();
}
