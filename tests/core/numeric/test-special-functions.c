/* Our distribution functions, and those of GSL that we call, against R's. */
#include "core/numeric/random.h"
#include "core/numeric/special-functions.h"
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>

typedef struct {
    const char *name;
    double tolerance; /* relative */
    double (*of_two)(double x, double parameter);
    double (*of_one)(double x);
} Function;

static const Function functions[] = {
    {"gamma-below", 2e-9, eb_gamma_below},
    {"gamma-above", 2e-9, eb_gamma_above},
    {"gamma-quantile", 1e-10, eb_gamma_quantile},
    {"poisson", 1e-10, eb_poisson_probability},
    {"t-critical", 1e-7, eb_t_critical},
    {"t-above", 2e-6, gsl_cdf_tdist_Q},
    {"t-density", 1e-6, gsl_ran_tdist_pdf},
    {"normal-below", 1e-13, NULL, gsl_cdf_ugaussian_P},
    {"normal-critical", 1e-12, NULL, gsl_cdf_ugaussian_Qinv},
    {"digamma", 1e-13, NULL, gsl_sf_psi},
    {"log-gamma", 1e-13, NULL, gsl_sf_lngamma},
};

static void test_against_r(gconstpointer data)
{
    const Function *function = data;
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(TEST_SOURCE_ROOT "/tests/reference/special-functions.tsv",
                                      &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    guint n_checked = 0;

    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", -1);
        if (g_strcmp0(cells[0], function->name) != 0)
            continue;
        const double x = g_ascii_strtod(cells[1], NULL);
        const double got = function->of_two != NULL
                               ? function->of_two(x, g_ascii_strtod(cells[2], NULL))
                               : function->of_one(x);
        if (!(fabs(got / g_ascii_strtod(cells[3], NULL) - 1) < function->tolerance))
            g_test_fail_printf("%s: got %.15g", *line, got);
        n_checked++;
    }
    g_assert_cmpuint(n_checked, >, 0);
}

/* GSL's failures were scattered among the degrees of freedom, so every one is tried. */
static void test_chi_squared_inverts(void)
{
    for (guint df = 1; df <= 6000; df++) {
        assert_near(eb_gamma_above(eb_chi_squared_quantile(1.959963984540054, df) / 2, df / 2.0),
                    0.025, 1e-11);
        assert_near(eb_gamma_below(eb_chi_squared_quantile(-2.575829303548901, df) / 2, df / 2.0),
                    0.005, 1e-11);
    }
}

static void test_ends(void)
{
    g_assert_cmpfloat(eb_gamma_below(-1, 2), ==, 0);
    g_assert_cmpfloat(eb_gamma_above(0, 2), ==, 1);
    g_assert_cmpfloat(eb_gamma_below(INFINITY, 2), ==, 1);
    g_assert_cmpfloat(eb_gamma_below(1e300, 1e9), ==, 1);
    g_assert_cmpfloat(eb_gamma_above(1e300, 0.5), ==, 0);
    g_assert_cmpfloat(eb_gamma_quantile(0, 1e-9), ==, 0);
    g_assert_cmpfloat(eb_poisson_probability(0, 0), ==, 1);
}

/* The variance is npq, and its estimate from N draws has the relative error √(2/N). */
static void test_large_binomial(void)
{
    static const guint sizes[] = {1000, 1000000000, G_MAXUINT};
    EbRandom random = eb_random_stream(1, EB_STREAM_SAMPLE, 0);
    const gsl_rng generator = eb_random_as_gsl(&random);
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        double squares = 0;
        for (guint draw = 0; draw < 50000; draw++)
            squares += pow(eb_draw_binomial(&generator, 0.5, sizes[i]) - sizes[i] / 2.0, 2);
        assert_near(squares / 50000 / (sizes[i] / 4.0), 1, 0.02);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++) {
        g_autofree char *path = g_strconcat("/special-functions/", functions[i].name, NULL);
        g_test_add_data_func(path, &functions[i], test_against_r);
    }
    g_test_add_func("/special-functions/chi-squared", test_chi_squared_inverts);
    g_test_add_func("/special-functions/ends", test_ends);
    g_test_add_func("/special-functions/binomial", test_large_binomial);
    return g_test_run();
}
