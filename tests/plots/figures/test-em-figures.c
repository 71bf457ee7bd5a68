/* What EM's figures show, and what dragging and clicking on them asks for. */
#include "core/analyses/em/options/design.h"
#include "core/analyses/em/picked-row.h"
#include "core/analyses/em/steering.h"
#include "core/run/shaping-options.h"
#include "plots/engine/alt-text.h"
#include "plots/figures/catalogue.h"
#include "plots/figures/em/figures.h"
#include "tests/support/support.h"

#define NINE_START "init", "weight[1]=0.5, mean[1]=1, mean[2]=3, sd[1]=1, sd[2]=1"

static EbMoment *analyse(const char *example, const char *const *settings, double step)
{
    g_autoptr(EbTable) table = test_example(example);
    g_autoptr(EbMoment) end = test_analyse("em", table, settings);
    return eb_moment_new(end->record, NULL, step, NULL, NULL);
}

static EbFigure *build(const EbMoment *moment, const char *plot)
{
    return eb_plot_build(eb_plot_find(&eb_analysis_em, plot, NULL), moment, &eb_theme_light);
}

/* The first of that kind whose name begins so; without a name, the last of the kind. */
static const EbLayer *find_layer(const EbFigure *figure, EbLayerKind kind, const char *name)
{
    const EbLayer *found = NULL;
    for (guint i = 0; i < figure->panels->len; i++) {
        const GPtrArray *layers = ((const EbPanel *)figure->panels->pdata[i])->layers;
        for (guint j = 0; j < layers->len; j++) {
            const EbLayer *layer = layers->pdata[j];
            const gboolean is_named = name != NULL && found == NULL && layer->name != NULL &&
                                      g_str_has_prefix(layer->name, name);
            found = layer->kind == kind && (name == NULL || is_named) ? layer : found;
        }
    }
    g_assert_nonnull(found);
    return found;
}

static EbMark mark_of(const EbLayer *layer, guint index)
{
    g_assert_cmpuint(index, <, layer->marks->len);
    return g_array_index(layer->marks, EbMark, index);
}

static void assert_says(const EbFigure *figure, const char *part)
{
    g_autofree char *text = eb_figure_describe(figure);
    assert_contains(text, part);
}

/* The start of the run that a steering asks for. */
static EbMoment *steer(const EbMoment *moment, EbSteering steering)
{
    g_autoptr(EbOptions) options = eb_options_copy(moment->options);
    g_assert_true(eb_em_steer(moment, &steering, options));
    g_autoptr(EbRecord) record =
        eb_job_run(&(EbOrder){&eb_analysis_em, moment->record->table, options}, NULL);
    return eb_moment_new(record, NULL, 0, NULL, NULL);
}

static EbMoment *analyse_for(const EbTable *table, const char *const *settings, guint needs)
{
    g_autoptr(EbOptions) options = test_options(eb_analysis_em.options(), settings);
    g_autoptr(EbRecord) record =
        eb_job_run(&(EbOrder){&eb_analysis_em, table, options, .needs = needs}, NULL);
    return eb_moment_new(record, NULL, INFINITY, NULL, NULL);
}

/* With one time of 5 and one missing, ℓ = log λ − 5λ, and from λ = 1, Q = 2 log λ − 6λ. */
static void test_gain_in_two_parts(void)
{
    g_autoptr(EbMoment) moment = analyse(
        "one-missing", SETTINGS("model", "exponential", "columns", "y", "init", "rate=1"), 2);
    g_autoptr(EbFigure) figure = build(moment, "minorant");
    g_autoptr(EbFigure) worked = build(moment, "worked");
    const EbMark bound = mark_of(find_layer(figure, EB_LAYER_SEGMENTS, "bound"), 0);
    const EbMark more = mark_of(find_layer(figure, EB_LAYER_SEGMENTS, "more"), 0);

    assert_near(bound.x, 1 / 3.0, 1e-12);
    assert_near(bound.y, -5, 1e-12);
    assert_near(bound.y2 - bound.y, 4 - 2 * log(3), 1e-12);
    assert_near(more.y2, -log(3) - 5 / 3.0, 1e-12);
    assert_contains(figure->sentence, "+2.23");
    assert_says(worked, "2.000/6.000 = 0.333");
}

