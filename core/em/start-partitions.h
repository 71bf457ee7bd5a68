/* Ways to put the rows of a mixture in classes, from which EM can set out. Unlike ones lead to
 * unlike maxima. Each fills in a class for every row, and may leave a class without rows. */
#pragma once

#include "core/em/problem.h"
#include "core/numeric/random.h"

/* How the columns are weighed against one another. */
typedef enum {
    EB_METRIC_STANDARD, /* each in its sd */
    EB_METRIC_SPHERED,  /* and without their correlations, so that the longest direction does not
                           rule */
    EB_METRIC_HALFWAY,
    EB_METRIC_RAW,
} EbMetric;

/* k-means, seeded by k-means++. */
void eb_partition_by_kmeans(const EbEmProblem *problem, EbMetric metric, EbRandom *random,
                            guint8 *classes);

/* Ward's hierarchical clustering. Its work grows with the square of the rows. */
void eb_partition_by_merging(const EbEmProblem *problem, EbMetric metric, guint8 *classes);

/* Every class starts like the whole, and EM parts them along whatever direction pays most. */
void eb_partition_by_chance(const EbEmProblem *problem, EbRandom *random, guint8 *classes);
