/* The coverage of the bootstrap's intervals. */
#include "core/run/interval-moment.h"
#include "tests/calibration/study.h"

static EbTable *normals(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        x[i] = gsl_ran_ugaussian(generator);
    return test_table_of(x, study->n);
}

static EbTable *exponentials(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        x[i] = gsl_ran_exponential(generator, 1);
    return test_table_of(x, study->n);
}

/* The parameter is their correlation. */
static EbTable *normal_pairs(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    g_autofree double *y = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        gsl_ran_bivariate_gaussian(generator, 1, 1, study->parameters[0], &x[i], &y[i]);
    return test_table_of_pairs(x, y, study->n);
}

/* The parameter is how many strata there are, all of one size. Stratum y has the mean 10y, and
 * errors that are exponential less 1 if the next parameter is set. */
static EbTable *strata(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    g_autofree double *y = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++) {
        y[i] = (double)(i % (gsize)study->parameters[0]);
        x[i] = 10 * y[i] + (study->parameters[1] > 0 ? gsl_ran_exponential(generator, 1) - 1
                                                     : gsl_ran_ugaussian(generator));
    }
    return test_table_of_pairs(x, y, study->n);
}

/* The parameters are the risks in two groups of one size. */
static EbTable *events(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    g_autofree double *y = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++) {
        y[i] = (double)(i % 2);
        x[i] = gsl_ran_bernoulli(generator, study->parameters[i % 2]);
    }
    return test_table_of_pairs(x, y, study->n);
}

/* The parameter is the correlation of neighbours. */
static EbTable *series(const gsl_rng *generator, const Study *study)
{
    const double rho = study->parameters[0];
    g_autofree double *x = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        x[i] = i > 0 ? rho * x[i - 1] + gsl_ran_gaussian(generator, sqrt(1 - rho * rho))
                     : gsl_ran_ugaussian(generator);
    return test_table_of(x, study->n);
}

/* The report has an unbounded end as absent, so this reads the interval itself. */
static gboolean percentile_covers(const EbMoment *moment, const Rate *rate)
{
    const EbInterval *interval =
        &((const EbIntervalMoment *)moment)->inference.intervals[EB_INTERVAL_PERCENTILE];
    return interval->lower <= rate->truth && rate->truth <= interval->upper;
}

/* clang-format off */
#define OF(statistic, intervals, ...) "bootstrap", {"statistic", statistic, "intervals", intervals, "replicates", "999", __VA_ARGS__}
#define ALL "normal,basic,percentile,bca,studentized,t"
#define ALL_PARAMETRIC "normal,basic,percentile,studentized"
#define FIRST_FOUR "normal,basic,percentile,bca"
#define FIRST_THREE "normal,basic,percentile"

#define COVERS(title, name, truth, low, high) {title " covers", covers, "statistic." name, truth, low, high}
#define COVERS_OR_WARNS(title, name, truth) {title " covers", covers, "statistic." name, truth, 0.92, 0.96, TRUE, EB_WARNING_SCHEME}
#define PLAIN(truth, low) \
    COVERS("Normal", "normal", truth, low, 0.96), COVERS("Basic", "basic", truth, low, 0.96), \
    COVERS("Percentile", "percentile", truth, low, 0.96)
#define BCA(truth, low) COVERS("BCa", "bca", truth, low, 0.96)
#define STUDENTIZED(truth, low) COVERS("Studentized", "studentized", truth, low, 0.96)
#define CLASSICAL(truth, low) COVERS("Classical", "t", truth, low, 0.96)

/* Intervals that take the standard error as known fall short in a small sample, as z does beside t,
 * and more so if it is skewed. Blocks lose the dependence across their ends. */
const Study interval_studies[] = {
    {"Mean of 30 normals", OF("mean(x)", ALL, NULL), 2000, normals, 30, {0},
     {PLAIN(0, 0.93), BCA(0, 0.93), STUDENTIZED(0, 0.94), CLASSICAL(0, 0.945)}},
    {"Mean of 30 exponentials", OF("mean(x)", ALL, NULL), 2000, exponentials, 30, {0},
     {PLAIN(1, 0.90), BCA(1, 0.91), STUDENTIZED(1, 0.935), CLASSICAL(1, 0.915)}},
    {"Median of 41 normals", OF("median(x)", FIRST_FOUR, NULL), 2000, normals, 41, {0},
     {COVERS("Normal", "normal", 0, 0.92, 0.96), COVERS("Basic", "basic", 0, 0.82, 0.96), COVERS("Percentile", "percentile", 0, 0.93, 0.96), BCA(0, 0.93)}},
    {"Correlation 0.5 of 40 normal pairs", OF("cor(x, y)", FIRST_FOUR, NULL), 1000, normal_pairs, 40, {0.5},
     {PLAIN(0.5, 0.88), BCA(0.5, 0.93)}},
    {"Mean of 3 strata of 20, skewed", OF("mean(x)", ALL, "strata", "y"), 2000, strata, 60, {3, 1},
     {PLAIN(10, 0.91), BCA(10, 0.92), STUDENTIZED(10, 0.935), CLASSICAL(10, 0.925)}},
    {"Mean of 20 strata of 3, normal", OF("mean(x)", ALL, "strata", "y"), 1000, strata, 60, {20},
     {COVERS_OR_WARNS("Percentile", "percentile", 95), COVERS_OR_WARNS("BCa", "bca", 95), STUDENTIZED(95, 0.93), COVERS("Classical", "t", 95, 0.94, 0.965)}},
    {"Difference in means of 2 strata of 25, normal", OF("mean(x[y == 1]) - mean(x[y == 0])", FIRST_FOUR, "strata", "y"), 1000, strata, 50, {2},
     {PLAIN(10, 0.93), BCA(10, 0.93)}},
    {"Risk ratio 0.4/0.1 of 2 strata of 40", OF("mean(x[y == 0]) / mean(x[y == 1])", "percentile", "strata", "y"), 1000, events, 80, {0.4, 0.1},
     {{"Percentile covers", percentile_covers, "", 4, 0.93, 0.98}}},
    {"Mean of 30 normals, Bayesian", OF("mean(x)", FIRST_FOUR, "scheme", "bayesian"), 2000, normals, 30, {0},
     {PLAIN(0, 0.925), BCA(0, 0.925)}},
    {"Mean of 30 normals, parametric", OF("mean(x)", ALL_PARAMETRIC, "distribution", "normal"), 1000, normals, 30, {0},
     {PLAIN(0, 0.93), STUDENTIZED(0, 0.945)}},
    {"Mean of 30 exponentials, parametric", OF("mean(x)", ALL_PARAMETRIC, "distribution", "exponential"), 1000, exponentials, 30, {0},
     {PLAIN(1, 0.91), STUDENTIZED(1, 0.935)}},
    {"Mean of a series of 200, lag-one correlation 0.5, blocks", OF("mean(x)", FIRST_THREE, "scheme", "block"), 2000, series, 200, {0.5},
     {PLAIN(0, 0.89)}},
    {"The same series, stationary blocks", OF("mean(x)", FIRST_THREE, "scheme", "stationary"), 2000, series, 200, {0.5},
     {PLAIN(0, 0.89)}},
    {"The same series, blocks of 100", OF("mean(x)", "percentile", "block-length", "100"), 500, series, 200, {0.5},
     {COVERS_OR_WARNS("Percentile", "percentile", 0)}},
    {NULL},
};
/* clang-format on */
