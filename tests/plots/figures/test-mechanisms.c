/* The pictures of Regression, Prediction and Simulation show the very numbers that are computed. */
#include "core/analyses/regression/analysis.h"
#include "core/analyses/regression/moment.h"
#include "core/analyses/simulate/moment.h"
#include "plots/figures/catalogue.h"
#include "tests/support/support.h"

static EbFigure *build(const EbMoment *moment, const char *name)
{
    return eb_plot_build(eb_plot_find(moment->record->analysis, name, NULL), moment,
                         &eb_theme_light);
}

static const EbPanel *panel_of(const EbFigure *figure, guint index)
{
    return figure->panels->pdata[index];
}

/* The marks of all the layers of that kind whose names begin so. The caller unrefs the array. */
static GArray *collect(const EbPanel *panel, EbLayerKind kind, const char *name)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint i = 0; i < panel->layers->len; i++) {
        const EbLayer *layer = panel->layers->pdata[i];
        if (layer->kind == kind && layer->name != NULL && g_str_has_prefix(layer->name, name))
            g_array_append_vals(marks, layer->marks->data, layer->marks->len);
    }
    return marks;
}

static const EbMark *mark_at(const GArray *marks, guint index)
{
    return &g_array_index(marks, EbMark, index);
}

/* By least squares, with each point weighted by its area. */
static double slope_through(const GArray *marks)
{
    double total = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    for (guint i = 0; i < marks->len; i++) {
        const EbMark *mark = mark_at(marks, i);
        const double weight = mark->size > 0 ? mark->size * mark->size : 1;
        total += weight;
        x += weight * mark->x;
        y += weight * mark->y;
        xx += weight * mark->x * mark->x;
        xy += weight * mark->x * mark->y;
    }
    return (xy - x * y / total) / (xx - x * x / total);
}

static void test_points_give_the_refit(void)
{
    static const char *const schemes[] = {"pairs", "residual", "parametric", "wild"};
    g_autoptr(EbTable) table = test_example("cars");
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(EbMoment) moment =
            test_analyse("regression", table,
                         SETTINGS("scheme", schemes[i], "replicates", "20", "resample", "7"));
        g_autoptr(EbFigure) figure = build(moment, "draw");
        g_autoptr(GArray) points =
            collect(panel_of(figure, 0), EB_LAYER_POINTS, i == 0 ? "Drawn" : "New response");
        assert_near(slope_through(points), ((const EbIntervalMoment *)moment)->series.values[6],
                    1e-9);
    }
}

static void test_residuals_come_from_their_donors(void)
{
    g_autoptr(EbTable) table = test_example("cars");
    g_autoptr(EbMoment) moment =
        test_analyse("regression", table, SETTINGS("scheme", "residual", "replicates", "20"));
    const EbRegression *regression = ((const EbRegressionMoment *)moment)->regression;
    const double *residuals = regression->model->residuals;
    double responses[50];
    guint32 donors[50];

    eb_regression_draw(regression, 3, responses);
    eb_regression_find_donors(regression, 3, donors);
    for (guint row = 0; row < 50; row++)
        assert_near(responses[row],
                    regression->model->observations->y[row] - residuals[row] +
                        residuals[donors[row]],
                    1e-12);
}

static void test_marks_name_their_rows(void)
{
    static const struct {
        const char *analysis, *plot, *layer;
        const char *settings[5];
    } cases[] = {
        {"regression", "curves", "Observation", {"response", "y", "predictors", "x"}},
        {"prediction", "bagging", "Observation", {"response", "y", "predictors", "x"}},
        {"describe", "scatter", "Observation", {"x", "x", "y", "y"}},
        {"test", "sample", "", {"variable", "x", "groups", "g"}},
    };
    g_autoptr(EbTable) table = test_table("x,y,g\n10,1,a\n,5,b\n30,2,b\n40,,a\n50,7,b\n60,4,a\n");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) moment = test_analyse(cases[i].analysis, table, cases[i].settings);
        g_autoptr(EbFigure) figure = build(moment, cases[i].plot);
        g_autoptr(GArray) points = collect(panel_of(figure, 0), EB_LAYER_POINTS, cases[i].layer);
        g_assert_cmpstr(panel_of(figure, 0)->x.column, ==, "x");
        g_assert_cmpuint(points->len, >=, 4);
        for (guint j = 0; j < points->len; j++)
            g_assert_cmpfloat(mark_at(points, j)->x, ==, 10 * mark_at(points, j)->row);
    }
}

static void test_bands_wait_for_replicates(void)
{
    g_autoptr(EbTable) table = test_example("cars");
    g_autoptr(EbMoment) end = test_analyse("regression", table, SETTINGS("replicates", "400"));
    g_autoptr(EbMoment) early = eb_moment_new(end->record, NULL, 12, NULL, NULL);
    g_autoptr(EbFigure) finished = build(end, "bands");
    g_autoptr(EbFigure) waiting = build(early, "bands");
    g_autoptr(GArray) all = collect(panel_of(finished, 0), EB_LAYER_BAND, "");
    g_autoptr(GArray) none = collect(panel_of(waiting, 0), EB_LAYER_BAND, "");
    g_assert_true(all->len > 0 && none->len == 0);
    g_assert_cmpfloat(panel_of(waiting, 0)->y.high, ==, panel_of(finished, 0)->y.high);
}

