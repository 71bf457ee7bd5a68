/* Resampling schemes. A resample is a vector of weights over the rows, and a pure function of the
 * seed and its number. */
#pragma once

#include <glib.h>

/* The ordinary bootstrap: how often each of the n rows comes up in n draws with replacement. */
void eb_scheme_draw_ordinary(guint64 seed, guint64 replicate, double *weights, gsize n);
