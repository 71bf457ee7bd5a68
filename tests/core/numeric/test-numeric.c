#include "core/base/number-format.h"
#include "core/numeric/histogram.h"
#include "core/numeric/multinomial.h"
#include "core/numeric/sort.h"
#include "core/numeric/weighted-summary.h"
#include "tests/support/support.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_double.h>

static void assert_same_sums(EbPowerSums got, EbPowerSums wanted)
{
    const double tolerance = 1e-11 * (1 + wanted.total + wanted.second);
    assert_near(got.total, wanted.total, tolerance);
    assert_near(got.first, wanted.first, tolerance);
    assert_near(got.second, wanted.second, tolerance);
}

static void compare_kernels(const EbKernels *kernels, EbRows rows, guint n_terms)
{
    EbNormalTerms mixture = {.origin = 0.5, .n_terms = n_terms};
    EbPowerSums got[EB_MAX_COMPONENTS];
    EbPowerSums wanted[EB_MAX_COMPONENTS];
    for (guint k = 0; k < n_terms; k++)
        mixture.terms[k] = (EbNormalTerm){k * 0.7 - 1, 1 + k * 0.3, -1 - k * 0.2, k * 0.7 - 0.9};

    const double loglik = eb_kernels_plain.mixture_pass(rows, &mixture, wanted);
    assert_near(kernels->mixture_pass(rows, &mixture, got), loglik, 1e-11 * (1 + fabs(loglik)));
    for (guint k = 0; k < n_terms; k++)
        assert_same_sums(got[k], wanted[k]);
    assert_same_sums(kernels->power_sums(rows, 0.3, 2), eb_kernels_plain.power_sums(rows, 0.3, 2));
}

static void test_kernels_agree(void)
{
    static const gsize lengths[] = {1, 3, 8, 9, 31, 257, 4099};
    static const guint component_counts[] = {1, 2, 3, 5, 64};
    g_autofree double *values = test_overlapping_draws(4099);
    g_autofree double *weights = g_new(double, 4099);
    for (gsize i = 0; i < 4099; i++)
        weights[i] = (double)((i + 1) % 4);
    values[20] = 1e6;
    values[300] = -400;

    for (const EbKernels *const *kernels = eb_kernels_available(); *kernels != NULL; kernels++) {
        for (gsize i = 0; i < G_N_ELEMENTS(lengths) * G_N_ELEMENTS(component_counts); i++) {
            const gsize n = lengths[i % G_N_ELEMENTS(lengths)];
            const guint n_terms = component_counts[i / G_N_ELEMENTS(lengths)];
            compare_kernels(*kernels, (EbRows){values, NULL, n}, n_terms);
            compare_kernels(*kernels, (EbRows){values, weights, n}, n_terms);
        }
    }
}

static void compare_multinormal(const EbKernels *kernels, EbBlock rows, gsize d, GRand *random)
{
    enum {
        N_TERMS = 3,
        MOST = N_TERMS * 28
    };
    double numbers[MOST];
    double got[MOST] = {0};
    double wanted[MOST] = {0};
    for (guint i = 0; i < MOST; i++)
        numbers[i] = g_rand_double_range(random, -1, 1);

    const EbMultinormalTerms mixture = {d,           N_TERMS,     numbers,    numbers + 1,
                                        numbers + 2, numbers + 3, numbers + 4};
    const double loglik = eb_kernels_plain.multinormal_pass(rows, &mixture, wanted);
    assert_near(kernels->multinormal_pass(rows, &mixture, got), loglik, 1e-12 * (1 + fabs(loglik)));
    for (guint i = 0; i < MOST; i++)
        assert_near(got[i], wanted[i], 1e-10 * (1 + fabs(wanted[i])));
}

static void test_multinormal_kernels_agree(void)
{
    enum {
        N = 203,
        MOST_COLUMNS = 6
    };
    static const gsize lengths[] = {1, 7, 64, 65, N};
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    double cells[N * MOST_COLUMNS];
    double weights[N];
    for (guint i = 0; i < N * MOST_COLUMNS; i++) {
        cells[i] = i % 97 == 5 ? 300 : g_rand_double_range(random, -3, 3);
        weights[i % N] = g_rand_int_range(random, 0, 3);
    }
    for (const EbKernels *const *kernels = eb_kernels_available(); *kernels != NULL; kernels++)
        for (gsize i = 0; i < 2 * G_N_ELEMENTS(lengths) * MOST_COLUMNS; i++)
            compare_multinormal(*kernels,
                                (EbBlock){cells, i % 2 == 0 ? NULL : weights,
                                          lengths[i % G_N_ELEMENTS(lengths)], N},
                                1 + i / 2 / G_N_ELEMENTS(lengths), random);
}

