/* An analysis turns a table and options into a record, and a record into moments.
 *
 * A record is an immutable snapshot of a run, with a timeline of steps. A moment is a record as it
 * stands at one position on that timeline: the report and the summaries that its plots draw.
 * Each analysis extends both types by embedding them as a  first member. */
#pragma once

#include "core/run/options.h"
#include "core/run/report.h"
#include "core/table/sample.h"
#include "core/table/table.h"

typedef struct EbAnalysis EbAnalysis;
typedef struct EbRun EbRun;

typedef enum {
    EB_RECORD_RUNNING,
    EB_RECORD_DONE,
    EB_RECORD_STOPPED,
} EbRecordState;

/* Reference-counted, and safe to share between threads. */
typedef struct {
    const EbAnalysis *analysis;
    EbTable *table;
    EbOptions *options; /* with what the data decide filled in */
    EbSample *sample;   /* the column under study, or NULL */
    EbRecordState state;
    guint needs;     /* that its run was asked to meet */
    guint last_step; /* positions run from 0 to here, and blend between whole steps */
} EbRecord;

/* Likewise. */
typedef struct {
    EbRecord *record;
    EbOptions *options; /* the record's, with the display options of this look */
    double position;
    double reach;  /* the position that axes leave room for: the last, unless its maker says less */
    char *caption; /* where on the timeline this is, in a few words */
    EbReport *report;
    GArray *ghosts; /* of EbGhost, which its maker may add; or NULL */
    char *label;    /* with ghosts: what sets it apart from them; may be empty */
} EbMoment;

/* A pinned result, as it stands beside a moment. */
typedef struct {
    guint slot;  /* from 0; it gives the letter and the colour */
    char *label; /* the letter, and what sets it apart */
    EbMoment *moment;
} EbGhost;

/* What a drag or a click asks for: a value for one parameter, or in a plane for two. */
typedef struct {
    guint n;
    guint parameters[2];
    double values[2];
    gboolean is_click;
} EbSteering;

/* A table that is too long for the report, to export. `make` takes time. */
typedef struct {
    const char *name;
    EbTable *(*make)(const EbMoment *moment, GError **error);
    gboolean (*exists)(const EbMoment *moment); /* NULL for always */
    guint needs;                                /* of its run, as a plot has them */
} EbTabulation;

/* A method in a few plain sentences. */
typedef struct EbExplanation {
    const char *heading; /* untranslated, like `text` */
    const char *text;
    gboolean (*applies)(const EbOptions *options);                   /* NULL for always */
    const struct EbExplanation *(*choose)(const EbOptions *options); /* one to stand in its place */
} EbExplanation;

struct EbAnalysis {
    const char *name;
    const char *summary;               /* untranslated */
    const EbExplanation *explanations; /* ends with an empty one; or NULL */
    const EbOptionTable *(*options)(void);

    /* Fills in the options that the data decide. It does not visit the rows. */
    gboolean (*complete)(EbOptions *options, const EbTable *table, GError **error);
    /* On the job's thread. It publishes at least one record, or fails. */
    gboolean (*run)(EbRun *run, GError **error);
    gsize record_size;
    void (*clear_record)(EbRecord *record);

    /* These fill in a new moment: first the analysis's own part, and then the report. One of them
     * writes the caption. */
    gboolean (*look)(EbMoment *moment, GCancellable *cancellable, GError **error);
    gboolean (*report)(EbMoment *moment, GCancellable *cancellable, GError **error);
    gsize moment_size;

    /* Steps a second that are pleasant to watch; NULL if there is no timeline. */
    double (*pace)(const EbRecord *record, double position);

    /* The rest may be NULL. */

    /* The slower pace while a plot in view acts out how each sample is drawn. */
    double (*acting_pace)(const EbRecord *record, double position);
    /* Resets the options that a change to another has outdated. */
    void (*adapt)(EbOptions *options, guint changed);
    /* Sets the options that dragging or clicking a mark asks for. Returns whether to run again. */
    gboolean (*steer)(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
    /* Whether the display options now ask for something that the record lacks. */
    gboolean (*outgrows)(const EbRecord *record, const EbOptions *options);
    const EbTabulation *tabulations; /* ends with a nameless one */
    void (*clear_moment)(EbMoment *moment);
    /* Whether it can do without a file. */
    gboolean (*needs_no_data)(const EbOptions *options);
};

/* The explanations that go with the options. The caller unrefs the array, which borrows them. */
GPtrArray *eb_analysis_explain(const EbAnalysis *analysis, const EbOptions *options);

/* A zeroed record of the analysis's size, which copies `options`. */
EbRecord *eb_record_new(const EbAnalysis *analysis, const EbTable *table, const EbOptions *options,
                        const EbSample *sample);
EbRecord *eb_record_ref(const EbRecord *record);
void eb_record_unref(EbRecord *record);

/* Takes time, so the window calls it on a worker. `position` is clamped to the timeline, and the
 * display options come from `display` unless that is NULL. */
EbMoment *eb_moment_new(const EbRecord *record, const EbOptions *display, double position,
                        GCancellable *cancellable, GError **error);
EbMoment *eb_moment_ref(const EbMoment *moment);
void eb_moment_unref(EbMoment *moment);

/* Shows the ghosts of `model` beside `moment` too, which nobody shares yet. */
void eb_moment_take_ghosts(EbMoment *moment, const EbMoment *model);

/* Whether more is to come: of its timeline, or of its run. */
static inline gboolean eb_moment_is_partial(const EbMoment *moment)
{
    return moment->position < moment->record->last_step ||
           moment->record->state == EB_RECORD_RUNNING;
}

/* NULL if the moment has no such table. */
const EbTabulation *eb_moment_tabulation(const EbMoment *moment, const char *name);

/* For analyses: says how the table differs from its file. */
void eb_report_shaping(EbReport *report, const EbTable *table);

/* For analyses: reports the rows used and dropped, and the guesses made about `columns`. */
void eb_moment_report_rows(EbMoment *moment, gsize n_used, const GPtrArray *columns);
void eb_report_notes(EbReport *report, const GPtrArray *notes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbRecord, eb_record_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbMoment, eb_moment_unref)
