/* Where the engine puts marks and labels, on figures whose geometry is known. */
#include "plots/engine/editing-frame.h"
#include "plots/engine/ghost.h"
#include "plots/engine/hit-test.h"
#include "plots/engine/lit-rows.h"
#include "plots/engine/mark-position.h"
#include "tests/support/support.h"

static EbFigure *new_figure(const char *x_title, double x_high, double y_high)
{
    EbFigure *figure = eb_figure_new(&eb_theme_light, "test");
    EbPanel *panel = eb_figure_add_panel(figure, x_title, "up");
    panel->x.low = panel->y.low = 0;
    panel->x.high = x_high;
    panel->y.high = y_high;
    return figure;
}

static EbPanel *panel_of(const EbFigure *figure)
{
    return figure->panels->pdata[0];
}

static EbLayer *add_layer(EbFigure *figure, EbLayerKind kind)
{
    return eb_panel_add_layer(panel_of(figure), kind, eb_figure_series_style(figure, 0, 4),
                              "marks");
}

static const EbLayer *last_layer(const EbFigure *figure)
{
    return panel_of(figure)->layers->pdata[panel_of(figure)->layers->len - 1];
}

/* Takes `figure`. */
static EbLayout *lay_out(EbFigure *figure)
{
    EbLayout *layout = eb_layout_new(&eb_theme_light, 600, 300);
    eb_layout_add_figure(layout, figure, (EbBox){5, 5, 590, 290});
    return layout;
}

static void test_equal_scales(void)
{
    EbFigure *figure = new_figure("across", 1, 7);
    panel_of(figure)->has_equal_scales = TRUE;
    g_autoptr(EbLayout) layout = lay_out(figure);
    const EbPlacedPanel *placed = (const EbPlacedPanel *)layout->panels->data;
    assert_near(eb_scale_to_pixel(&placed->x, 1) - eb_scale_to_pixel(&placed->x, 0),
                eb_scale_to_pixel(&placed->y, 0) - eb_scale_to_pixel(&placed->y, 1), 1e-6);
    g_assert_true(placed->x.low <= 0 && placed->x.high >= 1 && placed->y.low <= 1e-9 &&
                  placed->y.high >= 7 - 1e-9);
}

static void test_a_tall_pile_fits(void)
{
    EbFigure *figure = new_figure("across", 1, 1);
    EbLayer *dots = add_layer(figure, EB_LAYER_POINTS);
    dots->piles = (EbPiles){.tallest = 40, .height = 0.5};
    g_autoptr(EbLayout) layout = lay_out(figure);
    const EbPlacedPanel *placed = (const EbPlacedPanel *)layout->panels->data;
    const double top = eb_mark_locate(placed, dots, &(EbMark){0.5, 0, .rise = 39}).y;
    assert_near(top, eb_scale_to_pixel(&placed->y, 0.5), 2);
}

/* All but the lower left of its point is covered. */
static void test_label_avoids_marks(void)
{
    EbFigure *figure = new_figure("across", 100, 50);
    EbLayer *points = add_layer(figure, EB_LAYER_POINTS);
    for (int x = 30; x <= 70; x++)
        for (int y = 10; y <= 40; y++)
            if (x >= 50 || y >= 25)
                eb_layer_add(points, (EbMark){x, y, .row = 1});
    eb_panel_add_label(panel_of(figure), "Lowest", EB_LABEL_NEAR, (EbMark){50, 25});

    g_autoptr(EbLayout) layout = lay_out(figure);
    const EbText *label = &g_array_index(layout->texts, EbText, layout->texts->len - 1);
    g_autoptr(GArray) covered =
        eb_hit_list_rows((const EbPlacedPanel *)layout->panels->data, label->box);
    g_assert_cmpstr(label->text, ==, "Lowest");
    g_assert_cmpuint(covered->len, ==, 0);
}

/* One bar of `count`, from `low` to `high`. */
static EbFigure *new_distribution(const char *statistic, double low, double high, double count)
{
    EbFigure *figure = new_figure(statistic, high, count);
    EbLayer *bars = add_layer(figure, EB_LAYER_BARS);
    bars->is_result = panel_of(figure)->x.is_statistic = TRUE;
    panel_of(figure)->x.low = low;
    panel_of(figure)->area = count * (high - low);
    eb_layer_add(bars, (EbMark){low, count, high, 0});
    return figure;
}

static void test_ghost_has_the_same_area(void)
{
    g_autoptr(EbFigure) figure = new_distribution("mean", 0, 2, 100);
    g_autoptr(EbFigure) ghost = new_distribution("median", 3, 3.5, 7);
    g_assert_true(
        eb_figure_add_ghost(figure, ghost, eb_ghost_style(&eb_theme_light, 0), "A", "A: median"));

    const EbMark corner = g_array_index(last_layer(figure)->marks, EbMark, 1);
    assert_near(corner.x, 3, 1e-12);
    assert_near(corner.y, 400, 1e-9);
    g_assert_true(panel_of(figure)->x.high == 3.5 && panel_of(figure)->y.high > 400);
}

static void test_other_scales_share_no_axis(void)
{
    g_autoptr(EbFigure) figure = new_distribution("mean", 0, 2, 100);
    g_autoptr(EbFigure) ghost = new_distribution("variance", 500, 900, 100);
    g_assert_false(
        eb_figure_add_ghost(figure, ghost, eb_ghost_style(&eb_theme_light, 0), "A", "A: variance"));
    g_assert_cmpfloat(panel_of(figure)->x.high, ==, 2);
    g_assert_cmpstr(g_array_index(figure->key, EbKeyEntry, 0).text, ==,
                    "A: variance (off this scale)");
}

static void test_rows_are_lit_by_list_and_by_range(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n5\n6\n9\n");
    g_autoptr(EbRowSet) rows = eb_row_set_new(
        table, &(guint){0}, 1, (EbColumnRange[2]){{eb_table_column(table, 0), 5.5, 10}});
    g_autoptr(EbFigure) figure = eb_figure_bare_points(table, &eb_theme_light);
    eb_figure_light_rows(figure, rows);

    const GArray *lit = last_layer(figure)->marks;
    g_assert_cmpuint(lit->len, ==, 3);
    g_assert_true(g_array_index(lit, EbMark, 0).x == 1 && g_array_index(lit, EbMark, 1).x == 6);
}

static void test_frame_holds_until_a_point_leaves_it(void)
{
    g_autoptr(EbTable) held = test_table("x\n2\n10\n");
    g_autoptr(EbTable) moved = test_table("x\n5\n30\n");
    g_autoptr(EbFigure) figure = eb_figure_bare_points(moved, &eb_theme_light);
    eb_figure_hold_frame(figure, held, moved);
    g_assert_true(panel_of(figure)->x.low == 0 && panel_of(figure)->x.high == 30);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/placement/equal-scales", test_equal_scales);
    g_test_add_func("/placement/piles", test_a_tall_pile_fits);
    g_test_add_func("/placement/labels", test_label_avoids_marks);
    g_test_add_func("/placement/ghost", test_ghost_has_the_same_area);
    g_test_add_func("/placement/off-scale", test_other_scales_share_no_axis);
    g_test_add_func("/placement/lit-rows", test_rows_are_lit_by_list_and_by_range);
    g_test_add_func("/placement/held-frame", test_frame_holds_until_a_point_leaves_it);
    return g_test_run();
}
