/* Random streams. A stream is a pure function of (seed, purpose, index), so replicate b or start s
 * is the same on any thread, in any order, and can be rebuilt later.
 *
 * The generator is xoshiro256++ (Blackman and Vigna 2021), inlined because a call through
 * gsl_rng costs more than the rest of a bootstrap. A stream is a plain value: nothing to free. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>

/* The values feed the seeding: changing one changes the results that users have reported. */
typedef enum {
    EB_STREAM_REPLICATE = 1,
    EB_STREAM_START = 2,
    EB_STREAM_SUBSAMPLE = 3,
    EB_STREAM_SIMULATION = 4,
    EB_STREAM_COLUMN = 5,
    EB_STREAM_INNER = 6,
    EB_STREAM_GROUPS = 7,
    EB_STREAM_SAMPLE = 8,
    EB_STREAM_COMPLETION = 9,
} EbStreamPurpose;

typedef struct {
    guint64 state[4];
} EbRandom;

EbRandom eb_random_stream(guint64 seed, EbStreamPurpose purpose, guint64 index);

/* A view of `random` for GSL's distributions to draw from. It borrows the stream. */
gsl_rng eb_random_as_gsl(EbRandom *random);

static inline guint64 eb_rotate_left(guint64 bits, int by)
{
    return (bits << by) | (bits >> (64 - by));
}

static inline guint64 eb_random_bits(EbRandom *random)
{
    guint64 *s = random->state;
    const guint64 result = eb_rotate_left(s[0] + s[3], 23) + s[0];
    const guint64 shifted = s[1] << 17;

    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = eb_rotate_left(s[3], 45);
    return result;
}

/* Uniform on [0, 1). */
static inline double eb_random_unit(EbRandom *random)
{
    return (double)(eb_random_bits(random) >> 11) * 0x1p-53;
}

/* Turns 32 random `bits` into an index below `n`, without bias (Lemire 2019). In the rare case
 * that they must be rejected, it takes more from the stream. */
static inline guint32 eb_random_scale(EbRandom *random, guint32 bits, guint32 n)
{
    guint64 product = (guint64)bits * n;
    while (G_UNLIKELY((guint32)product < n) && (guint32)product < -n % n)
        product = (eb_random_bits(random) >> 32) * n;
    return (guint32)(product >> 32);
}

static inline guint32 eb_random_index(EbRandom *random, guint32 n)
{
    return eb_random_scale(random, (guint32)(eb_random_bits(random) >> 32), n);
}
