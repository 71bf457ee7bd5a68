/* Every plot, on awkward data, at several sizes and moments. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/list.h"
#include "core/analyses/prediction/analysis.h"
#include "plots/engine/hit-test.h"
#include "plots/engine/math/notation.h"
#include "plots/engine/math/typeset.h"
#include "plots/engine/render.h"
#include "plots/export/image-encoder.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/regression/figures.h"
#include "tests/support/support.h"

#include <string.h>

static const char *const samples[][2] = {
    {"plain", "x\n0.1\n0.5\n0.7\n1.1\n2.5\n3.4\n3.5\n3.9\n4\n"},
    {"offset", "x\n1000000001\n1000000002\n1000000003\n1000000011\n1000000012\n1000000013\n"},
    {"tiny", "x\n1e-9\n2e-9\n3e-9\n11e-9\n12e-9\n14e-9\n"},
    {"huge", "x\n-1e300\n-2e299\n3e299\n8e299\n9e299\n1e300\n"},
    {"long-name", "Mean dry mass of the seedlings after twenty-one days <under> reduced light & "
                  "water (milligrams per plant)\n-1250000\n300000\n2750000\n2800000\n-900000\n"},
    {"outlier", "x\n1\n2\n2\n3\n4\n5\n1000000\n"},
};

static gboolean overlap(EbBox a, EbBox b)
{
    const double slack = 0.01;
    return a.x + slack < eb_box_right(b) && b.x + slack < eb_box_right(a) &&
           a.y + slack < eb_box_bottom(b) && b.y + slack < eb_box_bottom(a);
}

static const EbText *text_at(const EbLayout *layout, guint index)
{
    return &g_array_index(layout->texts, EbText, index);
}

static void check_texts(const EbLayout *layout)
{
    for (guint i = 0; i < layout->texts->len; i++) {
        const EbText *text = text_at(layout, i);
        g_assert_true(text->box.x >= 0 && eb_box_right(text->box) <= layout->width + 0.01);
        g_assert_true(text->box.y >= 0 && eb_box_bottom(text->box) <= layout->height + 0.01);
        assert_near(text->box.width, eb_text_width(text->text, text->font), 0.01);
        g_assert_false(g_regex_match_simple("\\b(nan|inf)\\b", text->text, G_REGEX_CASELESS, 0));
        for (guint j = 0; j < i; j++)
            if (overlap(text->box, text_at(layout, j)->box))
                g_error("“%s” lies over “%s”", text->text, text_at(layout, j)->text);
    }
}

static gboolean shows(const EbLayout *layout, const char *start)
{
    g_autofree char *word = g_strndup(start, strcspn(start, " "));
    for (guint i = 0; i < layout->texts->len; i++)
        if (g_str_has_prefix(text_at(layout, i)->text, word))
            return TRUE;
    return FALSE;
}

static void check_ticks(const EbLayout *layout, const EbTicks *ticks, const EbScale *scale)
{
    guint n_shown = 0;
    for (guint i = 0; i < ticks->n; i++) {
        n_shown += shows(layout, ticks->labels[i].text) ? 1 : 0;
        if (i > 0)
            g_assert_cmpstr(ticks->labels[i].text, !=, ticks->labels[i - 1].text);
        if (scale->kind != EB_SCALE_LINEAR)
            g_assert_cmpfloat(ticks->values[i], ==, round(ticks->values[i]));
    }
    g_assert_cmpuint(n_shown, >=, 1);
}

static gboolean shows_formula(const EbLayout *layout, const char *notation)
{
    g_autoptr(EbMath) wanted = eb_math_typeset(notation, EB_MATH_COMPACT);
    for (guint i = 0; i < layout->formulas->len; i++)
        if (g_array_index(layout->formulas, EbPlacedMath, i).math->pieces->len ==
            wanted->pieces->len)
            return TRUE;
    return wanted->pieces->len == 0;
}

static void check_cards(const EbLayout *layout, const EbFigure *figure)
{
    for (guint i = 0; i < figure->cards->len; i++) {
        const EbCard *card = &g_array_index(figure->cards, EbCard, i);
        g_assert_true(shows(layout, card->heading));
        for (guint j = 0; j < card->entries->len; j++) {
            const EbCardEntry *entry = &g_array_index(card->entries, EbCardEntry, j);
            g_autofree char *all = g_strjoinv(" ", entry->numbers);
            g_autoptr(EbMathNode) formula = eb_notation_parse(entry->formula);
            g_autoptr(EbMathNode) numbers = eb_notation_parse(all);
            g_assert_true(formula != NULL && numbers != NULL);
            g_assert_true(shows_formula(layout, entry->formula));
        }
    }
}

/* Leaving text out is an easy way to avoid overlaps, so what must be there is checked too. */
static void check_axes(const EbLayout *layout)
{
    const EbFigure *figure = layout->figures->pdata[0];
    g_assert_true(figure->notice != NULL ? shows(layout, figure->notice)
                                         : layout->panels->len + figure->cards->len > 0);
    check_cards(layout, figure);
    for (guint i = 0; i < layout->panels->len; i++) {
        const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, i);
        g_assert_true(placed->frame.width >= 30 && placed->frame.height >= 30);
        if (placed->shows_x_axis && !placed->panel->x.is_hidden) {
            check_ticks(layout, &placed->x_ticks, &placed->x);
            g_assert_true(placed->panel->x.title == NULL || placed->panel->x.is_formula ||
                          shows(layout, placed->panel->x.title));
        }
        if (placed->y.kind != EB_SCALE_CATEGORIES && placed->panel->aspect == 0 &&
            !placed->panel->y.is_hidden) {
            check_ticks(layout, &placed->y_ticks, &placed->y);
            g_assert_true(placed->panel->y.is_formula || shows(layout, placed->panel->y.title));
        }
    }
}

