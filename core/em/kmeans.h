/* k-means on one sorted column, where every cluster is a stretch of neighbouring rows. */
#pragma once

#include "core/numeric/random.h"
#include "core/numeric/summary.h"

/* Seeds by k-means++, runs Lloyd's algorithm, and summarises the `k` clusters in increasing order.
 * A cluster without rows has total 0, and its centre as mean. */
void eb_kmeans_sorted(EbRows sorted, guint k, EbRandom *random, EbSummary *clusters);