static void assert_bound_lies_under(const EbMoment *moment)
{
    g_autoptr(EbFigure) figure = build(moment, "minorant");
    const EbLayer *objective = find_layer(figure, EB_LAYER_LINE, "Log-");
    const EbLayer *bound = find_layer(figure, EB_LAYER_LINE, "Lower bound");
    const EbMark gain = mark_of(find_layer(figure, EB_LAYER_SEGMENTS, "bound"), 0);
    g_assert_nonnull(figure->sentence);
    g_assert_cmpfloat(gain.y2, >, gain.y - 1e-9);
    for (guint i = 0; i < objective->marks->len; i++) {
        g_assert_cmpfloat(mark_of(bound, i).y, <, mark_of(objective, i).y + 1e-7);
        if (!eb_em_is_at_end((const EbEmMoment *)moment))
            g_assert_cmpfloat(mark_of(bound, i).y, <, gain.y2 + 1e-7);
    }
}

static void test_bound_lies_under(void)
{
    static const char *const cases[][8] = {
        {"faithful", "columns", "waiting"},
        {"faithful", "columns", "waiting", "prior", "conjugate", "parameter", "sd[1]"},
        {"iris", "columns", "Sepal.Length,Sepal.Width,Petal.Length", "components", "3"},
        {"newcomb", "model", "normal-uniform"},
        {"deaths", "model", "poisson-mixture", "columns", "deaths", "frequency", "days"},
        {"moths", "counts", "85,196,341"},
        {"airquality", "model", "missing-normal"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbMoment) end = analyse(cases[i][0], cases[i] + 1, INFINITY);
        assert_bound_lies_under(end);
        for (guint step = 2; step <= 6; step += 2) {
            g_autoptr(EbMoment) moment = eb_moment_new(end->record, NULL, step, NULL, NULL);
            assert_bound_lies_under(moment);
        }
    }
}

/* From R's dnorm() and weighted.mean(). */
static void test_steps_of_one_row(void)
{
    g_autoptr(EbMoment) moment = analyse("nine", SETTINGS(NINE_START, "row", "5"), 1);
    g_autoptr(EbMoment) next = eb_moment_new(moment->record, NULL, 2, NULL, NULL);
    g_autoptr(EbFigure) figure = build(moment, "steps");
    g_autoptr(EbFigure) after = build(next, "steps");
    g_autoptr(EbFigure) worked = build(next, "worked");
    g_autoptr(EbFigure) sharing = build(moment, "sharing");

    assert_near(mark_of(find_layer(figure, EB_LAYER_POINTS, "Height"), 0).y, 0.17603266338, 1e-9);
    assert_near(mark_of(find_layer(sharing, EB_LAYER_POINTS, "Row 5"), 0).y, 0.2689414214, 1e-9);
    g_assert_cmpstr(figure->sentence, ==, "Component 1 takes 27% of row 5");
    assert_near(mark_of(find_layer(figure, EB_LAYER_POINTS, "Mean of component 1"), 0).x, 1, 1e-12);
    assert_near(mark_of(find_layer(after, EB_LAYER_POINTS, "Mean of component 1"), 0).x,
                0.812964122, 1e-9);
    assert_says(worked, "0.0648/(0.0648 + 0.176) = 0.27");
}

/* From R's mahalanobis(). */
static void test_height_in_a_plane(void)
{
    g_autoptr(EbMoment) moment =
        analyse("faithful",
                SETTINGS("columns", "eruptions,waiting", "row", "3", "init",
                         "mean[1,1]=2, mean[1,2]=55, cov[1,1,1]=1, cov[1,1,2]=0, cov[1,2,2]=100"),
                1);
    assert_near(eb_em_picked_row((const EbEmMoment *)moment).heights[0], 0.0005383219052, 1e-12);
}