static void test_extents_agree(void)
{
    static const double values[] = {NAN, 3,   -1e150, 0.5, NAN, NAN, 5e-324, 7,     1e150, -2,
                                    NAN, NAN, NAN,    4,   4,   1,   -0.0,   2e150, NAN};
    for (const EbKernels *const *kernels = eb_kernels_available(); *kernels != NULL; kernels++) {
        for (gsize n = 0; n <= G_N_ELEMENTS(values); n++) {
            const EbExtent got = (*kernels)->extent(values, n);
            const EbExtent wanted = eb_kernels_plain.extent(values, n);
            g_assert_true(got.count == wanted.count && got.low == wanted.low &&
                          got.high == wanted.high);
            assert_near(got.sum, wanted.sum, 1e-15 * (1 + fmax(-wanted.low, 0)));
        }
    }
}

static void test_counts_are_the_same_on_every_processor(void)
{
    enum {
        N_BLOCKS = 300,
        N = N_BLOCKS * EB_COUNT_BLOCK
    };
    EbRandom random = eb_random_stream(1, EB_STREAM_REPLICATE, 0);
    EbCountDraw draw = {.bounds = {0, 1, 1U << 20, 1U << 29, 1U << 30, G_MAXINT32, 1U << 31,
                                   3U << 30, 7U << 29, 15U << 28, G_MAXUINT32 - 1, G_MAXUINT32}};
    double wanted[N];
    for (guint i = 0; i < 4 * EB_COUNT_STREAMS; i++)
        draw.states[i % 4][i / 4] = eb_random_bits(&random);

    const gsize total = eb_kernels_plain.draw_counts(&draw, wanted, N_BLOCKS);
    for (const EbKernels *const *kernels = eb_kernels_available(); *kernels != NULL; kernels++) {
        double got[N];
        g_assert_cmpuint((*kernels)->draw_counts(&draw, got, N_BLOCKS), ==, total);
        for (guint i = 0; i < N; i++)
            g_assert_cmpfloat(got[i], ==, wanted[i]);
    }
}

/* A row's count is binomial(n, 1/n), and the sum over m rows has variance m(1 − m/n). */
static void test_counts_are_multinomial(void)
{
    enum {
        N = 301,
        N_DRAWS = 40000,
        N_BINS = 9,
        M = 100
    };
    double seen[N_BINS] = {0};
    double totals[N] = {0};
    double squares = 0;
    for (guint b = 0; b < N_DRAWS; b++) {
        double counts[N];
        eb_draw_multinomial(eb_random_stream(5, EB_STREAM_REPLICATE, b), counts, N);
        g_assert_cmpfloat(eb_kernels_plain.extent(counts, N).sum, ==, N);
        squares += pow(eb_kernels_plain.extent(counts, M).sum - M, 2);
        for (guint i = 0; i < N; i++) {
            seen[MIN((guint)counts[i], N_BINS - 1)]++;
            totals[i] += counts[i];
        }
    }
    for (guint k = 0; k + 1 < N_BINS; k++) {
        const double expected = (double)N * N_DRAWS * gsl_ran_binomial_pdf(k, 1.0 / N, N);
        assert_near(seen[k], expected, 4 * sqrt(expected));
    }
    for (guint i = 0; i < N; i++)
        assert_near(totals[i], N_DRAWS, 4.5 * sqrt(N_DRAWS));
    assert_near(squares / N_DRAWS / (M * (1 - (double)M / N)), 1, 4 * sqrt(2.0 / N_DRAWS));
}

/* 1 to 13 has mean 7 and variance 13·14/12. */
static void test_summary_ignores_offset_and_units(void)
{
    static const double shifts[][2] = {{0, 1}, {1e9, 1}, {1e15, 1}, {0, 1e-300}, {0, 1e300}};
    for (gsize i = 0; i < G_N_ELEMENTS(shifts); i++) {
        double values[13];
        for (guint j = 0; j < 13; j++)
            values[j] = shifts[i][0] + (j + 1) * shifts[i][1];
        const EbSummary summary = eb_summarise((EbRows){values, NULL, 13});
        assert_near((summary.mean - shifts[i][0]) / shifts[i][1], 7, 1e-12);
        assert_near(eb_summary_sd(&summary) / shifts[i][1], sqrt(13.0 * 14 / 12), 1e-12);
    }
}

