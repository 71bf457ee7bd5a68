/* A partition near a fitted mixture, but past the valley around it: one component is merged into
 * the others, and another is split to take its place. That mends a fit with two components on one
 * cluster, and one on two. */
#pragma once

#include "core/em/problem.h"
#include "core/numeric/random.h"

typedef enum {
    EB_SPLIT_HALVES, /* side by side */
    EB_SPLIT_CORE,   /* the rows near its centre, from those around them */
    EB_SPLIT_PATCH,  /* a few neighbouring rows, from the rest */
    EB_N_SPLITS
} EbSplit;

/* For two components or more. It fills in a class for every row. */
void eb_partition_by_moving(const EbEmProblem *problem, const double *theta, EbSplit split,
                            EbRandom *random, guint8 *classes);
