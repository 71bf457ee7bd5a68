#include "core/numeric/scatter-thinning.h"

#include <math.h>

enum {
    MOST_UNTHINNED = 3000,
    GRID_SIDE = 100
};

typedef struct {
    double low;
    double high;
} Extent;

static EbThinnedPoint point_at(const double *x, const double *y, gsize row)
{
    return (EbThinnedPoint){x != NULL ? x[row] : (double)row + 1, y[row], 1, row};
}

static void extend(Extent *extent, double value)
{
    extent->low = MIN(extent->low, value);
    extent->high = MAX(extent->high, value);
}

static gsize cell_of(Extent extent, double value)
{
    return value > extent.low
               ? (gsize)((value - extent.low) / (extent.high - extent.low) * (GRID_SIDE - 1) + 0.5)
               : 0;
}

GArray *eb_thin_scatter(const double *x, const double *y, gsize n)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(EbThinnedPoint));
    g_autofree guint *numbers =
        g_new0(guint, (gsize)GRID_SIDE * GRID_SIDE); /* of each cell's point, from 1 */
    Extent across = {INFINITY, -INFINITY};
    Extent up = across;

    for (gsize row = 0; row < n; row++) {
        const EbThinnedPoint point = point_at(x, y, row);
        if (!isnan(point.x + point.y)) {
            extend(&across, point.x);
            extend(&up, point.y);
        }
    }
    for (gsize row = 0; row < n; row++) {
        const EbThinnedPoint point = point_at(x, y, row);
        if (isnan(point.x + point.y))
            continue;
        guint *number = &numbers[cell_of(across, point.x) * GRID_SIDE + cell_of(up, point.y)];
        if (*number > 0 && n > MOST_UNTHINNED) {
            g_array_index(points, EbThinnedPoint, *number - 1).count++;
            continue;
        }
        g_array_append_vals(points, &point, 1);
        *number = points->len;
    }
    return points;
}
