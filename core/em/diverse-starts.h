/* The starts of a search, which are as unlike as they can be made: the heuristic one, k-means,
 * random centres, hierarchical clustering, random classes, and then moves from the best fit so far.
 * One that is random is the most promising of a few. */
#pragma once

#include "core/em/problem.h"
#include "core/numeric/thread-pool.h"

/* The first so many make no use of `best`. */
#define EB_N_FRESH_STARTS 11

/* It borrows everything. */
typedef struct {
    const EbEmProblem *problem;
    guint64 seed;
    const double *best; /* θ; or NULL */
    EbPool *pool;       /* only to be cancelled by */
} EbStartSource;

/* A pure function of the source and the number. The caller frees it. */
double *eb_diverse_start(const EbStartSource *source, guint number);
