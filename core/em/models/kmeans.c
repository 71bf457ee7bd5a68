/* Lloyd's algorithm as a model: the E step assigns each row to its nearest centre, and the M step
 * moves each centre to the mean of its rows. The objective is minus the within-cluster sum of
 * squares in units of the data's total variance. The statistics are the sizes, the means, and then
 * that sum about those means. */
#include "core/em/models/kmeans.h"
#include "core/em/data-summary.h"
#include "core/em/kmeans-steps.h"
#include "core/em/mixture-steps.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static double unit_of(const EbEmProblem *problem)
{
    double unit = 0;
    for (gsize j = 0; j < problem->design.n_columns; j++)
        unit = hypot(unit, problem->summary->sds[j]);
    return unit;
}

static double within_squares(const EbEmProblem *problem, double objective)
{
    return 0 - objective * unit_of(problem) * unit_of(problem);
}

static gboolean check(const EbEmProblem *problem, const char *const *names, GError **error)
{
    return eb_em_check_distinct(problem, names, error) &&
           eb_em_check_spreads(problem, names, error);
}

/* Σₖ nₖ‖x̄ₖ − μₖ‖² */
static double between(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    const double unit = unit_of(problem);
    double sum = 0;
    for (gsize k = 0; k < problem->design.n_components; k++) {
        for (gsize j = eb_mixture_means(problem, k); j < eb_mixture_means(problem, k + 1); j++) {
            const double z = (statistics[j] - theta[j]) / unit;
            sum += statistics[k] * z * z;
        }
    }
    return sum;
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    const EbClustering clustering = eb_clustering_of(problem, unit_of(problem));
    const double within =
        eb_clusters_assign(&clustering, theta + eb_mixture_means(problem, 0), statistics, NULL);
    statistics[eb_mixture_spread(problem, 0)] =
        fmax(within - between(problem, statistics, theta), 0);
    return -within;
}

/* A centre without rows stays where it is. */
static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    memcpy(theta, statistics, problem->n_parameters * sizeof *theta);
    return (EbEmFault){EB_FAULT_NONE};
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    return -statistics[eb_mixture_spread(problem, 0)] - between(problem, statistics, theta);
}

static double scale(const EbEmProblem *problem, const double *theta, const EbParameter *parameter)
{
    return problem->summary->units[parameter->columns[0]];
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *shares)
{
    const gsize n = problem->design.n_components;
    EbClustering clustering = eb_clustering_of(problem, unit_of(problem));
    clustering.rows = rows;
    memset(shares, 0, rows.n * n * sizeof *shares);
    for (gsize row = 0; row < rows.n; row++)
        shares[row * n + eb_clusters_nearest(&clustering, theta + n, n, row).cluster] = 1;
}

static void start_at(const EbEmProblem *problem, const double *centres, double breadth,
                     double *theta)
{
    const gsize n = problem->design.n_components;
    for (gsize k = 0; k < n; k++)
        theta[k] = NAN;
    memcpy(theta + n, centres, n * problem->design.n_columns * sizeof *theta);
}

static const EbParameterKind kinds[] = {
    {"size", N_("Size"), "n", EB_KIND_TALLY},
    {"mean", N_("Mean"), "μ", EB_KIND_LOCATION, EB_PER_COLUMN},
};

const EbEmModel eb_model_kmeans = {
    .title = N_("k-means"),
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),
    .has_classes = TRUE,
    .has_like_components = TRUE,
    .order = EB_ORDER_SORTED,
    .is_clustering = TRUE,
    .e_formulas =
        {
            {"r_{ik} = 1 \\quad {#1 \\; k = \\argmin_j ‖x_i - μ_j‖}, \\quad #2 \\; 0",
             {N_("if"), N_("otherwise")}},
            {"n_k = \\sum_i r_{ik}"},
        },
    .m_formulas = {{"μ_k = \\frac{1}{n_k} \\sum_i r_{ik} x_i"}},
    .check = check,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .scale = scale,
    .impute = impute,
    .start_at = start_at,
    .within_squares = within_squares,
};
