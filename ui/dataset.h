/* The data that a window has open, and the reading and shaping of them on a worker. Until a change
 * has succeeded, the earlier table stays.
 *
 * Signals: "replaced", just before "changed" if the table comes from elsewhere; "changed";
 * "failed" (const char *message), until a handler returns TRUE; "busy", when work begins or ends;
 * "outdated", when the file has changed on disk; and "set-aside" (const char *message), after
 * "changed", when something has gone that the user may want back. */
#pragma once

#include "core/analysis/options.h"
#include "core/table/recipe.h"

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
void eb_dataset_undo(EbDataset *self);
void eb_dataset_cancel(EbDataset *self);

gboolean eb_dataset_can_undo(EbDataset *self);
gboolean eb_dataset_is_outdated(EbDataset *self);

/* Whether there are changes, made or under way, that are in no file. */
gboolean eb_dataset_has_unsaved_work(EbDataset *self);

/* The table of the time when saving began counts as saved once it has ended well. */
void eb_dataset_begin_saving(EbDataset *self);
void eb_dataset_end_saving(EbDataset *self);

/* All are borrowed, and NULL if there is none. The table holds the rows in use. */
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
