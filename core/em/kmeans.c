#include "core/em/kmeans.h"

#include "core/numeric/histogram.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    MOST_ROUNDS = 50
};

static gsize draw_by_chance(const double *chances, gsize n, EbRandom *random)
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

/* Each centre is a row, drawn by its squared distance from the nearest centre so far. */
static void seed_centres(EbRows rows, guint k, EbRandom *random, double *centres)
{
    const double range = fmax(rows.values[rows.n - 1] - rows.values[0], DBL_MIN);
    g_autofree double *chances = g_new(double, rows.n);
    for (gsize i = 0; i < rows.n; i++)
        chances[i] = eb_rows_weight(rows, i);

    for (guint c = 0; c < k; c++) {
        centres[c] = rows.values[draw_by_chance(chances, rows.n, random)];
        for (gsize i = 0; i < rows.n; i++) {
            const double distance = (rows.values[i] - centres[c]) / range;
            chances[i] = MIN(chances[i], eb_rows_weight(rows, i) * distance * distance);
        }
    }
    gsl_sort(centres, 1, k);
}

/* One round of Lloyd's algorithm. Returns whether a centre moved. */
static gboolean update_centres(EbRows rows, guint k, double *centres, EbSummary *clusters)
{
    gboolean has_moved = FALSE;
    gsize first = 0;

    for (guint c = 0; c < k; c++) {
        const double border = c + 1 < k ? centres[c] / 2 + centres[c + 1] / 2 : INFINITY;
        const gsize end = MAX(eb_count_below(rows.values, rows.n, border), first);
        clusters[c] = eb_summarise(eb_rows_slice(rows, first, end - first));
        if (clusters[c].total == 0)
            clusters[c] = (EbSummary){.mean = centres[c]};
        has_moved |= clusters[c].mean != centres[c];
        centres[c] = clusters[c].mean;
        first = end;
    }
    return has_moved;
}

void eb_kmeans_sorted(EbRows sorted, guint k, EbRandom *random, EbSummary *clusters)
{
    g_return_if_fail(sorted.n > 0 && k > 0 && k <= EB_MAX_COMPONENTS);

    double centres[EB_MAX_COMPONENTS];
    guint n_rounds = 0;
    seed_centres(sorted, k, random, centres);
    while (update_centres(sorted, k, centres, clusters) && n_rounds < MOST_ROUNDS)
        n_rounds++;
}
