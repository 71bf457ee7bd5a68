/* The numbers of one column, made ready for an analysis and its plots: missing cells dropped, and
 * a sorted copy beside the original order. Immutable and reference-counted. */
#pragma once

#include "core/numeric/histogram.h"
#include "core/numeric/weighted-summary.h"
#include "core/table/column.h"

#include <gio/gio.h>

typedef struct {
    EbColumn *column;
    EbRows rows; /* in the order of the table, and unweighted */
    double *sorted;
    guint32 *order; /* the row of each sorted value */
    EbSummary summary;
    EbOutline outline;
} EbSample;

/* Refuses a text column, and one without any number. */
EbSample *eb_sample_new(const EbColumn *column, GCancellable *cancellable, GError **error);
EbSample *eb_sample_ref(const EbSample *sample);
void eb_sample_unref(EbSample *sample);

EbHistogram eb_sample_histogram(const EbSample *sample, guint wanted_bins);

/* At most `most` sorted values that stand for them all in a rug: every value if there is room, or
 * else one from each occupied stretch of the range. The caller unrefs the array of doubles. */
GArray *eb_sample_thin(const EbSample *sample, guint most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbSample, eb_sample_unref)
