#include "core/run/shaping-options.h"
#include "core/shaping/cell-edits.h"
#include "tests/support/support.h"

static const char source[] = "x,g\n1,a\n2,b\n3,a\n100,b\n";

static EbShaped *try_shape(const char *text, const char *const *settings, GError **error)
{
    g_autoptr(EbTable) table = text != NULL ? test_table(text) : eb_table_new("", 0);
    g_autoptr(EbOptions) options = test_options(&eb_shaping_options, settings);
    const EbRecipe recipe = eb_shaping_recipe(options);
    return eb_recipe_apply(&recipe, table, NULL, error);
}

static void assert_shapes(const char *text, const char *const *settings, const char *wanted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(EbShaped) shaped = try_shape(text, settings, &error);
    g_assert_no_error(error);
    g_autofree char *csv = test_csv(shaped->table);
    g_assert_cmpstr(csv, ==, wanted);
}

static void test_order_of_the_steps(void)
{
    /* The mean is that of 1, 5 and 3: after the edit and the exclusion, before the filter. */
    assert_shapes(source,
                  SETTINGS("set", "X[2]=5", "exclude", "4", "derive",
                           "d = x - mean(x), `e, f` = d * 2", "filter", "d >= 0"),
                  "x,g,d,\"e, f\"\n5,b,2,4\n3,a,0,0\n");
    assert_shapes(source, SETTINGS("set", "g[1]=\"c, d\", x[5]=7, x[3]=NA", "exclude", "2, 4"),
                  "x,g\n1,\"c, d\"\nNA,a\n7,NA\n");
    assert_shapes(NULL,
                  SETTINGS("derive", "x = NA, who = NA", "set", "x[1]=2, x[2]=3, who[2]=\"Ada\""),
                  "x,who\n2,NA\n3,Ada\n");
}

static void test_rows_in_use_keep_their_numbers(void)
{
    g_autoptr(EbShaped) shaped =
        try_shape(source, SETTINGS("filter", "x > 1", "exclude", "3"), NULL);
    g_assert_cmpuint(eb_table_row_number(shaped->table, 0), ==, 2);
    g_assert_cmpuint(eb_table_row_number(shaped->table, 1), ==, 4);
    g_assert_cmpuint(eb_table_find_row(shaped->table, 4), ==, 1);
    g_assert_cmpuint(eb_table_find_row(shaped->table, 3), ==, G_MAXSIZE);
    g_assert_cmpuint(eb_table_find_row(shaped->table, 0), ==, G_MAXSIZE);
    g_assert_cmpuint(eb_shaped_used_row(shaped, 2), ==, 1);
    g_assert_cmpuint(eb_shaped_used_row(shaped, 1), ==, G_MAXSIZE);
    g_assert_cmpuint(eb_shaped_used_row(shaped, 3), ==, G_MAXSIZE);
}

static void test_shown_rows_know_their_places(void)
{
    g_autoptr(EbShaped) shaped =
        try_shape(source, SETTINGS("filter", "g == \"b\"", "exclude", "4"), NULL);
    g_assert_cmpuint(shaped->shown->n_rows, ==, 2);
    g_assert_cmpuint(eb_shaped_place(shaped, 1), ==, 3);
    g_assert_true(shaped->is_excluded[1] && !shaped->is_excluded[0]);
    g_assert_cmpuint(shaped->table->n_set_aside, ==, 3);
    g_assert_cmpuint(eb_table_column(shaped->table, 1)->facts.n_distinct, ==, 1);
}

static void test_changes_follow_a_new_length(void)
{
    g_autoptr(EbOptions) options = test_options(
        &eb_shaping_options, SETTINGS("set", "x[1]=7, x[4]=8, x[6]=9", "exclude", "2-6"));
    g_assert_cmpuint(eb_shaping_fit_rows(options, 5, 3), ==, 3);
    g_assert_cmpstr(eb_options_text(options, EB_SHAPING_SET), ==, "x[1]=7, x[4]=9");
    g_assert_cmpstr(eb_options_text(options, EB_SHAPING_EXCLUDE), ==, "2-3, 4");
    g_assert_cmpuint(eb_shaping_fit_rows(options, 3, 10), ==, 0);
    g_assert_cmpstr(eb_options_text(options, EB_SHAPING_SET), ==, "x[1]=7, x[11]=9");
}

