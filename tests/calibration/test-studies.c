/* The size of the tests. */
#include "tests/calibration/study.h"

static EbTable *draw_column(const gsl_rng *generator, const Study *study,
                            double (*draw)(const gsl_rng *generator, double parameter))
{
    g_autofree double *x = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        x[i] = draw(generator, study->parameters[0]);
    return test_table_of(x, study->n);
}

static double draw_bernoulli(const gsl_rng *generator, double p)
{
    return gsl_ran_bernoulli(generator, p);
}

static double draw_poisson(const gsl_rng *generator, double mean)
{
    return gsl_ran_poisson(generator, mean);
}

static EbTable *normals(const gsl_rng *generator, const Study *study)
{
    return draw_column(generator, study, gsl_ran_gaussian);
}

static EbTable *exponentials(const gsl_rng *generator, const Study *study)
{
    return draw_column(generator, study, gsl_ran_exponential);
}

static EbTable *successes(const gsl_rng *generator, const Study *study)
{
    return draw_column(generator, study, draw_bernoulli);
}

static EbTable *counts(const gsl_rng *generator, const Study *study)
{
    return draw_column(generator, study, draw_poisson);
}

/* The parameters are the size of the first group, its scale, and that of `draw`. */
static EbTable *draw_groups(const gsl_rng *generator, const Study *study,
                            double (*draw)(const gsl_rng *generator, double parameter))
{
    g_autofree double *x = g_new(double, study->n);
    g_autofree double *group = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++) {
        const gboolean is_first = (double)i < study->parameters[0];
        group[i] = is_first ? 1 : 2;
        x[i] = (is_first ? study->parameters[1] : 1) * draw(generator, study->parameters[2]);
    }
    return test_table_of_pairs(x, group, study->n);
}

static EbTable *normal_groups(const gsl_rng *generator, const Study *study)
{
    return draw_groups(generator, study, gsl_ran_gaussian);
}

static EbTable *exponential_groups(const gsl_rng *generator, const Study *study)
{
    return draw_groups(generator, study, gsl_ran_exponential);
}

static EbTable *binary_groups(const gsl_rng *generator, const Study *study)
{
    return draw_groups(generator, study, draw_bernoulli);
}

/* clang-format off */
#define MEAN(scheme, null) "test", {"variable", "x", "scheme", scheme, "null", null, "replicates", "499"}, 4000
#define GROUPS "test", {"variable", "x", "groups", "y", "replicates", "499"}, 4000
#define REJECTS(title, low, high) {title, rejects, "p", 0, low, high}
#define REJECTS_OR_WARNS(title) {title, rejects, "p", 0, 0.04, 0.06, TRUE, EB_WARNING_SCHEME}
#define WELCH {"Welch’s t rejects", rejects, "p.classical", 0, 0.04, 0.06}

/* A test of discrete data cannot reach 5% exactly, and stays under it. Skewed data take a test of a
 * mean over it. */
const Study test_studies[] = {
    {"Normal, n = 15, normal scheme", MEAN("normal", "0"), normals, 15, {1}, {REJECTS("The test rejects", 0.045, 0.055)}},
    {"Normal, n = 15, shifted", MEAN("shift", "0"), normals, 15, {1}, {REJECTS("The test rejects", 0.04, 0.06)}},
    {"Exponential, n = 30, normal scheme", MEAN("normal", "1"), exponentials, 30, {1}, {REJECTS("The test rejects", 0.04, 0.08)}},
    {"Exponential, n = 30, shifted", MEAN("shift", "1"), exponentials, 30, {1}, {REJECTS("The test rejects", 0.04, 0.07)}},
    {"0 or 1 with chance ½, n = 50", MEAN("shift", "0.5"), successes, 50, {0.5}, {REJECTS("The test rejects", 0.025, 0.05)}},
    {"0 or 1 with chance 0.05, n = 50", MEAN("shift", "0.05"), successes, 50, {0.05}, {REJECTS("The test rejects", 0.02, 0.05)}},
    {"Poisson with mean 0.15, n = 40", MEAN("shift", "0.15"), counts, 40, {0.15}, {REJECTS("The test rejects", 0.02, 0.06)}},
    {"Normal groups of 10 and 40, alike", GROUPS, normal_groups, 50, {10, 1, 1}, {REJECTS("Shuffling rejects", 0.045, 0.055), WELCH}},
    {"Exponential groups of 10 and 40, alike", GROUPS, exponential_groups, 50, {10, 1, 1}, {REJECTS("Shuffling rejects", 0.045, 0.055)}},
    {"Groups of 20 and 40, 0 or 1 with chance 0.3", GROUPS, binary_groups, 60, {20, 1, 0.3}, {REJECTS("Shuffling rejects", 0.02, 0.05)}},
    {"Normal groups of 25 and 25, sds 3 and 1", GROUPS, normal_groups, 50, {25, 3, 1}, {REJECTS("Shuffling rejects", 0.04, 0.06), WELCH}},
    {"Normal groups of 10 and 40, sds 3 and 1", GROUPS, normal_groups, 50, {10, 3, 1}, {REJECTS_OR_WARNS("Shuffling rejects"), WELCH}},
    {"Normal groups of 10 and 40, sds 2 and 1", GROUPS, normal_groups, 50, {10, 2, 1}, {REJECTS_OR_WARNS("Shuffling rejects"), WELCH}},
    {"Normal groups of 40 and 10, sds 3 and 1", GROUPS, normal_groups, 50, {40, 3, 1}, {REJECTS_OR_WARNS("Shuffling rejects"), WELCH}},
    {NULL},
};
/* clang-format on */