/* The weights stand for 1, 1, 4, 4, 4, 9, whose quantiles in R are these. */
static void test_weights_repeat_rows(void)
{
    const EbRows rows = {(const double[]){9, 1, 100, 4}, (const double[]){1, 2, 0, 3}, 4};
    const guint32 order[] = {1, 3, 0, 2};
    assert_near(eb_summarise(rows).mean, 23.0 / 6, 1e-14);
    assert_near(eb_quantile_weighted(rows, order, 6, 0.25), 1.75, 1e-14);
    assert_near(eb_quantile_weighted(rows, order, 6, 0.9), 6.5, 1e-14);
    assert_near(eb_quantile_weighted(rows, order, 6, 1), 9, 1e-14);
}

static void test_sort_agrees_with_gsl(void)
{
    for (gsize n = 5; n < 200000; n *= 11) {
        g_autofree double *values = test_overlapping_draws(n);
        values[0] = -1e300;
        values[1] = 5e-324;
        values[2] = values[3];
        g_autofree double *sorted = g_memdup2(values, n * sizeof *values);
        g_autofree double *wanted = g_memdup2(values, n * sizeof *values);
        g_autofree guint32 *order = g_new(guint32, n);

        gsl_sort(wanted, 1, n);
        g_assert_true(eb_sort(sorted, order, n, NULL, NULL));
        for (gsize i = 0; i < n; i++)
            g_assert_true(sorted[i] == wanted[i] && values[order[i]] == wanted[i]);
    }
}

static void test_first_draws_of_streams_are_uniform(void)
{
    double counts[37] = {0};
    double chi_square = 0;
    for (guint64 stream = 0; stream < 37000; stream++) {
        EbRandom random = eb_random_stream(1, EB_STREAM_REPLICATE, stream);
        counts[eb_random_index(&random, 37)]++;
    }
    for (gsize i = 0; i < 37; i++)
        chi_square += pow(counts[i] - 1000, 2) / 1000;
    g_assert_cmpfloat(chi_square, <, gsl_cdf_chisq_Pinv(0.9995, 36));
    g_assert_cmpfloat(chi_square, >, gsl_cdf_chisq_Pinv(0.0005, 36));
}

static void test_bins_follow_a_lattice(void)
{
    double sorted[600];
    for (guint i = 0; i < 600; i++)
        sorted[i] = floor(i / 10.0) * 0.1;
    const EbOutline outline = eb_outline_of_sorted(sorted, 600);
    EbHistogram histogram = eb_histogram_for(&outline, 20);
    double total = 0;

    eb_histogram_add_sorted(&histogram, sorted, 600);
    for (guint bin = 0; bin < histogram.n_bins; bin++) {
        total += histogram.counts[bin];
        if (bin > 0 && bin + 1 < histogram.n_bins)
            g_assert_cmpfloat(histogram.counts[bin], ==, histogram.counts[1]);
    }
    g_assert_cmpfloat(total, ==, 600);
}

static void test_numbers_as_text(void)
{
    g_assert_cmpstr(eb_format_within(47.7612, 14.8).text, ==, "47.8");
    g_assert_cmpstr(eb_format_within(-0.00001, 1).text, ==, "0.00");
    g_assert_cmpstr(eb_format_brief(-2.5).text, ==, "−2.5");
    g_assert_cmpstr(eb_format_exact(0.1 + 0.2).text, ==, "0.30000000000000004");
    g_assert_cmpstr(eb_format_exact(0.1).text, ==, "0.1");
    g_assert_cmpstr(eb_format_brief(NAN).text, !=, "nan");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/numeric/kernels-agree", test_kernels_agree);
    g_test_add_func("/numeric/extents-agree", test_extents_agree);
    g_test_add_func("/numeric/counts-agree", test_counts_are_the_same_on_every_processor);
    g_test_add_func("/numeric/multinomial", test_counts_are_multinomial);
    g_test_add_func("/numeric/offset-and-units", test_summary_ignores_offset_and_units);
    g_test_add_func("/numeric/weights", test_weights_repeat_rows);
    g_test_add_func("/numeric/sort", test_sort_agrees_with_gsl);
    g_test_add_func("/numeric/streams", test_first_draws_of_streams_are_uniform);
    g_test_add_func("/numeric/lattice", test_bins_follow_a_lattice);
    g_test_add_func("/numeric/text", test_numbers_as_text);
    g_test_add_func("/numeric/multinormal-kernels", test_multinormal_kernels_agree);
    return g_test_run();
}
