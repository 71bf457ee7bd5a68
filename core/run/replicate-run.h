/* What the analyses that count up replicates share: their loop, their timeline and their histogram.
 * The steps of the timeline are 0, 1, 2, … 10, 20, … 100, 200, … and the last is all that there
 * are. */
#pragma once

#include "core/resample/replicate-loop.h"
#include "core/run/job.h"

/* So many replicates or fewer have an axis of their own, and in a bootstrap are drawn as dots. */
#define EB_MOST_DOTS 100

/* Such a record embeds this in the place of EbRecord. */
typedef struct {
    EbRecord base;
    EbReplicates *replicates; /* the first series is the one that is drawn */
    gsize n_done;
    gsize n_failed; /* NaN among them */
    gsize n_infinite;
    EbOutline outline; /* of the others, and of the mark */
} EbReplicateRecord;

/* One such run. `make_record` gives a new record with all but its EbReplicateRecord part filled in.
 */
typedef struct {
    EbReplicator replicator;
    gsize n_wanted;
    guint n_series;
    double mark; /* a value that the histogram must reach, such as the estimate */
    EbRecord *(*make_record)(const EbRun *run, gconstpointer context);

    /* If not NULL, it is called between the batches and after the last, on the job's thread. */
    void (*absorb)(gpointer absorber, const EbReplicates *replicates, gsize n_done,
                   gboolean is_last);
    gpointer absorber;
} EbReplicateRun;

/* Publishes as it goes, and returns the last record for the caller to finish with. */
EbRecord *eb_run_replicates(EbRun *run, const EbReplicateRun *replicated, GError **error);

/* The same, and finishes with that record. */
gboolean eb_run_replicates_to_end(EbRun *run, const EbReplicateRun *replicated, GError **error);

void eb_replicate_record_clear(EbRecord *record);

static inline gboolean eb_replicate_record_is_complete(const EbRecord *record)
{
    const EbReplicateRecord *replicated = (const EbReplicateRecord *)record;
    return replicated->n_done == replicated->replicates->capacity;
}

/* Between the position and the count, which is not whole between two replicates. */
double eb_count_at(const EbRecord *record, double position);
double eb_count_position(const EbRecord *record, double count);

/* The first so many replicates in bins, and how things will stand once all are in, or a forecast of
 * it. Axes and digits follow the forecast, so they hold still in playback. */
typedef struct {
    gsize n_shown;
    EbHistogram histogram;
    EbHistogram final; /* in the same bins */
    double final_total;
    double final_tallest;
    double final_mean;
    double final_sd;
} EbReplicateHistogram;

EbReplicateHistogram eb_replicate_histogram_of(const EbRecord *record, gsize n_shown, guint n_bins);

/* The same for a series other than the first. Its outline reaches `mark`. */
EbOutline eb_outline_of_series(const double *values, gsize n, double mark);
EbReplicateHistogram eb_replicate_histogram_of_series(const EbRecord *record, const double *values,
                                                      const EbOutline *outline, gsize n_shown,
                                                      guint n_bins);

/* How high an axis of counts must be, to hold still up to the moment's reach. */
double eb_replicate_histogram_top(const EbReplicateHistogram *tally, const EbMoment *moment);

/* The bin of a value, which the histogram covers. */
guint eb_replicate_histogram_bin(const EbReplicateHistogram *tally, double value);

/* The analyses' `pace`, and their table of replicates: as many series as `names` has before a NULL.
 */
double eb_replicate_pace(const EbRecord *record, double position);
EbTable *eb_tabulate_replicates(const EbRecord *record, gsize n_shown, const char *const *names);

/* Sets the caption, such as "40 of 1,000 samples" for that `noun`, and warns if the run was
 * stopped. */
void eb_report_replicate_count(EbMoment *moment, gsize n_shown, const char *noun);

/* Marks a headline that rests on only some of the replicates. */
void eb_report_so_far(EbMoment *moment, gsize n_shown);
