/* The data that a window has open, and the reading of them on a worker. Until a read has
 * succeeded, the earlier table stays.
 *
 * Signals: "replaced", just before "changed" if the table comes from elsewhere; "changed";
 * "failed" (const char *message); and "busy", when work begins or ends. */
#pragma once

#include "core/analysis/options.h"
#include "core/table/table.h"

#include <gio/gio.h>

#define EB_TYPE_DATASET (eb_dataset_get_type())
G_DECLARE_FINAL_TYPE(EbDataset, eb_dataset, EB, DATASET, GObject)

EbDataset *eb_dataset_new(void);

/* Each of these cancels a read that is under way. */
void eb_dataset_open_file(EbDataset *self, GFile *file);
void eb_dataset_open_bytes(EbDataset *self, GBytes *bytes, const char *name);
void eb_dataset_reread(EbDataset *self, const EbOptions *reading);
void eb_dataset_cancel(EbDataset *self);

/* All three are borrowed, and NULL if there is none. */
const EbTable *eb_dataset_table(EbDataset *self);
const EbOptions *eb_dataset_reading(EbDataset *self);
GFile *eb_dataset_file(EbDataset *self);

typedef struct {
    const char *name; /* of what is being read; NULL if nothing is */
    double share;
    double seconds;
} EbDatasetProgress;

EbDatasetProgress eb_dataset_progress(EbDataset *self);
