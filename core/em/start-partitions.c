#include "core/em/start-partitions.h"
#include "core/em/kmeans-steps.h"
#include "core/numeric/matrices.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
    MOST_LLOYD_ROUNDS = 15
};

/* A direction with less than this share of a column's variance is rounding. */
static const double least_variance = 1e-8;

/* Column j of the result gives coordinate j, from the standardised columns. */
static gsl_matrix *find_axes(const EbEmProblem *problem, EbMetric metric)
{
    const gsize d = problem->design.n_columns;
    const EbEmDataSummary *summary = problem->summary;
    gsl_matrix *axes = gsl_matrix_calloc(d, d);
    if (metric == EB_METRIC_STANDARD || metric == EB_METRIC_RAW) {
        const double widest = gsl_stats_max(summary->sds, 1, d);
        for (gsize j = 0; j < d; j++)
            gsl_matrix_set(axes, j, j, metric == EB_METRIC_RAW ? summary->sds[j] / widest : 1);
        return axes;
    }

    double variances[EB_MAX_MIXTURE_COLUMNS];
    gsl_vector_view view = gsl_vector_view_array(variances, d);
    g_autoptr(gsl_matrix) correlations = eb_matrix_unpack(summary->correlations, d);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(d);
    gsl_eigen_symmv(correlations, &view.vector, axes, workspace);
    gsl_eigen_symmv_free(workspace);
    for (gsize j = 0; j < d; j++) {
        gsl_vector_view axis = gsl_matrix_column(axes, j);
        gsl_vector_scale(&axis.vector,
                         variances[j] > least_variance
                             ? pow(variances[j], metric == EB_METRIC_SPHERED ? -0.5 : -0.25)
                             : 0);
    }
    return axes;
}

/* The rows in the metric's coordinates, column by column. The caller frees them. */
static double *transform_rows(const EbEmProblem *problem, EbMetric metric)
{
    const EbEmDataSummary *summary = problem->summary;
    const gsize d = problem->design.n_columns;
    const gsize n = problem->rows.n;
    g_autoptr(gsl_matrix) axes = find_axes(problem, metric);
    double *cells = g_new0(double, n *d);
    for (gsize j = 0; j < d; j++) {
        for (gsize axis = 0; axis < d; axis++) {
            const double factor = gsl_matrix_get(axes, j, axis) / summary->units[j];
            for (gsize i = 0; i < n && factor != 0; i++)
                cells[axis * n + i] += factor * (eb_block_cell(problem->rows, i, j) -
                                                 summary->origins[j] - summary->means[j]);
        }
    }
    return cells;
}

void eb_partition_by_kmeans(const EbEmProblem *problem, EbMetric metric, EbRandom *random,
                            guint8 *classes)
{
    static const double origins[EB_MAX_MIXTURE_COLUMNS] = {0};
    const gsize n = problem->design.n_components;
    const gsize d = problem->design.n_columns;
    g_autofree double *cells = transform_rows(problem, metric);
    g_autofree double *centres = g_new0(double, n *d);
    g_autofree double *summary = g_new0(double, n *(1 + d));
    EbClustering clustering = eb_clustering_of(problem, 1);
    clustering.rows = (EbBlock){cells, problem->rows.weights, problem->rows.n, problem->rows.n};
    clustering.origins = origins;

    eb_clusters_seed(&clustering, TRUE, random, centres);
    double within = INFINITY;
    for (guint turn = 0; turn < MOST_LLOYD_ROUNDS; turn++) {
        const double before = within;
        within = eb_clusters_assign(&clustering, centres, summary, classes);
        memcpy(centres, summary + n, n * d * sizeof *centres);
        if (within == before)
            break;
    }
}

/* Each row begins as a cluster of its own. One that is merged into another has no size. */
typedef struct {
    gsize n;
    gsize d;
    double *centres; /* column by column */
    double *sizes;
    gsize *partners; /* the cheapest cluster to merge each with, and the cost of that */
    double *costs;
    gsize *owners; /* the cluster of each row */
} Clusters;

/* The cost of a merger is the rise in the within-cluster sum of squares. */
static void find_partner(const Clusters *clusters, gsize one)
{
    const double *sizes = clusters->sizes;
    clusters->costs[one] = INFINITY;
    for (gsize other = 0; other < clusters->n; other++) {
        if (other == one || sizes[other] == 0)
            continue;
        double cost = 0;
        for (const double *column = clusters->centres;
             column < clusters->centres + clusters->n * clusters->d; column += clusters->n)
            cost += (column[one] - column[other]) * (column[one] - column[other]);
        cost *= sizes[one] * sizes[other] / (sizes[one] + sizes[other]);
        if (cost < clusters->costs[one]) {
            clusters->costs[one] = cost;
            clusters->partners[one] = other;
        }
    }
}

/* A merger makes no cluster cheaper for a third than its parts were, so only those whose partner it
 * was need a new one. */
static void merge_cheapest(const Clusters *clusters)
{
    const gsize kept = gsl_stats_min_index(clusters->costs, 1, clusters->n);
    const gsize gone = clusters->partners[kept];
    double *sizes = clusters->sizes;

    sizes[kept] += sizes[gone];
    for (gsize j = 0; j < clusters->d; j++) {
        double *column = clusters->centres + j * clusters->n;
        column[kept] += (column[gone] - column[kept]) * sizes[gone] / sizes[kept];
    }
    sizes[gone] = 0;
    clusters->costs[gone] = INFINITY;
    for (gsize i = 0; i < clusters->n; i++) {
        clusters->owners[i] = clusters->owners[i] == gone ? kept : clusters->owners[i];
        if (sizes[i] > 0 && (clusters->partners[i] == gone || clusters->partners[i] == kept))
            find_partner(clusters, i);
    }
}

void eb_partition_by_merging(const EbEmProblem *problem, EbMetric metric, guint8 *classes)
{
    const gsize n = problem->rows.n;
    g_autofree double *centres = transform_rows(problem, metric);
    g_autofree double *numbers = g_new0(double, 2 * n);
    g_autofree gsize *indices = g_new0(gsize, 2 * n);
    const Clusters clusters = {
        n, problem->design.n_columns, centres, numbers, indices, numbers + n, indices + n};

    for (gsize i = 0; i < n; i++) {
        clusters.sizes[i] = fmax(eb_block_weight(problem->rows, i), DBL_EPSILON);
        clusters.owners[i] = i;
    }
    for (gsize i = 0; i < n; i++)
        find_partner(&clusters, i);
    for (gsize n_left = n; n_left > problem->design.n_components; n_left--)
        merge_cheapest(&clusters);

    guint8 number = 0;
    for (gsize i = 0; i < n; i++)
        if (clusters.sizes[i] > 0)
            classes[i] = number++;
    for (gsize i = 0; i < n; i++)
        classes[i] = classes[clusters.owners[i]];
}

void eb_partition_by_chance(const EbEmProblem *problem, EbRandom *random, guint8 *classes)
{
    for (gsize i = 0; i < problem->rows.n; i++)
        classes[i] = (guint8)eb_random_index(random, problem->design.n_components);
}