/* The crash's noise is far from even, which spoils the classical band. */
static void test_bands_warn_only_in_view(void)
{
    g_autoptr(EbTable) table = test_example("mcycle");
    g_autoptr(EbOptions) options =
        test_options(eb_analysis_regression.options(),
                     SETTINGS("basis", "spline", "scheme", "wild", "replicates", "50"));
    for (guint i = 0; i < 2; i++) {
        const EbPlot *plot =
            eb_plot_find(&eb_analysis_regression, i == 0 ? "curves" : "bands", NULL);
        g_autoptr(EbRecord) record =
            eb_job_run(&(EbOrder){plot->analysis, table, options, plot->needs}, NULL);
        g_autoptr(EbMoment) moment = eb_moment_new(record, options, INFINITY, NULL, NULL);
        g_assert_cmpint(test_warns(moment, EB_WARNING_SCHEME), ==, i == 1);
    }
}

/* Two discs balance at their mean, weighted by area. With alternating responses, one neighbour is
 * worse than no information. */
static void test_blends_balance(void)
{
    static const char *const rules[] = {"error.632", "error.632plus"};
    g_autoptr(EbTable) crash = test_example("mcycle");
    g_autoptr(EbTable) zigzag =
        test_table("x,y\n1,0\n2,9\n3,1\n4,8\n5,0.5\n6,9.5\n7,0\n8,9\n9,1\n10,8\n");
    const EbTable *const tables[] = {crash, zigzag};

    for (guint i = 0; i < 4; i++) {
        g_autoptr(EbMoment) moment = test_analyse("prediction", tables[i / 2],
                                                  SETTINGS("neighbours", "1", "replicates", "100"));
        g_autoptr(EbFigure) figure = build(moment, "blend");
        const EbPanel *panel = panel_of(figure, i % 2);
        double area = 0;
        double moment_of_area = 0;
        for (guint j = 0; j < panel->layers->len; j++) {
            const EbLayer *disc = panel->layers->pdata[j];
            if (disc->kind != EB_LAYER_POINTS || disc->style.marker != EB_MARKER_CIRCLE)
                continue;
            area += pow(disc->style.width, 2);
            moment_of_area += pow(disc->style.width, 2) * mark_at(disc->marks, 0)->x;
        }
        assert_near(moment_of_area / area, test_value(moment, rules[i % 2]), 1e-8);
    }
}

static EbMoment *simulate(const char *sample)
{
    g_autoptr(EbTable) none = eb_table_new("", 0);
    return test_analyse("simulate", none,
                        SETTINGS("population", "uniform(0, 1)", "size", "10", "samples", "100",
                                 "replicates", "99", "sample", sample));
}

static double mean_of_dots(const EbFigure *figure)
{
    g_autoptr(GArray) dots = collect(panel_of(figure, 0), EB_LAYER_POINTS, "Observation");
    double sum = 0;
    for (guint i = 0; i < dots->len; i++)
        sum += mark_at(dots, i)->x;
    return sum / dots->len;
}

static void test_a_miss_shows_its_sample(void)
{
    g_autoptr(EbMoment) first = simulate("1");
    g_autoptr(EbFigure) coverage = build(first, "coverage");
    g_autoptr(GArray) misses = collect(panel_of(coverage, 0), EB_LAYER_POINTS, "Misses");
    g_autoptr(EbOptions) options = eb_options_copy(first->options);
    assert_near(misses->len, 100 * (1 - test_value(first, "percentile.coverage")), 1e-9);

    first->record->analysis->steer(
        first, &(EbSteering){1, {EB_STEER_SAMPLE}, {mark_at(misses, 0)->key}, TRUE}, options);
    g_autoptr(EbMoment) clicked = eb_moment_new(first->record, options, INFINITY, NULL, NULL);
    g_autoptr(EbFigure) sample = build(clicked, "sample");
    assert_near(mean_of_dots(sample), mark_at(misses, 0)->y, 1e-12);
    assert_contains(panel_of(sample, 0)->y.title, "is too");
}

/* The mean of n uniform values is nearly normal, with an sd of 1/√(12n). */
static void test_worlds(void)
{
    g_autoptr(EbMoment) moment = simulate("1");
    const EbSimulateRecord *record = (const EbSimulateRecord *)moment->record;
    g_autoptr(EbFigure) draw = build(moment, "draw");
    g_autoptr(EbFigure) worlds = build(moment, "worlds");
    g_autoptr(GArray) bars = collect(panel_of(worlds, 0), EB_LAYER_BARS, "Samples");
    double area = 0;

    assert_near(mean_of_dots(draw), record->replicated.replicates->values[99], 1e-12);
    for (guint i = 0; i < bars->len; i++)
        area += mark_at(bars, i)->y * (mark_at(bars, i)->x2 - mark_at(bars, i)->x);
    assert_near(area, panel_of(worlds, 0)->area, 1e-9);
    /* qnorm(0.845) = 1.015 */
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++)
        assert_near(sqrt(12.0 * eb_distance_sizes[i]) * record->ladder[i].real[84], 1.015, 0.12);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/mechanisms/refit", test_points_give_the_refit);
    g_test_add_func("/mechanisms/donors", test_residuals_come_from_their_donors);
    g_test_add_func("/mechanisms/rows", test_marks_name_their_rows);
    g_test_add_func("/mechanisms/bands", test_bands_wait_for_replicates);
    g_test_add_func("/mechanisms/band-warnings", test_bands_warn_only_in_view);
    g_test_add_func("/mechanisms/blends", test_blends_balance);
    g_test_add_func("/mechanisms/miss", test_a_miss_shows_its_sample);
    g_test_add_func("/mechanisms/worlds", test_worlds);
    return g_test_run();
}