static void test_rows_keep_their_numbers(void)
{
    g_autoptr(EbTable) table = test_table("x,y\n12,1\nNA,2\n1,3\n13,5\n2,4\n3,1\n11,2\n");
    g_autoptr(EbMoment) moment = test_analyse("em", table, SETTINGS("columns", "x", "row", "2"));
    g_autoptr(EbFigure) figure = build(moment, "steps");
    g_autoptr(EbOptions) options = eb_options_copy(moment->options);
    const EbLayer *rug = find_layer(figure, EB_LAYER_RUG, "Observation");

    g_assert_cmpuint(rug->marks->len, ==, 6);
    for (guint i = 0; i < rug->marks->len; i++)
        g_assert_cmpfloat(mark_of(rug, i).x, ==,
                          eb_table_column(table, 0)->values[mark_of(rug, i).row - 1]);
    g_assert_cmpstr(((const EbPanel *)figure->panels->pdata[0])->x.column, ==, "x");
    assert_says(figure, "Row 2 is not among those fitted");
    g_assert_false(eb_em_steer(moment, &(EbSteering){1, {EB_STEER_NEAREST_ROW}, {12.8}}, options));
    g_assert_cmpuint(eb_options_integer(options, EB_EM_ROW), ==, 4);
}

static void test_ellipse_follows_its_handle(void)
{
    static const char *const structures[] = {"full", "tied", "spherical"};
    for (gsize i = 0; i < G_N_ELEMENTS(structures); i++) {
        g_autoptr(EbMoment) end =
            analyse("iris",
                    SETTINGS("columns", "Sepal.Length,Petal.Length,Petal.Width", "covariance",
                             structures[i]),
                    INFINITY);
        const double across = 1.5;
        const double up = -0.7;
        g_autoptr(EbMoment) start = steer(end, (EbSteering){2,
                                                            {EB_STEER_AXES + 2},
                                                            {test_value(end, "mean[2,1]") + across,
                                                             test_value(end, "mean[2,2]") + up}});
        const double xx = test_value(start, "cov[2,1,1]");
        const double xy = test_value(start, "cov[2,1,2]");
        const double yy = test_value(start, "cov[2,2,2]");
        /* The pointer lies at a squared Mahalanobis distance of 2². */
        assert_near((yy * across * across - 2 * xy * across * up + xx * up * up) /
                        (xx * yy - xy * xy),
                    4, 1e-2);
    }
}

static void test_cells_of_kmeans(void)
{
    g_autoptr(EbTable) table = test_table("x,y\n0,0\n0,2\n4,0\n4,2\n10,0\n10,2\n");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("model", "kmeans", "components", "3", "columns", "x,y"));
    g_autoptr(EbFigure) figure = build(moment, "fit");
    const EbLayer *cell = find_layer(figure, EB_LAYER_AREA, NULL);
    double left = INFINITY;
    for (guint i = 0; i < cell->marks->len; i++)
        left = fmin(left, mark_of(cell, i).x);
    assert_near(left, 7, 1e-9);
    g_assert_true(((const EbPanel *)figure->panels->pdata[0])->has_equal_scales);
}

static void test_collapse_is_a_spike(void)
{
    g_autoptr(EbMoment) end = analyse(
        "incomes", SETTINGS("init", "mean[1]=30, mean[2]=250, sd[1]=30, sd[2]=150"), INFINITY);
    g_autoptr(EbFigure) fit = build(end, "fit");
    g_autoptr(EbFigure) q = build(end, "q");
    assert_near(mark_of(find_layer(fit, EB_LAYER_ARROWS, NULL), 0).x2, 385, 1e-6);
    assert_says(q, "ℓ → ∞");
}

/* Of two exponential times one is missing: at λ = 1/5 the information is 2/λ² − 1/λ². */
static void test_information_and_rate(void)
{
    g_autoptr(EbMoment) end =
        analyse("one-missing",
                SETTINGS("model", "exponential", "columns", "y", "init", "rate=1", "se", "louis"),
                INFINITY);
    g_autoptr(EbFigure) curvatures = build(end, "curvatures");
    g_autoptr(EbFigure) sum = build(end, "information-sum");
    g_autoptr(EbFigure) distance = build(end, "distance");
    assert_says(curvatures, "Complete 50.0");
    assert_says(curvatures, "Missing 25.0");
    assert_says(curvatures, "Observed 25.0");
    find_layer(sum, EB_LAYER_BARS, "Rate; Rate: 50");
    assert_says(distance, "each iteration leaves 50.0%");
}

