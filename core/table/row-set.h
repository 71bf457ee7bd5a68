/* Some rows of a table: those that are listed, and those whose values lie within ranges. Asking
 * about one row takes no longer for a large table. Immutable and reference-counted. */
#pragma once

#include "core/table/table.h"

typedef struct {
    const EbColumn *column; /* or NULL for no bound */
    double low;
    double high;
} EbColumnRange;

typedef struct {
    EbTable *table;
    GArray *rows;            /* of guint, from 0 and in order */
    EbColumnRange ranges[2]; /* of the table's columns; a row must lie within all that are set */
} EbRowSet;

/* It takes a reference and copies. `ranges` may be NULL. */
EbRowSet *eb_row_set_new(const EbTable *table, const guint *rows, guint n_rows,
                         const EbColumnRange ranges[2]);
EbRowSet *eb_row_set_ref(const EbRowSet *set);
void eb_row_set_unref(EbRowSet *set);

gboolean eb_row_set_has(const EbRowSet *set, gsize row);

/* Whether it is one row, as opposed to a selection. */
gboolean eb_row_set_is_single(const EbRowSet *set);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbRowSet, eb_row_set_unref)
