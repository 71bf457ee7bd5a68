/* Where EM sets out from. Each start is a pure function of the seed and its number. */
#pragma once

#include "core/em/model.h"

typedef enum {
    EB_START_BEST,
    EB_START_HEURISTIC,
    EB_START_KMEANS, /* for mixtures only */
    EB_START_RANDOM,
    EB_START_GRID,
    EB_START_MANUAL,
} EbStart;

/* For any start but the best and a manual one. The caller frees it. */
double *eb_em_start(const EbEmProblem *problem, EbStart start, guint64 seed, guint number,
                    EbPool *pool);

/* For a model with centres: the estimates of the classes, each drawn a little toward the whole so
 * that a small one can grow. The caller frees it. */
double *eb_em_start_from(const EbEmProblem *problem, const guint8 *classes);
