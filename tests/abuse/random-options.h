/* What a careless user or a bad disk might do, at random. */
#pragma once

#include "core/run/options.h"

/* For a table with the columns x, y and g. Counts stay small, so that runs are short. The caller
 * frees it. */
char *choose_value(const EbOption *option, GRand *random);

/* A copy with a few bytes changed or cut. The caller unrefs it. */
GBytes *choose_damage(GBytes *sound, GRand *random);

/* One of its elements. */
#define choose_among(array, random) ((array)[g_rand_int(random) % G_N_ELEMENTS(array)])
