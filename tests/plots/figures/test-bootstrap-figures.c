/* What the bootstrap's pictures show and say. */
#include "core/analyses/bootstrap/moment.h"
#include "plots/engine/layout.h"
#include "plots/engine/math/notation.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/catalogue.h"
#include "plots/figures/shared/dot-lanes.h"
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

/* Efron and Tibshirani (1993), table 3.1. */
static const char law[] = "LSAT,GPA\n576,3.39\n635,3.3\n558,2.81\n578,3.03\n666,3.44\n580,3.07\n"
                          "555,3\n661,3.43\n651,3.36\n605,3.13\n653,3.12\n575,2.74\n545,2.76\n"
                          "572,2.88\n594,2.96\n";

static EbRecord *run(const EbTable *table, const char *const *settings)
{
    g_autoptr(EbOptions) options = test_options(eb_analysis_bootstrap.options(), settings);
    g_autoptr(GError) error = NULL;
    EbRecord *record =
        eb_job_run(&(EbOrder){&eb_analysis_bootstrap, table, options, G_MAXUINT}, &error);
    g_assert_no_error(error);
    return record;
}

static EbFigure *build(const EbRecord *record, const char *plot, double position)
{
    g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, position, NULL, NULL);
    return eb_plot_build(eb_plot_find(&eb_analysis_bootstrap, plot, NULL), moment, &eb_theme_light);
}

static EbFigure *build_end(const EbTable *table, const char *plot, const char *const *settings)
{
    g_autoptr(EbRecord) record = run(table, settings);
    return build(record, plot, INFINITY);
}

/* Of all the layers of that name. */
static GArray *marks_of(const EbFigure *figure, const char *name)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint i = 0; i < figure->panels->len; i++) {
        const GPtrArray *layers = ((const EbPanel *)figure->panels->pdata[i])->layers;
        for (guint j = 0; j < layers->len; j++) {
            const EbLayer *layer = layers->pdata[j];
            if (g_strcmp0(layer->name, name) == 0)
                g_array_append_vals(marks, layer->marks->data, layer->marks->len);
        }
    }
    return marks;
}

static const EbMark *mark_at(const GArray *marks, guint index)
{
    return &g_array_index(marks, EbMark, index);
}

static gboolean has_label(const EbFigure *figure, const char *part)
{
    for (guint i = 0; i < figure->panels->len; i++) {
        const GArray *labels = ((const EbPanel *)figure->panels->pdata[i])->labels;
        for (guint j = 0; j < labels->len; j++)
            if (strstr(g_array_index(labels, EbLabel, j).text, part) != NULL)
                return TRUE;
    }
    return FALSE;
}

static double replicate_of(const EbRecord *record, gsize number)
{
    return ((const EbReplicateRecord *)record)->replicates->values[number - 1];
}

/* The dots on show are the resample behind the replicate, whatever the scheme. */
static void test_dots_give_the_replicate(void)
{
    static const char *const schemes[] = {"ordinary", "parametric", "bayesian"};
    g_autoptr(EbTable) table = test_example("incomes");
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(EbRecord) record = run(table, SETTINGS("scheme", schemes[i], "replicates", "20"));
        g_autoptr(EbFigure) figure = build(record, "draw", 7);
        g_autoptr(GArray) dots = marks_of(figure, "Drawn");
        double sum = 0;
        g_assert_cmpuint(dots->len, ==, 25);
        for (guint j = 0; j < dots->len; j++)
            sum += mark_at(dots, j)->x * pow(mark_at(dots, j)->size, 2);
        /* The very least weights are drawn a little too large. */
        assert_near(sum / 25, replicate_of(record, 7), i < 2 ? 1e-9 : 0.1);
    }
}

