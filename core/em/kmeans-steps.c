#include "core/em/kmeans-steps.h"

#include <math.h>
#include <string.h>

EbClustering eb_clustering_of(const EbEmProblem *problem, double unit)
{
    EbClustering clustering = {problem->rows, problem->design.n_components,
                               problem->design.n_columns, problem->summary->origins};
    for (gsize j = 0; j < clustering.n_columns; j++)
        clustering.per_unit[j] = 1 / (unit > 0 ? unit : problem->summary->units[j]);
    return clustering;
}

static double cell_of(const EbClustering *clustering, gsize row, gsize column)
{
    return eb_block_cell(clustering->rows, row, column) - clustering->origins[column];
}

EbNearest eb_clusters_nearest(const EbClustering *clustering, const double *centres,
                              gsize n_centres, gsize row)
{
    EbNearest nearest = {0, INFINITY};
    for (gsize k = 0; k < n_centres; k++) {
        double square = 0;
        for (gsize j = 0; j < clustering->n_columns; j++) {
            const double z = (cell_of(clustering, row, j) - *centres++) * clustering->per_unit[j];
            square += z * z;
        }
        nearest = square < nearest.square ? (EbNearest){k, square} : nearest;
    }
    return nearest;
}

/* The sums run from the origins, not from the centres, so that the same classes give exactly the
 * same means, and the algorithm comes to a dead stop. */
double eb_clusters_assign(const EbClustering *clustering, const double *centres, double *summary,
                          guint8 *classes)
{
    const gsize n = clustering->n_clusters;
    const gsize d = clustering->n_columns;
    double *means = summary + n;
    double within = 0;

    memset(summary, 0, n * (1 + d) * sizeof *summary);
    for (gsize row = 0; row < clustering->rows.n; row++) {
        const double weight = eb_block_weight(clustering->rows, row);
        const EbNearest nearest = eb_clusters_nearest(clustering, centres, n, row);
        within += weight * nearest.square;
        summary[nearest.cluster] += weight;
        for (gsize j = 0; j < d; j++)
            means[nearest.cluster * d + j] += weight * cell_of(clustering, row, j);
        if (classes != NULL)
            classes[row] = (guint8)nearest.cluster;
    }
    for (gsize i = 0; i < n * d; i++)
        means[i] = summary[i / d] > 0 ? means[i] / summary[i / d] : centres[i];
    return within;
}

gsize eb_draw_by_chance(const double *chances, gsize n, EbRandom *random)
{
    double total = 0;
    for (gsize i = 0; i < n; i++)
        total += chances[i];

    double left = eb_random_unit(random) * total;
    gsize row = 0;
    while (row + 1 < n && left >= chances[row])
        left -= chances[row++];
    return row;
}

void eb_clusters_seed(const EbClustering *clustering, gboolean is_plus_plus, EbRandom *random,
                      double *centres)
{
    const EbBlock rows = clustering->rows;
    g_autofree double *chances = g_new0(double, rows.n);
    for (gsize i = 0; i < rows.n; i++)
        chances[i] = eb_block_weight(rows, i);

    for (gsize k = 0; k < clustering->n_clusters; k++, centres += clustering->n_columns) {
        const gsize drawn = eb_draw_by_chance(chances, rows.n, random);
        for (gsize j = 0; j < clustering->n_columns; j++)
            centres[j] = cell_of(clustering, drawn, j);
        for (gsize i = 0; i < rows.n; i++) {
            const double square = eb_clusters_nearest(clustering, centres, 1, i).square;
            const double chance = eb_block_weight(rows, i) * (is_plus_plus ? square : square > 0);
            chances[i] = k == 0 ? chance : MIN(chances[i], chance);
        }
    }
}
