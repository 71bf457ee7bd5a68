/* The rows that a window has lit: those that were brushed, or else the one that is pointed at.
 *
 * Signal: "changed". */
#pragma once

#include "core/table/row-set.h"

#include <glib-object.h>

#define EB_TYPE_ROW_FOCUS (eb_row_focus_get_type())
G_DECLARE_FINAL_TYPE(EbRowFocus, eb_row_focus, EB, ROW_FOCUS, GObject)

/* `row` counts from 1, and 0 is none. */
void eb_row_focus_point(EbRowFocus *self, const EbTable *table, guint row);

/* Takes a reference. NULL selects none. */
void eb_row_focus_brush(EbRowFocus *self, const EbRowSet *rows);

/* Borrowed; NULL if no row of that table is lit. */
const EbRowSet *eb_row_focus_lit(EbRowFocus *self, const EbTable *table);

gboolean eb_row_focus_has_selection(EbRowFocus *self);