static void test_row_lists(void)
{
    static const struct {
        const char *list;
        gsize row;
        const char *wanted;
    } cases[] = {{"", 0, "1"}, {"1", 0, ""}, {"2-6", 3, "2-3, 5-6"}, {"2, 8", 4, "2, 8, 5"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *toggled = eb_row_list_toggle(cases[i].list, cases[i].row);
        g_assert_cmpstr(toggled, ==, cases[i].wanted);
    }
}

/* Means and variances from the closed forms. */
static void test_simulated_moments(void)
{
    const struct {
        const char *definition;
        double mean;
        double variance;
    } cases[] = {
        {"x = normal(-3, 2)", -3, 4},
        {"x = lognormal(1, 0.3)", exp(1.045), (exp(0.09) - 1) * exp(2.09)},
        {"x = gamma(3, 20)", 60, 1200},
        {"x = exponential(4)", 0.25, 0.0625},
        {"x = weibull(2, 3)", 1.5 * sqrt(G_PI), 9 * (1 - G_PI / 4)},
        {"x = poisson(7)", 7, 7},
        {"x = bernoulli(1/4)", 0.25, 0.1875},
        {"x = uniform(2, 8)", 5, 3},
        {"x = 0.4*normal(0, 0.7) + 0.6*normal(2, 0.8)", 1.2, 0.4 * 0.49 + 0.6 * 0.64 + 0.24 * 4},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbShaped) shaped =
            try_shape(NULL, SETTINGS("simulate", cases[i].definition, "rows", "200000"), NULL);
        const EbColumnFacts *facts = &eb_table_column(shaped->table, 0)->facts;
        assert_near(facts->mean, cases[i].mean, 4 * sqrt(cases[i].variance / 200000));
        assert_near(facts->sd / sqrt(cases[i].variance), 1, 0.015);
    }
}

static double first_of_last_column(const char *definitions, const char *seed)
{
    g_autoptr(EbShaped) shaped =
        try_shape(source, SETTINGS("simulate", definitions, "data-seed", seed), NULL);
    return eb_table_column(shaped->table, shaped->table->columns->len - 1)->values[0];
}

static void test_simulation_follows_name_and_seed(void)
{
    const double value = first_of_last_column("b = normal(0, 1)", "1");
    g_assert_cmpfloat(first_of_last_column("a = uniform(0, 1), b = normal(0, 1)", "1"), ==, value);
    g_assert_cmpfloat(first_of_last_column("b = normal(0, 1)", "2"), !=, value);
    g_assert_cmpfloat(first_of_last_column("a = normal(0, 1)", "1"), !=, value);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"filter", "x > 1000", "leaves no rows"},
        {"filter", "g == \"aa\"", "“a”"},
        {"filter", "x + 1", "condition"},
        {"derive", "x = 1", "already"},
        {"derive", "y <- x", "not <-"},
        {"derive", "y = 1,5*x", "with a point"},
        {"set", "x[1]=\"7,5\"", "as in 7.5"},
        {"simulate", "y = normal()", "sd > 0"},
        {"derive", "x <= 1", "NAME ="},
        {"set", "x[1]=\"many\"", "holds numbers"},
        {"set", "y[1]=1", "no column “y”"},
        {"set", "x[0]=1", "no edit"},
        {"set", "x[150000000]=1", "200,000,000 cells"},
        {"exclude", "5", "last row is 4"},
        {"exclude", "3-2", "3, 7-9"},
        {"simulate", "y = normal(0, -1)", "sd > 0"},
        {"simulate", "y = norml(0, 1)", "“normal”"},
        {"simulate", "y = 0.5*normal(0, 1) + 0.6*poisson(1)", "1.1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(try_shape(source, SETTINGS(cases[i][0], cases[i][1]), &error));
        assert_contains(error->message, cases[i][2]);
    }
}

static void test_text_never_becomes_a_formula(void)
{
    assert_shapes("=name,v\n=SUM(A1),-1\n@x,2\n+a,3\n", NO_SETTINGS,
                  "'=name,v\n'=SUM(A1),-1\n'@x,2\n'+a,3\n");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/recipe/order", test_order_of_the_steps);
    g_test_add_func("/recipe/places", test_shown_rows_know_their_places);
    g_test_add_func("/recipe/row-lists", test_row_lists);
    g_test_add_func("/recipe/new-length", test_changes_follow_a_new_length);
    g_test_add_func("/recipe/moments", test_simulated_moments);
    g_test_add_func("/recipe/streams", test_simulation_follows_name_and_seed);
    g_test_add_func("/recipe/refusals", test_refusals);
    g_test_add_func("/recipe/export", test_text_never_becomes_a_formula);
    g_test_add_func("/recipe/row-numbers", test_rows_in_use_keep_their_numbers);
    return g_test_run();
}
