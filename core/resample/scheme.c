#include "core/resample/scheme.h"

#include "core/numeric/random.h"

#include <gsl/gsl_randist.h>
#include <string.h>

enum {
    /* So many weights fit in the processor's first cache. Changing it changes seeded results. */
    BLOCK_ROWS = 4096
};

static void scatter(EbRandom *stream, guint32 n_draws, double *weights, guint32 n)
{
    EbRandom random = *stream; /* a local copy stays in registers */
    memset(weights, 0, n * sizeof *weights);

    for (guint32 pair = 0; pair < n_draws / 2; pair++) {
        const guint64 bits = eb_random_bits(&random);
        weights[eb_random_scale(&random, (guint32)bits, n)]++;
        weights[eb_random_scale(&random, (guint32)(bits >> 32), n)]++;
    }
    if (n_draws % 2 == 1)
        weights[eb_random_index(&random, n)]++;
    *stream = random;
}

/* The number of draws that fall in a block is binomial, given those in the blocks before it. So
 * the counts are exactly multinomial, yet memory is written in order. */
void eb_scheme_draw_ordinary(guint64 seed, guint64 replicate, double *weights, gsize n)
{
    EbRandom random = eb_random_stream(seed, EB_STREAM_REPLICATE, replicate);
    const gsl_rng generator = eb_random_as_gsl(&random);
    guint32 n_left = (guint32)n;
    gsize first = 0;

    for (; n - first > BLOCK_ROWS; first += BLOCK_ROWS) {
        const guint32 n_draws =
            gsl_ran_binomial(&generator, BLOCK_ROWS / (double)(n - first), n_left);
        scatter(&random, n_draws, weights + first, BLOCK_ROWS);
        n_left -= n_draws;
    }
    scatter(&random, n_left, weights + first, (guint32)(n - first));
}
