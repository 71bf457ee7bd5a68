/* Shaping a table: simulated and derived columns, edited cells, excluded rows and a filter. The
 * table that was read is never changed, and the recipe is all text, so it can be given as flags.
 *
 * Columns are made in this order: those that were read, the simulated, the derived. Each takes its
 * edits before any later one sees it. Aggregates in formulas leave out the excluded rows, and take
 * no notice of the filter. */
#pragma once

#include "core/table/table.h"

#include <gio/gio.h>

/* The strings are borrowed, and never NULL. Lists are separated by commas. */
typedef struct {
    const char *filter;
    const char *derive;   /* of NAME = FORMULA */
    const char *simulate; /* of NAME = DISTRIBUTION */
    const char *set;      /* of edits; one past the last row lengthens the table */
    const char *exclude;
    gsize n_rows; /* at least */
    guint64 seed;
} EbRecipe;

/* Immutable and reference-counted. */
typedef struct {
    EbTable *table; /* the rows in use */

    /* The rows that pass the filter, with the excluded ones, for the Data page. */
    EbTable *shown;
    guint32 *places;     /* of each shown row among all rows; NULL if all are shown */
    guint8 *is_excluded; /* for each shown row; NULL if none is */
    guint32 *used;       /* the shown row of each row in use; NULL if none is excluded */
    GArray *edits;       /* of EbEdit, with the columns' exact names */
    gsize n_all_rows;
    guint n_read_columns;
} EbShaped;

EbShaped *eb_recipe_apply(const EbRecipe *recipe, const EbTable *source, GCancellable *cancellable,
                          GError **error);
EbShaped *eb_shaped_ref(const EbShaped *shaped);
void eb_shaped_unref(EbShaped *shaped);

/* A row just past the shown ones stands for one more row at the end of them all. */
gsize eb_shaped_place(const EbShaped *shaped, gsize shown_row);

/* Between the shown rows and those in use. The second gives G_MAXSIZE for one that is not. */
gsize eb_shaped_shown_row(const EbShaped *shaped, gsize used_row);
gsize eb_shaped_used_row(const EbShaped *shaped, gsize shown_row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbShaped, eb_shaped_unref)
