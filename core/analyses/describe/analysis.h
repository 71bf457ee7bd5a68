/* The `describe` analysis: how a file was read, a summary of each column, and what the plots of the
 * Data page need. */
#pragma once

#include "core/numeric/scatter-thinning.h"
#include "core/run/analysis.h"

typedef enum {
    EB_DESCRIBE_X,
    EB_DESCRIBE_Y,
    EB_DESCRIBE_BINS,
    EB_DESCRIBE_N_OPTIONS
} EbDescribeOption;

typedef struct {
    guint level;
    gsize count;
} EbLevelCount;

/* It has a sample if `x` has numbers. */
typedef struct {
    EbRecord base;
    const EbColumn *x; /* borrowed from the table, like `y`; NULL if it has no columns */
    const EbColumn *y; /* the same as `x` for a plot against the row */
    GArray *counts;    /* of EbLevelCount, the most common first, if `x` is text; or NULL */
    GArray *points;    /* of EbThinnedPoint, if both have numbers; or NULL */
} EbDescribeRecord;

extern const EbAnalysis eb_analysis_describe;

/* Such as "272 rows and 2 columns". The caller frees it. */
char *eb_describe_size(const EbTable *table);

/* A sentence on how the table was read, which may be empty. The caller frees it. */
char *eb_describe_reading(const EbTable *table);

/* The guesses made in reading the table and all its columns. The strings are borrowed. */
GPtrArray *eb_describe_notes(const EbTable *table);