static void check_plot(const EbMoment *moment, const EbPlot *plot)
{
    static const guint sizes[][2] = {{540, 240}, {680, 425}, {420, 700}, {1400, 700}};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(EbLayout) layout = eb_layout_new(&eb_theme_light, sizes[i][0], sizes[i][1]);
        eb_layout_plot(layout, moment, plot, i > 0, NULL);
        check_texts(layout);
        check_axes(layout);
    }

    /* However small the figure, it keeps its text to itself. */
    g_autoptr(EbLayout) tiny = eb_layout_new(&eb_theme_dark, 90, 40);
    eb_layout_plot(tiny, moment, plot, TRUE, NULL);
    check_texts(tiny);
}

static void check_moment(const EbMoment *moment)
{
    const EbAnalysis *analysis = moment->record->analysis;
    for (guint i = 0; eb_plot_nth(analysis, i) != NULL; i++)
        check_plot(moment, eb_plot_nth(analysis, i));

    const EbExport page = {NULL, eb_arrangement_usual(analysis), 1600, 1000, &eb_theme_light, TRUE};
    g_autoptr(EbLayout) layout = eb_export_layout(moment, &page);
    check_texts(layout);
    check_axes(layout);
}

/* With all that any plot needs. */
static void check_run(const EbAnalysis *analysis, const EbTable *table, const char *const *settings)
{
    g_autoptr(EbOptions) options = test_options(analysis->options(), settings);
    g_autoptr(GError) error = NULL;
    guint index = 0;
    if (eb_options_find(options, "likelihood-ratio", &index))
        eb_options_set_all(options, SETTINGS("replicates", "40", "max-components", "3"), NULL);

    g_autoptr(EbRecord) record =
        eb_job_run(&(EbOrder){analysis, table, options, G_MAXUINT}, &error);
    const double positions[] = {0, 1, 1.5, INFINITY};
    g_assert_no_error(error);
    for (gsize i = 0; i < G_N_ELEMENTS(positions); i++) {
        g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, positions[i], NULL, NULL);
        check_moment(moment);
    }
}