static void test_rows_fly_in_turn(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\nNA\n2\n4\n8\n16\n32\n");
    g_autoptr(EbRecord) record = run(table, SETTINGS("replicates", "20"));
    g_autoptr(EbFigure) early = build(record, "draw", EB_PICKING_ENDS / 2);
    g_autoptr(GArray) flown = marks_of(early, "Drawn");
    g_autoptr(EbFigure) figure = build(record, "draw", 1);
    g_autoptr(GArray) drawn = marks_of(figure, "Drawn");
    g_autoptr(GArray) absent = marks_of(figure, "Left out");
    guint rows = 0;

    g_assert_true(flown->len > 1 && flown->len < 6);
    g_assert_cmpfloat(mark_at(flown, flown->len - 1)->y, >, mark_at(flown, 0)->y);
    for (guint i = 0; i < drawn->len; i++) {
        g_assert_cmpfloat(mark_at(drawn, i)->x, ==,
                          eb_table_column(table, 0)->values[mark_at(drawn, i)->row - 1]);
        rows |= 1U << mark_at(drawn, i)->row;
    }
    /* Every row with a value is either drawn or hollow. */
    for (guint i = 0; i < absent->len; i++)
        rows ^= 1U << mark_at(absent, i)->row;
    g_assert_cmphex(rows, ==, 0xfa);
}

static void test_blocks_keep_neighbours(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbRecord) record = run(table, SETTINGS("block-length", "4", "replicates", "5"));
    g_autoptr(EbFigure) figure = build(record, "draw", 3);
    g_autoptr(GArray) dots = marks_of(figure, "Drawn");
    double sum = 0;

    g_assert_cmpuint(dots->len, ==, 25);
    for (guint i = 0; i < dots->len; i++) {
        sum += eb_table_column(table, 0)->values[mark_at(dots, i)->row - 1];
        if (i % 4 > 0)
            g_assert_cmpuint(mark_at(dots, i)->row, ==, mark_at(dots, i - 1)->row % 25 + 1);
    }
    assert_near(sum / 25, replicate_of(record, 3), 1e-9);
}

static void test_own_axis(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbFigure) mean = build_end(table, "draw", SETTINGS("replicates", "200"));
    g_autoptr(EbFigure) sd =
        build_end(table, "draw", SETTINGS("replicates", "200", "statistic", "sd(income)"));
    g_assert_cmpuint(mean->panels->len, ==, 1);
    g_assert_cmpuint(sd->panels->len, ==, 2);
    g_assert_cmpstr(((const EbPanel *)sd->panels->pdata[0])->x.column, ==, "income");
    g_assert_null(((const EbPanel *)sd->panels->pdata[1])->x.column);
}

static void test_many_rows_make_few_marks(void)
{
    static const char *const schemes[] = {"ordinary", "parametric", "block"};
    g_autofree double *values = test_overlapping_draws(100000);
    g_autoptr(EbTable) table = test_table_of(values, 100000);
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        g_autoptr(EbRecord) record = run(table, SETTINGS("scheme", schemes[i], "replicates", "2"));
        g_autoptr(EbFigure) figure = build(record, "draw", 1.4);
        g_autoptr(GArray) unnamed = marks_of(figure, NULL);
        g_autoptr(GArray) drawn = marks_of(figure, "Drawn");
        g_assert_true(unnamed->len > 0 && unnamed->len + drawn->len < 3000);
    }
}

static void test_constructions_end_at_the_intervals(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    for (guint kind = 0; kind < EB_CONSTRUCT_BIAS; kind++) {
        const char *name = eb_construction_choices[kind].name;
        g_autoptr(EbMoment) moment =
            test_analyse("bootstrap", table, SETTINGS("replicates", "2000", "intervals", name));
        g_autoptr(EbFigure) figure =
            build_end(table, "construction", SETTINGS("replicates", "2000", "construction", name));
        g_autoptr(GArray) span = marks_of(figure, eb_interval_label(kind));
        g_autofree char *lower = g_strdup_printf("statistic.%s.lower", name);
        g_autofree char *upper = g_strdup_printf("statistic.%s.upper", name);
        assert_near(mark_at(span, 0)->x, test_value(moment, lower), 1e-9);
        assert_near(mark_at(span, 0)->x2, test_value(moment, upper), 1e-9);
    }
}

