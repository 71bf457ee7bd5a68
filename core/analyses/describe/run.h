/* A run of `describe`, whose record holds what the plots of the Data page need. */
#pragma once

#include "core/run/job.h"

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

/* Parts of the EbAnalysis. */
gboolean eb_describe_run(EbRun *run, GError **error);
void eb_describe_clear_record(EbRecord *record);