static void test_sample(gconstpointer text)
{
    g_autoptr(EbTable) table = test_table(text);
    /* k-means refuses values whose squares overflow. */
    const gboolean is_huge = eb_table_column(table, 0)->facts.high > 1e200;
    for (const EbAnalysis *const *analysis = eb_analyses; *analysis != NULL; analysis++)
        if (!(is_huge && *analysis == &eb_analysis_kmeans) &&
            *analysis != &eb_analysis_regression && *analysis != &eb_analysis_prediction)
            check_run(*analysis, table, NO_SETTINGS);
}

static void test_unbounded_intervals(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[20]){1, 1}, 20);
    check_run(eb_analysis_find("bootstrap", NULL), table,
              SETTINGS("statistic", "1 / mean(x)", "replicates", "300"));
    check_run(eb_analysis_find("simulate", NULL), table,
              SETTINGS("population", "poisson(0.3)", "statistic", "log(mean(x))", "size", "10",
                       "samples", "20", "replicates", "99"));
}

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

static void test_every_learner(void)
{
    static const struct {
        const EbAnalysis *analysis;
        const char *data;
        const char *settings[9];
    } cases[] = {
        {&eb_analysis_regression, "cars", {"replicates", "300", "at", "10"}},
        {&eb_analysis_regression,
         "mcycle",
         {"replicates", "300", "knots", "auto", "scheme", "wild", "variances", "unequal"}},
        {&eb_analysis_regression,
         "iris",
         {"replicates", "300", "predictors", "Species,Petal.Width", "scheme", "residual"}},
        {&eb_analysis_prediction, "mcycle", {"replicates", "300", "degree", "8"}},
        {&eb_analysis_prediction, "cars", {"replicates", "300", "neighbours", "auto"}},
        {&eb_analysis_prediction,
         "iris",
         {"replicates", "300", "predictors", "Species,Petal.Width", "depth", "2"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i].data);
        check_run(cases[i].analysis, table, cases[i].settings);
    }

    g_autoptr(EbTable) exact =
        test_table("x,y\n1000000001,2e-9\n1000000002,4e-9\n1000000004,8e-9\n");
    check_run(&eb_analysis_regression, exact, NO_SETTINGS);
    check_run(&eb_analysis_prediction, exact, NO_SETTINGS);
}

static void test_every_model(void)
{
    static const char *const cases[][8] = {
        {"faithful", "columns", "eruptions,waiting"},
        {"iris", "columns", "Sepal.Length,Sepal.Width,Petal.Length", "covariance", "tied-diagonal",
         "prior", "conjugate"},
        {"iris", "model", "kmeans", "components", "4"},
        {"newcomb", "model", "normal-uniform"},
        {"deaths", "model", "poisson-mixture", "columns", "deaths", "frequency", "days"},
        {"moths", "counts", "85,196,341"},
        {"blood", "counts", "220,55,25,200", "dominance", "abo"},
        {"aml", "model", "exponential", "event", "cens"},
        {"one-missing", "model", "exponential"},
        {"airquality", "model", "missing-normal"},
        {"airquality", "model", "missing-normal", "columns", "Ozone"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_example(cases[i][0]);
        g_test_message("%s, %s", cases[i][0], cases[i][2]);
        check_run(&eb_analysis_em, table, cases[i] + 1);
    }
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
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/layout/", samples[i][0], NULL);
        g_test_add_data_func(path, samples[i][1], test_sample);
    }
    g_test_add_func("/layout/axes-hold-still", test_axes_hold_still);
    g_test_add_func("/layout/unbounded-intervals", test_unbounded_intervals);
    g_test_add_func("/layout/parametric-draws", test_parametric_draws_are_in_view);
    g_test_add_func("/layout/every-model", test_every_model);
    g_test_add_func("/layout/every-learner", test_every_learner);
    g_test_add_func("/layout/hit", test_hit_finds_a_handle);
    return g_test_run();
}