static void test_stages(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbFigure) figure = build_end(
        table, "construction",
        SETTINGS("replicates", "2000", "construction", "percentile", "level", "0.9", "stage", "2"));
    g_autoptr(GArray) span = marks_of(figure, "Percentile");
    g_assert_true(has_label(figure, "Lowest 100 (5%)"));
    g_assert_false(has_label(figure, "Highest"));
    g_assert_cmpuint(span->len, ==, 0);
}

/* boot.ci cuts these incomes' replicates there when 55.51% of them lie below the estimate. */
static void test_bca_shares(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment = test_analyse("bootstrap", table, SETTINGS("replicates", "200"));
    const double a = test_value(moment, "statistic.bca.acceleration");
    const double z0 = gsl_cdf_ugaussian_Pinv(0.5551);
    assert_near(eb_bca_share(z0, a, -1.959964), 0.091631, 1e-5);
    assert_near(eb_bca_share(z0, a, 1.959964), 0.998806, 1e-5);
}

/* Without x, the mean of 1, 2, 4, 8 and 15 is (30 − x)/4, and the jackknife's error is s/√n. */
static void test_jackknife(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n2\n4\n8\n15\n");
    g_autoptr(EbRecord) record = run(table, SETTINGS("replicates", "500"));
    g_autoptr(EbFigure) fourth = build(record, "jackknife", 4);
    g_autoptr(GArray) absent = marks_of(fourth, "Left out");
    g_autoptr(EbFigure) end = build(record, "jackknife", INFINITY);
    assert_contains(fourth->sentence, "Without row 4, the mean of x is 5.5");
    g_assert_true(absent->len == 1 && mark_at(absent, 0)->x == 8);
    assert_contains(end->sentence, "2.55");
}

/* From jack.after.boot, with 100,000 resamples of R's own. */
static void test_jackknife_after_bootstrap(void)
{
    static const double influences[] = {-2.996, 0.325,  0.554, 0.015, 1.073,
                                        -0.117, -0.209, 0.993, 0.686, -0.015,
                                        -1.050, -0.229, 0.860, 0.207, -0.096};
    static const double without_first[] = {-0.1039, -0.0738, -0.0525, 0.0083,
                                           0.0546,  0.0658,  0.0772};
    static const double of_all[] = {-0.2475, -0.1793, -0.1295, 0.0188, 0.1339, 0.1559, 0.1770};
    g_autoptr(EbTable) table = test_table(law);
    g_autoptr(EbRecord) record =
        run(table, SETTINGS("statistic", "cor(LSAT, GPA)", "replicates", "100000"));
    const EbOmissions *omissions = ((const EbBootstrapRecord *)record)->omissions;
    g_autoptr(EbFigure) figure = build(record, "jackknife-after", INFINITY);
    g_autoptr(GArray) lowest = marks_of(figure, "5%");

    for (guint i = 0; i < lowest->len; i++)
        assert_near(mark_at(lowest, i)->x, influences[mark_at(lowest, i)->row - 1], 0.09);
    for (guint i = 0; i < EB_N_OMISSION_QUANTILES; i++) {
        assert_near(omissions->rows[0].quantiles[i], without_first[i], 0.004);
        assert_near(omissions->all.quantiles[i], of_all[i], 0.005);
    }
    g_assert_cmpuint(lowest->len, ==, 15);
    assert_near(omissions->shares[99999], pow(14.0 / 15, 15), 0.001);
}