/* Two components on three clumps take the middle one to either side, and the gaps differ. */
static void test_map_of_starts(void)
{
    g_autoptr(EbTable) table =
        test_table("x\n-1\n0\n1\n-0.5\n0.5\n9\n10\n11\n9.5\n10.5\n21\n22\n23\n21.5\n22.5\n");
    g_autoptr(EbMoment) moment = analyse_for(table, NO_SETTINGS, EB_NEED_BASINS);
    g_autoptr(EbFigure) figure = build(moment, "basins");
    const EbLayer *cells = find_layer(figure, EB_LAYER_CELLS, "ℓ");
    const EbMark cell = mark_of(cells, cells->marks->len / 3);
    g_autoptr(EbMoment) start = steer(
        moment, (EbSteering){
                    2, {EB_STEER_MAP}, {cell.x / 2 + cell.x2 / 2, cell.y / 2 + cell.y2 / 2}, TRUE});
    const double height = eb_em_fit_state(((const EbEmMoment *)start)->fit, G_MAXUINT).loglik;

    assert_contains(figure->sentence, "different maxima");
    assert_contains(cells->name, eb_format_within(height, 1).text);
}

/* The greatest height over the one other parameter, which is found here by a plain search. */
static void test_refitted_contours(void)
{
    g_autoptr(EbTable) table = test_example("deaths");
    g_autoptr(EbMoment) moment =
        analyse_for(table,
                    SETTINGS("model", "poisson-mixture", "columns", "deaths", "frequency", "days",
                             "parameter", "weight[1]", "against", "mean[1]", "others", "refitted"),
                    EB_NEED_SURFACE);
    const EbSurface *surface = ((const EbEmMoment *)moment)->results->surface;
    const double weight = surface->spans[0].high;
    const double mean = surface->spans[1].high;
    double best = -INFINITY;

    for (guint i = 0; i < 3000; i++) {
        const double other = 1.5 + i / 1000.0;
        double loglik = 0;
        for (gsize x = 0; x < table->n_rows; x++)
            loglik += eb_table_column(table, 1)->values[x] *
                      log((weight * pow(mean, (double)x) * exp(-mean) +
                           (1 - weight) * pow(other, (double)x) * exp(-other)) /
                          tgamma((double)x + 1));
        best = fmax(best, loglik);
    }
    assert_near(surface->heights[EB_SURFACE_SIDE - 1][EB_SURFACE_SIDE - 1], best, 2e-3);
}

static void test_truth(void)
{
    g_autoptr(EbTable) table = test_example("faithful");
    g_autoptr(EbMoment) end = test_analyse(
        "em", table,
        SETTINGS("columns", "waiting", "truth", "0.7*normal(80, 6) + 0.3*normal(55, 5)", "se",
                 "bootstrap", "replicates", "50", "parameter", "weight[1]"));
    g_autoptr(EbFigure) refits = build(end, "histogram");
    g_autoptr(EbFigure) fit = build(end, "fit");
    g_autoptr(GError) error = NULL;
    const EbMark at = mark_of(find_layer(fit, EB_LAYER_LINE, "Truth"), 110);

    assert_near(mark_of(find_layer(refits, EB_LAYER_RULE, "Truth"), 0).x, 0.3, 1e-12);
    assert_near(at.y, 0.7 * exp(-pow(at.x - 80, 2) / 72) / 6 / sqrt(2 * G_PI), 1e-4);
    g_assert_null(test_try_analysis("em", table, SETTINGS("truth", "nermal(0, 1)"), &error));
    assert_contains(error->message, "nermal");
}

static void test_parameters_in_words(void)
{
    g_autoptr(EbMoment) end =
        analyse("faithful", SETTINGS("columns", "eruptions,waiting"), INFINITY);
    const EbOption *option = &eb_analysis_em.options()->options[EB_EM_PARAMETER];
    g_auto(GStrv) names = option->list(end->options, end->record->table);
    g_auto(GStrv) labels = option->list_labels(end->options, end->record->table);
    g_assert_cmpstr(names[3], ==, "mean[1,2]");
    g_assert_cmpstr(labels[3], ==, "Mean of waiting in component 1");
    g_assert_cmpstr(labels[7], ==, "Covariance of eruptions and waiting in component 1");
}

