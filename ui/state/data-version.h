/* One state of a window's data: where they come from, how they are read and shaped, and the tables
 * that result. It is filled in on a worker, and immutable from then on. Reference-counted. */
#pragma once

#include "core/document/document.h"
#include "core/import/byte-source.h"
#include "core/shaping/recipe.h"

typedef struct {
    char *name;
    GFile *file;          /* or else */
    GBytes *bytes;        /* or neither, for a table that is all typed or simulated */
    char *stamp;          /* of the file when it was read, also if it is a document; or NULL */
    gboolean is_extended; /* `read` has columns that an analysis added */
    EbOptions *reading;
    EbOptions *asked;    /* the shaping, which the window may look at while the worker runs */
    gsize n_rows_before; /* of the reading that `asked` was made for; 0 if there is no other */

    EbSource *source; /* NULL if there is nothing to read */
    EbTable *read;
    EbOptions *shaping; /* `asked`, fitted to the rows that were read */
    gsize n_dropped;    /* changes that did not fit */
    EbShaped *shaped;

    /* If the source turned out to be a document. `file` and `bytes` are then let go. */
    EbDocument *document;
    GFile *document_file;
} EbDataVersion;

/* With options at their defaults. It takes references. */
EbDataVersion *eb_data_version_new(const char *name, GFile *file, GBytes *bytes);

/* A copy of the origin and the options, to change and then prepare. It shares the table that was
 * read, unless it is to be read anew. */
EbDataVersion *eb_data_version_follow(const EbDataVersion *state, gboolean reads_anew);

/* A new reference to `state` if it has the data of `workspace`, or else a new state that has. */
EbDataVersion *eb_data_state_for_workspace(EbDataVersion *state, const EbWorkspace *workspace);

/* Blocks until the tables are made. */
gboolean eb_data_version_prepare(EbDataVersion *state, GCancellable *cancellable, GError **error);

/* Whether it holds work that is in no file. */
gboolean eb_data_version_has_changes(const EbDataVersion *state);

EbDataVersion *eb_data_version_ref(EbDataVersion *state);
void eb_data_version_unref(EbDataVersion *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbDataVersion, eb_data_version_unref)
