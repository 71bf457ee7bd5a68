/* The data that a window has open, and the reading and shaping of them on a worker. Until a change
 * has succeeded, the earlier table stays.
 *
 * Signals: "replaced", just before "changed" if the table comes from elsewhere; "changed";
 * "failed" (const char *message), until a handler returns TRUE; "busy", when work begins or ends;
 * and "set-aside" (const char *message), after
 * "changed", when something has gone that the user may want back. */
#pragma once

#include "ui/state/data-version.h"
#include "ui/state/file-watch.h"

#define EB_TYPE_DATASET (eb_dataset_get_type())
G_DECLARE_FINAL_TYPE(EbDataset, eb_dataset, EB, DATASET, GObject)

EbDataset *eb_dataset_new(void);

/* Each of these cancels any work that is under way, and copies the options that it is given. */
void eb_dataset_open_file(EbDataset *self, GFile *file);
void eb_dataset_open_bytes(EbDataset *self, GBytes *bytes, const char *name);
void eb_dataset_paste(EbDataset *self, GBytes *bytes);
void eb_dataset_create(EbDataset *self, const char *name, const EbOptions *shaping);
void eb_dataset_reread(EbDataset *self, const EbOptions *reading);
void eb_dataset_reshape(EbDataset *self, const EbOptions *shaping);

/* Puts `table` in the place of the rows in use and their shaping. */
void eb_dataset_extend(EbDataset *self, const EbTable *table);

/* Goes back, or on, to a state that it has had. */
void eb_dataset_restore(EbDataset *self, const EbDataVersion *state);
void eb_dataset_cancel(EbDataset *self);

/* How the present table came. */
typedef enum {
    EB_ARRIVAL_CHANGE,
    EB_ARRIVAL_REPLACEMENT,
    EB_ARRIVAL_PASTING,
    EB_ARRIVAL_RESTORATION,
} EbArrival;

EbArrival eb_dataset_arrival(EbDataset *self);

/* Whether the data file has changed or gone, and what tells when it does, which is borrowed. */
gboolean eb_dataset_is_outdated(EbDataset *self);
EbFileWatch *eb_dataset_watch(EbDataset *self);

/* Whether an edit of the table is still under way. */
gboolean eb_dataset_is_changing(EbDataset *self);

/* If it is, "set-aside" says so when other data take its place. */
void eb_dataset_set_unsaved(EbDataset *self, gboolean is_unsaved);

/* All are borrowed, and NULL if there is none. The table holds the rows in use. */
const EbDataVersion *eb_dataset_state(EbDataset *self);
const EbTable *eb_dataset_table(EbDataset *self);
const EbShaped *eb_dataset_shaped(EbDataset *self);
const EbOptions *eb_dataset_reading(EbDataset *self);
GFile *eb_dataset_file(EbDataset *self);

/* Those of a change that is under way, if there is one, so that quick edits add up. */
const EbOptions *eb_dataset_shaping(EbDataset *self);

typedef struct {
    const char *name; /* of what is being prepared; NULL if nothing is */
    double share;     /* or NaN */
    double seconds;
} EbDatasetProgress;

EbDatasetProgress eb_dataset_progress(EbDataset *self);
