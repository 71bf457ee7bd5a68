/* Which starts lead to which maximum: EM run from every cell of a grid over two parameters, with
 * the others at the heuristic start. Immutable and reference-counted. */
#pragma once

#include "core/em/likelihood-surface.h"

typedef struct {
    double height; /* at the end; −∞ if that is no maximum, and NaN for an impossible start */
    double end[2]; /* the two parameters there, as θ has them */
} EbBasinCell;

typedef struct {
    guint parameters[2];
    EbSpan spans[2];
    guint side;         /* fewer cells for a costly model; 0 if it is too costly for any */
    double *start;      /* the θ that each cell sets the two parameters of */
    EbBasinCell *cells; /* by y and then x, each for a start near its middle */
} EbBasins;

/* It means nothing if the pool was cancelled. */
EbBasins *eb_basins_new(const EbEmProblem *sketch, const guint parameters[2], EbPool *pool);
EbBasins *eb_basins_ref(const EbBasins *basins);
void eb_basins_unref(EbBasins *basins);