/* Strata of 2 and 3 rows leave out (2·(1/2)² + 3·(2/3)³)/5 = 5/18. */
static void test_left_out_of_strata(void)
{
    g_autoptr(EbTable) table = test_table("x,g\n1,a\n2,a\n4,b\n8,b\n15,b\n");
    g_autoptr(EbRecord) record = run(table, SETTINGS("statistic", "mean(x)", "strata", "g"));
    g_autoptr(EbFigure) figure = build(record, "left-out", INFINITY);
    g_assert_true(has_label(figure, "27.8%"));
    assert_near(((const EbBootstrapRecord *)record)->omissions->shares[9999], 5.0 / 18, 0.005);
}

static void test_another_plot_keeps_the_replicates(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) first = test_analyse("bootstrap", table, SETTINGS("replicates", "300"));
    const EbRecord *before = first->record;
    g_autoptr(EbRecord) after = eb_job_run(
        &(EbOrder){before->analysis, table, before->options, EB_BOOTSTRAP_NEEDS_OMISSIONS, before},
        NULL);
    g_assert_null(((const EbBootstrapRecord *)before)->omissions);
    g_assert_nonnull(((const EbBootstrapRecord *)after)->omissions);
    g_assert_true(((const EbReplicateRecord *)after)->replicates ==
                  ((const EbReplicateRecord *)before)->replicates);
    g_assert_cmpuint(after->last_step, ==, before->last_step);
}

static void test_jackknife_warns_only_where_it_shows(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment =
        test_analyse("bootstrap", table, SETTINGS("statistic", "median(income)"));
    g_autoptr(EbFigure) figure = eb_figure_jackknife(moment, &eb_theme_light);
    g_assert_cmpuint(moment->report->warnings->len, ==, 1);
    g_assert_true(g_array_index(moment->report->warnings, EbWarning, 0).is_minor);
    assert_contains(figure->support, "unreliable");
}

static void check_notation(const EbFigure *figure)
{
    for (guint i = 0; i < figure->panels->len; i++) {
        const GArray *labels = ((const EbPanel *)figure->panels->pdata[i])->labels;
        for (guint j = 0; j < labels->len; j++) {
            const EbLabel *label = &g_array_index(labels, EbLabel, j);
            g_autoptr(EbMathNode) parsed =
                label->is_formula ? eb_notation_parse(label->text) : NULL;
            if (label->is_formula && parsed == NULL)
                g_error("“%s” is bad notation", label->text);
        }
    }
}

static void check_every_plot(const EbTable *table, const char *const *settings)
{
    static const double positions[] = {0, 0.3, 1.7, 2.9, 15, INFINITY};
    g_autoptr(EbRecord) record = run(table, settings);
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(&eb_analysis_bootstrap, i)) != NULL; i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(positions); j++) {
            g_autoptr(EbFigure) figure = build(record, plot->name, positions[j]);
            g_assert_true(figure->notice != NULL || figure->panels->len + figure->cards->len > 0);
            check_notation(figure);
        }
    }
}

static void test_awkward_statistics(void)
{
    static const char *const statistics[] = {
        "max(x)",           "var(x)",           "mean(k)",
        "1 / mean(b)",      "cor(x, k + b)",    "mean(x - b)",
        "mean(g == \"a\")", "median(x)",        "mean(x[b == 0]) - mean(x[b == 1])",
        "mean(is.na(m))",   "mean(x) / mean(m)"};
    static const char *const schemes[] = {"ordinary", "stratified", "bayesian", "stationary"};
    g_autoptr(EbTable) table = test_table(
        "x,k,b,g,m\n1.5,7,0,a,1\n2,7,0,b,NA\n4,7,1,a,3\n8,7,0,b,2\n9,7,0,a,5\n-3,7,1,b,4\n");
    for (gsize i = 0; i < G_N_ELEMENTS(statistics); i++)
        for (gsize j = 0; j < G_N_ELEMENTS(schemes); j++)
            check_every_plot(table, SETTINGS("statistic", statistics[i], "scheme", schemes[j],
                                             "replicates", "200", j == 1 ? "strata" : NULL, "g"));
    for (guint kind = 0; kind < EB_CONSTRUCT_QUOTED; kind++)
        for (gsize i = 0; i < 4; i++)
            for (guint half = 2; half <= 2 * EB_N_STAGES; half++)
                check_every_plot(table,
                                 SETTINGS("statistic", statistics[i], "replicates", "200", "inner",
                                          "8", "construction", eb_construction_choices[kind].name,
                                          "stage", eb_format_exact(half / 2.0).text));
}

