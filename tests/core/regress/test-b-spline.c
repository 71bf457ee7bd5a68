#include "core/regress/b-spline.h"
#include "tests/support/support.h"

static double value_of(EbSplineBasis basis, guint spline)
{
    return spline >= basis.first && spline < basis.first + EB_SPLINE_ORDER
               ? basis.values[spline - basis.first]
               : 0;
}

/* Without interior knots they are the Bernstein polynomials, C(3, k) uᵏ (1 − u)³⁻ᵏ. */
static void test_one_interval(void)
{
    static const double breaks[] = {-1, 3};
    static const double binomials[] = {1, 3, 3, 1};
    for (guint i = 0; i <= 10; i++) {
        const double u = i / 10.0;
        const EbSplineBasis basis = eb_spline_basis_at(breaks, 2, 4 * u - 1);
        for (guint k = 0; k < EB_SPLINE_ORDER; k++)
            assert_near(value_of(basis, k), binomials[k] * pow(u, k) * pow(1 - u, 3 - k), 1e-15);
    }
}

/* R: splines::splineDesign(c(0, 0, 0, 0, 0.2, 0.3, 0.7, 1, 1, 1, 1), x) */
static void test_uneven_knots(void)
{
    static const double breaks[] = {0, 0.2, 0.3, 0.7, 1};
    static const struct {
        double x;
        double values[7];
    } rows[] = {
        {0, {1, 0, 0, 0, 0, 0, 0}},
        {0.1, {0.125, 0.513888888888889, 0.337301587301587, 0.0238095238095238, 0, 0, 0}},
        {0.2, {0, 0.111111111111111, 0.698412698412698, 0.190476190476191, 0, 0, 0}},
        {0.45,
         {0, 0, 0.111607142857143, 0.618303571428572, 0.252869897959184, 0.017219387755102, 0}},
        {0.7, {0, 0, 0, 0.160714285714286, 0.512755102040816, 0.326530612244898, 0}},
        {0.93,
         {0, 0, 0, 0.00204166666666666, 0.0601805555555555, 0.487148148148148, 0.45062962962963}},
        {1, {0, 0, 0, 0, 0, 0, 1}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const EbSplineBasis basis = eb_spline_basis_at(breaks, G_N_ELEMENTS(breaks), rows[i].x);
        g_assert_cmpuint(basis.first + EB_SPLINE_ORDER, <=, G_N_ELEMENTS(rows[i].values));
        for (guint k = 0; k < G_N_ELEMENTS(rows[i].values); k++)
            assert_near(value_of(basis, k), rows[i].values[k], 1e-14);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/b-spline/one-interval", test_one_interval);
    g_test_add_func("/b-spline/uneven-knots", test_uneven_knots);
    return g_test_run();
}
