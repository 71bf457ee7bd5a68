/* The stated limits. Past one, the answer is a refusal that names it. */
#pragma once

#include <glib.h>

#define EB_MAX_FILE_BYTES (G_GUINT64_CONSTANT(2) << 30)
#define EB_MAX_CELLS 200000000
#define EB_MAX_COLUMNS 16384
#define EB_MAX_CELL_BYTES (1 << 20)
#define EB_MAX_COMPONENTS 64
#define EB_MAX_STARTS 2000
#define EB_MAX_MIXTURE_COLUMNS 64
#define EB_MAX_TERMS 256
#define EB_MAX_SITES 20000
#define EB_MAX_ITERATIONS 1000000
#define EB_MAX_REPLICATES 10000000
#define EB_MAX_STORED_VALUES 200000000
#define EB_MAX_BINS 200
#define EB_MAX_PINS 5
#define EB_MAX_DRAWN_CELLS 4000
#define EB_MAX_THREADS 256
#define EB_MIN_IMAGE_SIDE 100
#define EB_MAX_IMAGE_SIDE 16384

/* Leaves room to add and subtract values, and to pad an axis, without overflow. */
#define EB_MAX_MAGNITUDE 1e305
