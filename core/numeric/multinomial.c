/* Adding draws to rows one by one cannot use vector instructions, but independent Poisson counts
 * can. Given their total T, they are the counts of T draws. So it takes Poisson counts of a mean a
 * little below 1, starts over if T > n, and adds the last n − T draws singly.
 *
 * Any change here changes seeded results, and so the numbers of saved documents. */
#include "core/numeric/multinomial.h"

#include "core/numeric/kernels.h"

#include <math.h>
#include <string.h>

enum {
    /* With fewer, setting up the streams takes longer than it saves. */
    LEAST_POISSON_ROWS = 256
};

static void add_draws(EbRandom random, gsize n_draws, double *counts, guint32 n)
{
    for (gsize pair = 0; pair < n_draws / 2; pair++) {
        const guint64 bits = eb_random_bits(&random);
        counts[eb_random_scale(&random, (guint32)bits, n)]++;
        counts[eb_random_scale(&random, (guint32)(bits >> 32), n)]++;
    }
    if (n_draws % 2 == 1)
        counts[eb_random_index(&random, n)]++;
}

/* The terms are scaled by their own sum, since exp() may differ from one C library to another. */
static void set_poisson_bounds(EbCountDraw *draw, double mean)
{
    double sums[EB_MOST_COUNT];
    double term = 1;
    double total = 1;
    for (guint k = 0; k < EB_MOST_COUNT; k++) {
        sums[k] = total;
        term *= mean / (k + 1);
        total += term;
    }
    const double scale = G_MAXUINT32 / total;
    for (guint k = 0; k < EB_MOST_COUNT; k++)
        draw->bounds[k] = (guint32)(sums[k] * scale);
}

/* Returns their total. */
static gsize draw_poisson(EbRandom *random, EbCountDraw *draw, double *counts, gsize n)
{
    for (guint stream = 0; stream < EB_COUNT_STREAMS; stream++)
        for (guint word = 0; word < G_N_ELEMENTS(draw->states); word++)
            draw->states[word][stream] = eb_random_bits(random);

    gsize total = eb_kernels()->draw_counts(draw, counts, n / EB_COUNT_BLOCK);
    for (gsize row = n - n % EB_COUNT_BLOCK; row < n; row++) {
        const guint count = eb_count_of(draw, (guint32)eb_random_bits(random));
        counts[row] = count;
        total += count;
    }
    return total;
}

void eb_draw_multinomial(EbRandom random, double *counts, gsize n)
{
    gsize total = 0;
    if (n < LEAST_POISSON_ROWS) {
        memset(counts, 0, n * sizeof *counts);
    } else {
        EbCountDraw draw;
        /* Two sds short of n, the total is too large once in 44 times. */
        set_poisson_bounds(&draw, 1 - 2 / sqrt((double)n));
        do
            total = draw_poisson(&random, &draw, counts, n);
        while (total > n);
    }
    add_draws(random, n - total, counts, (guint32)n);
}
