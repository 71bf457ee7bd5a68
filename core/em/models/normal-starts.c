/* Where EM sets out from, for a normal mixture on one column. */
#include "core/em/kmeans.h"
#include "core/em/models/normal-mixture.h"

#include <math.h>

enum {
    MOST_REDRAWS = 100
};

static double usual_sd(const EbEmProblem *problem)
{
    return eb_summary_sd(&problem->summary) * 2 / 3;
}

static double from_origin(const EbEmProblem *problem, const EbSummary *summary)
{
    return -eb_summary_deviation(summary, problem->origin);
}

static void start_by_heuristic(const EbEmProblem *problem, double *theta)
{
    const guint n = problem->n_components;
    const double sd = usual_sd(problem);
    for (guint k = 0; k < n; k++) {
        const double mean = from_origin(problem, &problem->summary) + (k - (n - 1) / 2.0) * sd;
        eb_normal_set(problem, theta, k, (EbNormal){1.0 / n, mean, sd});
    }
}

static void start_by_kmeans(const EbEmProblem *problem, EbRandom *random, double *theta)
{
    EbSummary clusters[EB_MAX_COMPONENTS];
    double total = 0;
    double pooled = 0;

    eb_kmeans_sorted(problem->rows, problem->n_components, random, clusters);
    for (guint k = 0; k < problem->n_components; k++) {
        total += fmax(clusters[k].total, 1);
        pooled = hypot(pooled, sqrt(clusters[k].total / problem->summary.total) * clusters[k].rms);
    }
    for (guint k = 0; k < problem->n_components; k++) {
        const gboolean has_own = problem->covariance == EB_COVARIANCE_FULL && clusters[k].rms > 0;
        const double shared = pooled > 0 ? pooled : usual_sd(problem);
        eb_normal_set(problem, theta, k,
                      (EbNormal){fmax(clusters[k].total, 1) / total,
                                 from_origin(problem, &clusters[k]),
                                 has_own ? clusters[k].rms : shared});
    }
}

static gboolean is_taken(const EbEmProblem *problem, const double *theta, guint n_set, double mean)
{
    for (guint k = 0; k < n_set; k++)
        if (eb_normal_get(problem, theta, k).mean == mean)
            return TRUE;
    return FALSE;
}

/* Means at random rows. Two equal components would never part, so each gets a different value. */
static void start_at_random(const EbEmProblem *problem, EbRandom *random, double *theta)
{
    const EbRows rows = problem->rows;
    const double sd = usual_sd(problem);

    for (guint k = 0; k < problem->n_components; k++) {
        double mean = 0;
        guint n_draws = 0;
        do
            mean = rows.values[eb_random_index(random, (guint32)rows.n)] - problem->origin;
        while (is_taken(problem, theta, k, mean) && ++n_draws < MOST_REDRAWS);
        if (n_draws == MOST_REDRAWS)
            mean += (eb_random_unit(random) - 0.5) * sd;
        eb_normal_set(problem, theta, k, (EbNormal){1.0 / problem->n_components, mean, sd});
    }
}

void eb_normal_mixture_start(const EbEmProblem *problem, EbStart start, EbRandom *random,
                             double *theta)
{
    if (start == EB_START_KMEANS)
        start_by_kmeans(problem, random, theta);
    else if (start == EB_START_RANDOM)
        start_at_random(problem, random, theta);
    else
        start_by_heuristic(problem, theta);
}
