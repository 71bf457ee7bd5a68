/* The steps of k-means, for that model and for the k-means start of the mixtures. Centres are laid
 * out as a mixture's means are: one after another, and from the origins. */
#pragma once

#include "core/em/model.h"

/* A plain value that borrows from its problem. */
typedef struct {
    EbBlock rows;
    gsize n_clusters;
    gsize n_columns;
    const double *origins;
    double per_unit[EB_MAX_MIXTURE_COLUMNS];
} EbClustering;

/* Distances count in steps of `unit`, or for 0 in each column's sd. */
EbClustering eb_clustering_of(const EbEmProblem *problem, double unit);

typedef struct {
    gsize cluster;
    double square; /* of the distance */
} EbNearest;

/* Among the first `n_centres`. */
EbNearest eb_clusters_nearest(const EbClustering *clustering, const double *centres,
                              gsize n_centres, gsize row);

/* Fills in `summary` with the clusters' sizes and then their means, and `classes` unless it is
 * NULL. A cluster without rows has its centre as mean. Returns the weighted sum of the squares. */
double eb_clusters_assign(const EbClustering *clustering, const double *centres, double *summary,
                          guint8 *classes);

/* Each centre is a row, drawn by its weight among those unlike the centres so far; for k-means++,
 * times its squared distance from the nearest of them. */
void eb_clusters_seed(const EbClustering *clustering, gboolean is_plus_plus, EbRandom *random,
                      double *centres);

/* One of n, with chances that need not sum to 1. */
gsize eb_draw_by_chance(const double *chances, gsize n, EbRandom *random);
