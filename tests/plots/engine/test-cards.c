/* The cards of EM's formulas, for every model, from a small panel to a whole screen; and formulas
 * as labels. */
#include "plots/engine/alt-text.h"
#include "plots/engine/layout.h"
#include "plots/figures/em/figures.h"
#include "tests/support/support.h"

static const char *const cases[][8] = {
    {"faithful", "columns", "waiting"},
    {"iris", "columns", "Sepal.Length,Sepal.Width,Petal.Length", "prior", "conjugate"},
    {"iris", "model", "kmeans", "components", "4"},
    {"newcomb", "model", "normal-uniform"},
    {"deaths", "model", "poisson-mixture", "columns", "deaths", "frequency", "days"},
    {"moths", "counts", "85,196,341"},
    {"aml", "model", "exponential", "event", "cens"},
    {"airquality", "model", "missing-normal"},
};

static EbLayout *lay_out(const EbMoment *moment, double width, double height)
{
    EbLayout *layout = eb_layout_new(&eb_theme_light, width, height);
    eb_layout_add_figure(layout, eb_figure_formulas(moment, layout->theme),
                         (EbBox){0, 0, width, height});
    return layout;
}

static const EbPlacedMath *formula_at(const EbLayout *layout, guint index)
{
    g_assert_cmpuint(index, <, layout->formulas->len);
    return &g_array_index(layout->formulas, EbPlacedMath, index);
}

static gboolean lies_on_a_card(const EbLayout *layout, EbBox box)
{
    for (guint i = 0; i < layout->swatches->len; i++) {
        const EbBox card = g_array_index(layout->swatches, EbSwatch, i).box;
        if (box.x >= card.x && box.y >= card.y && eb_box_right(box) <= eb_box_right(card) &&
            eb_box_bottom(box) <= eb_box_bottom(card))
            return TRUE;
    }
    return FALSE;
}

/* Each formula, and at most so many of its numbers. */
static guint count_parts(const EbFigure *figure, guint most_numbers)
{
    guint n = 0;
    for (guint i = 0; i < figure->cards->len; i++) {
        const GArray *entries = g_array_index(figure->cards, EbCard, i).entries;
        for (guint j = 0; j < entries->len; j++) {
            const EbCardEntry *entry = &g_array_index(entries, EbCardEntry, j);
            n += (*entry->formula != '\0') + MIN(g_strv_length(entry->numbers), most_numbers);
        }
    }
    return n;
}

static void test_every_size(void)
{
    static const struct {
        double width, height, least_size;
        guint n_numbers;
    } panels[] = {
        {330, 200, 9, 1},  {330, 600, 12, 2},    {1000, 200, 13, 2},
        {660, 360, 13, 6}, {1920, 1080, 30, 12},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i][0]);
        g_autoptr(EbMoment) end = test_analyse("em", table, cases[i] + 1);
        for (gsize j = 0; j < G_N_ELEMENTS(panels); j++) {
            g_autoptr(EbLayout) layout = lay_out(end, panels[j].width, panels[j].height);
            g_assert_cmpfloat(formula_at(layout, 0)->size, >=, panels[j].least_size);
            g_assert_cmpuint(layout->formulas->len, >=,
                             count_parts(layout->figures->pdata[0], panels[j].n_numbers));
            for (guint k = 0; k < layout->formulas->len; k++)
                g_assert_true(lies_on_a_card(layout, formula_at(layout, k)->box));
        }
    }
}

static void test_formulas_hold_still(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i][0]);
        g_autoptr(EbMoment) end = test_analyse("em", table, cases[i] + 1);
        g_autoptr(EbLayout) last = lay_out(end, 480, 300);
        for (guint step = 0; step < MIN(end->record->last_step, 8); step++) {
            g_autoptr(EbMoment) moment = eb_moment_new(end->record, NULL, step, NULL, NULL);
            g_autoptr(EbLayout) layout = lay_out(moment, 480, 300);
            assert_near(formula_at(layout, 0)->size, formula_at(last, 0)->size, 1e-9);
            g_assert_cmpuint(layout->formulas->len, ==, last->formulas->len);
        }
    }
}

static void test_alt_text(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n2\n3\n11\n12\n13\n");
    g_autoptr(EbMoment) end = test_analyse("em", table, NO_SETTINGS);
    g_autoptr(EbFigure) figure = eb_figure_formulas(end, &eb_theme_light);
    g_autofree char *text = eb_figure_describe(figure);
    assert_contains(text, "M step: π_k = n_k/n; π₁ = 0.50");
    assert_contains(text, "μ_k = 1/n_k ∑_i r_ik x_i; μ₁ = 2.0");
}

static void test_labels(void)
{
    g_autoptr(EbTable) table = test_example("faithful");
    g_autoptr(EbMoment) end = test_analyse("em", table, cases[0] + 1);
    g_autoptr(EbLayout) layout = eb_layout_new(&eb_theme_light, 330, 200);
    EbFigure *figure = eb_figure_minorant(end, layout->theme);
    g_autofree char *text = eb_figure_describe(figure);
    eb_layout_add_figure(layout, figure, (EbBox){12, 5, 306, 190});
    g_assert_cmpuint(layout->formulas->len, >=, 3);
    assert_contains(text, "G(θ | θ⁽ᵗ⁾); ℓ(θ)");

    const EbBox taken = formula_at(layout, 2)->box;
    const EbText over =
        eb_text_at("x", EB_FONT_SMALL, layout->theme->ink, EB_ALIGN_LEFT, taken.x, taken.y);
    g_assert_false(eb_layout_place(layout, &over));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/cards/every-size", test_every_size);
    g_test_add_func("/cards/hold-still", test_formulas_hold_still);
    g_test_add_func("/cards/alt-text", test_alt_text);
    g_test_add_func("/cards/labels", test_labels);
    return g_test_run();
}