static void test_no_interim_p(void)
{
    g_autoptr(EbTable) table = test_example("nine");
    g_autoptr(EbMoment) end =
        analyse_for(table, SETTINGS("replicates", "20", "max-components", "2"), EB_NEED_RATIO_TEST);
    g_autoptr(EbFigure) finished = build(end, "ratio-test");
    assert_says(finished, "1 against 2: p =");

    ((EbEmRecord *)end->record)->results->selection.tests[0].ratios.n_done = 5;
    end->record->state = EB_RECORD_RUNNING;
    g_autoptr(EbMoment) early = eb_moment_new(end->record, NULL, INFINITY, NULL, NULL);
    g_autoptr(EbFigure) figure = build(early, "ratio-test");
    assert_says(figure, "1 against 2: 25% simulated");
    g_assert_true(isnan(test_value(early, "lrt[1].p")));
}

static void test_followed_row_after_exclusions(void)
{
    g_autoptr(EbTable) table = test_table("x\n50\n60\n12\n1\n13\n2\n3\n11\n");
    g_autoptr(EbOptions) shaping = test_options(&eb_shaping_options, SETTINGS("exclude", "1-2"));
    const EbRecipe recipe = eb_shaping_recipe(shaping);
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, table, NULL, NULL);
    g_autoptr(EbMoment) moment = test_analyse("em", shaped->table, SETTINGS("row", "5"));
    g_autoptr(EbFigure) figure = build(moment, "steps");
    g_autoptr(EbOptions) options = eb_options_copy(moment->options);

    g_assert_cmpfloat(mark_of(find_layer(figure, EB_LAYER_POINTS, "Row 5"), 0).x, ==, 13);
    eb_em_steer(moment, &(EbSteering){1, {EB_STEER_NEAREST_ROW}, {1.1}}, options);
    g_assert_cmpuint(eb_options_integer(options, EB_EM_ROW), ==, 4);
}

static void test_objective_under_a_prior(void)
{
    static const char *const plots[] = {"distance", "q"};
    g_autoptr(EbMoment) moment =
        analyse("nine", SETTINGS(NINE_START, "prior", "conjugate"), INFINITY);
    for (gsize i = 0; i < G_N_ELEMENTS(plots); i++) {
        g_autoptr(EbFigure) figure = build(moment, plots[i]);
        assert_says(figure, "ℓ + log p");
    }
}

static void test_climb_that_stops_short(void)
{
    g_autoptr(EbMoment) loose =
        analyse("nine", SETTINGS(NINE_START, "stop", "loglik", "tolerance", "5"), INFINITY);
    g_autoptr(EbMoment) tight = analyse("nine", SETTINGS(NINE_START), INFINITY);
    g_autoptr(EbFigure) short_of_top = build(loose, "minorant");
    g_autoptr(EbFigure) at_top = build(tight, "minorant");
    assert_contains(short_of_top->sentence, "short of the top");
    assert_contains(at_top->sentence, "peaks where it touches");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/em-figures/gain-in-two-parts", test_gain_in_two_parts);
    g_test_add_func("/em-figures/bound-lies-under", test_bound_lies_under);
    g_test_add_func("/em-figures/steps-of-one-row", test_steps_of_one_row);
    g_test_add_func("/em-figures/height-in-a-plane", test_height_in_a_plane);
    g_test_add_func("/em-figures/rows-keep-their-numbers", test_rows_keep_their_numbers);
    g_test_add_func("/em-figures/ellipse-follows-its-handle", test_ellipse_follows_its_handle);
    g_test_add_func("/em-figures/cells-of-kmeans", test_cells_of_kmeans);
    g_test_add_func("/em-figures/collapse-is-a-spike", test_collapse_is_a_spike);
    g_test_add_func("/em-figures/information-and-rate", test_information_and_rate);
    g_test_add_func("/em-figures/map-of-starts", test_map_of_starts);
    g_test_add_func("/em-figures/refitted-contours", test_refitted_contours);
    g_test_add_func("/em-figures/truth", test_truth);
    g_test_add_func("/em-figures/parameters-in-words", test_parameters_in_words);
    g_test_add_func("/em-figures/no-interim-p", test_no_interim_p);
    g_test_add_func("/em-figures/row-after-exclusions", test_followed_row_after_exclusions);
    g_test_add_func("/em-figures/objective-under-a-prior", test_objective_under_a_prior);
    g_test_add_func("/em-figures/climb-stops-short", test_climb_that_stops_short);
    return g_test_run();
}
