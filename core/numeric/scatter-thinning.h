/* Thins a scatter of any size to what a plot can show. */
#pragma once

#include <glib.h>

typedef struct {
    double x;
    double y;
    gsize count; /* of the rows that it stands for */
    gsize index; /* of the first of them, from 0 */
} EbThinnedPoint;

/* Every row that has both values, or for many rows the first in each cell of a fine grid, so that
 * no outlier is lost. NULL for `x` stands for the row's number. The caller unrefs the array. */
GArray *eb_thin_scatter(const double *x, const double *y, gsize n);