static void test_bca_names_its_ties(void)
{
    g_autoptr(EbTable) counts = test_table("k\n0\n1\n1\n2\n1\n0\n3\n1\n");
    g_autoptr(EbTable) schools = test_table(law);
    g_autoptr(EbFigure) tied =
        build_end(counts, "construction",
                  SETTINGS("statistic", "mean(k)", "construction", "bca", "stage", "2"));
    g_autoptr(EbFigure) smooth =
        build_end(schools, "construction",
                  SETTINGS("statistic", "cor(LSAT, GPA)", "construction", "bca", "stage", "2"));
    assert_contains(tied->sentence, "count half");
    g_assert_null(strstr(smooth->sentence, "count half"));
}

/* A resample without the large value has a tiny standard error, and so a huge z*. */
static void test_wild_pivots_are_counted(void)
{
    g_autoptr(EbTable) table = test_table("x\n1\n2\n3\n4\n5\n6\n7\n90\n");
    g_autoptr(EbFigure) figure =
        build_end(table, "construction",
                  SETTINGS("statistic", "mean(x)", "construction", "studentized", "level", "0.8"));
    g_assert_true(has_label(figure, " more"));
}

/* Three formulas with seven numbers, and the interval with its α. */
static void test_cards_lose_no_number(void)
{
    g_autoptr(EbTable) table = test_table(law);
    g_autoptr(EbRecord) record = run(
        table, SETTINGS("statistic", "sd(LSAT)", "construction", "basic", "replicates", "2000"));
    for (guint width = 700; width <= 1300; width += 40) {
        g_autoptr(EbLayout) layout = eb_layout_new(&eb_theme_light, width, 0.625 * width);
        eb_layout_add_figure(layout, build(record, "formulas", INFINITY),
                             (EbBox){0, 0, layout->width, layout->height});
        g_assert_cmpuint(layout->formulas->len, ==, 3 + 7 + 2);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/bootstrap-figures/dots", test_dots_give_the_replicate);
    g_test_add_func("/bootstrap-figures/flights", test_rows_fly_in_turn);
    g_test_add_func("/bootstrap-figures/blocks", test_blocks_keep_neighbours);
    g_test_add_func("/bootstrap-figures/own-axis", test_own_axis);
    g_test_add_func("/bootstrap-figures/many-rows", test_many_rows_make_few_marks);
    g_test_add_func("/bootstrap-figures/constructions", test_constructions_end_at_the_intervals);
    g_test_add_func("/bootstrap-figures/stages", test_stages);
    g_test_add_func("/bootstrap-figures/bca-shares", test_bca_shares);
    g_test_add_func("/bootstrap-figures/jackknife", test_jackknife);
    g_test_add_func("/bootstrap-figures/jackknife-after", test_jackknife_after_bootstrap);
    g_test_add_func("/bootstrap-figures/left-out", test_left_out_of_strata);
    g_test_add_func("/bootstrap-figures/keeps-replicates", test_another_plot_keeps_the_replicates);
    g_test_add_func("/bootstrap-figures/jackknife-warning",
                    test_jackknife_warns_only_where_it_shows);
    g_test_add_func("/bootstrap-figures/awkward", test_awkward_statistics);
    g_test_add_func("/bootstrap-figures/bca-ties", test_bca_names_its_ties);
    g_test_add_func("/bootstrap-figures/wild-pivots", test_wild_pivots_are_counted);
    g_test_add_func("/bootstrap-figures/cards", test_cards_lose_no_number);
    return g_test_run();
}
