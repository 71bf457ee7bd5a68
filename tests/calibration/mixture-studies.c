/* How often clusters are found, and the coverage of the intervals of EM. */
#include "tests/calibration/study.h"

/* Standard normal columns, as many as the first parameter says. Half of the rows are moved by the
 * second along the first column. */
static EbTable *draw_normals(const gsl_rng *generator, const Study *study)
{
    EbTable *table = eb_table_new("sample", study->n);
    for (guint j = 0; j < (guint)study->parameters[0]; j++) {
        const char name[] = {(char)('a' + j), '\0'};
        double *values = g_new(double, study->n);
        for (gsize i = 0; i < study->n; i++)
            values[i] =
                gsl_ran_gaussian(generator, 1) + (j == 0 && i % 2 == 1 ? study->parameters[1] : 0);
        eb_table_add(table, eb_column_new(name, values, study->n, NULL));
    }
    return table;
}

/* 0.35·N(0, 1) + 0.65·N(4, 1.2²) */
static EbTable *draw_mixture(const gsl_rng *generator, const Study *study)
{
    g_autofree double *values = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++)
        values[i] = gsl_rng_uniform(generator) < 0.35 ? gsl_ran_gaussian(generator, 1)
                                                      : 4 + gsl_ran_gaussian(generator, 1.2);
    return test_table_of(values, study->n);
}

static gboolean finds_without_warning(const EbMoment *moment, const Rate *rate)
{
    return exceeds(moment, rate) && !test_warns(moment, EB_WARNING_DOUBTFUL_FIT);
}

#define NOISE(title, n, d, columns, most)                                                           \
    {                                                                                               \
        title, "select", {"columns", columns}, 400, draw_normals, n, {d},                           \
        {                                                                                           \
            {"BIC finds clusters", exceeds, "best.components", 1, 0, most}, {"… and does not warn", \
                                                                             finds_without_warning, \
                                                                             "best.components",     \
                                                                             1,                     \
                                                                             0,                     \
                                                                             (most) / 4},           \
        }                                                                                           \
    }

#define TWO_GROUPS(title, d, columns)                                                              \
    {                                                                                              \
        title, "select", {"columns", columns}, 300, draw_normals, 30, {d, 5},                      \
        {                                                                                          \
            {                                                                                      \
                "BIC finds the two", equals, "best.components", 2, 0.85, 1                         \
            }                                                                                      \
        }                                                                                          \
    }

#define ONE_AGAINST_TWO(title, n_samples, n, d, columns)                                           \
    {                                                                                              \
        title, "select",                                                                           \
            {"columns",          columns, "max-components", "2", "covariances", "full",            \
             "likelihood-ratio", "yes",   "replicates",     "19"},                                 \
            n_samples, draw_normals, n, {d},                                                       \
        {                                                                                          \
            {                                                                                      \
                "The test of 1 against 2 rejects", rejects, "lrt[1].p", 0, 0.035, 0.065            \
            }                                                                                      \
        }                                                                                          \
    }

#define COVERAGES(interval)                                                                        \
    {                                                                                              \
        {"Covers the weight", covers, "weight[1]." interval, 0.35, 0.92, 0.98},                    \
            {"Covers a mean", covers, "mean[1]." interval, 0, 0.92, 0.98},                         \
            {"Covers an sd", covers, "sd[2]." interval, 1.2, 0.92, 0.98},                          \
    }

const Study mixture_studies[] = {
    NOISE("Noise, 30 rows, 1 column", 30, 1, "a", 0.1),
    NOISE("Noise, 30 rows, 2 columns", 30, 2, "a,b", 0.1),
    NOISE("Noise, 30 rows, 3 columns", 30, 3, "a,b,c", 0.1),
    NOISE("Noise, 30 rows, 4 columns", 30, 4, "a,b,c,d", 0.1),
    NOISE("Noise, 15 rows, 3 columns", 15, 3, "a,b,c", 0.35),
    NOISE("Noise, 60 rows, 2 columns", 60, 2, "a,b", 0.1),
    TWO_GROUPS("Two groups of 15, 5 sds apart, 1 column", 1, "a"),
    TWO_GROUPS("Two groups of 15, 5 sds apart, 2 columns", 2, "a,b"),
    TWO_GROUPS("Two groups of 15, 5 sds apart, 4 columns", 4, "a,b,c,d"),
    ONE_AGAINST_TWO("One normal, 50 rows, 1 column", 1000, 50, 1, "a"),
    ONE_AGAINST_TWO("One normal, 50 rows, 2 columns", 600, 50, 2, "a,b"),
    {"Two normals, 300 rows, Louis’s errors",
     "em",
     {"se", "louis"},
     1000,
     draw_mixture,
     300,
     .rates = COVERAGES("normal")},
    {"Two normals, 300 rows, percentile bootstrap",
     "em",
     {"se", "bootstrap", "replicates", "399"},
     400,
     draw_mixture,
     300,
     .rates = COVERAGES("percentile")},
    {NULL},
};
