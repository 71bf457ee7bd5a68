#include "core/numeric/random.h"

/* One output of SplitMix64: a bijection that spreads every bit over the word. */
static guint64 mix(guint64 bits)
{
    bits += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

EbRandom eb_random_stream(guint64 seed, EbStreamPurpose purpose, guint64 index)
{
    EbRandom random = {{seed, (guint64)purpose, index, 0}};

    /* Each update can be undone, so different keys never share a state; after two rounds every
     * word depends on the whole key. */
    for (guint i = 1; i <= 8; i++)
        random.state[i % 4] ^= mix(random.state[(i - 1) % 4] + i);
    return random;
}

static void gsl_set(void *state, unsigned long seed)
{
    *(EbRandom *)state = eb_random_stream(seed, EB_STREAM_SIMULATION, 0);
}

static unsigned long gsl_get(void *state)
{
    return (unsigned long)(eb_random_bits(state) >> 32);
}

static double gsl_get_double(void *state)
{
    return eb_random_unit(state);
}

gsl_rng eb_random_as_gsl(EbRandom *random)
{
    static const gsl_rng_type type = {
        .name = "xoshiro256++",
        .max = G_MAXUINT32,
        .min = 0,
        .size = sizeof(EbRandom),
        .set = gsl_set,
        .get = gsl_get,
        .get_double = gsl_get_double,
    };
    return (gsl_rng){.type = &type, .state = random};
}
