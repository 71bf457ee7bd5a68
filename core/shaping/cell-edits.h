/* Changed cells, written as x[3] = 4.5 or name[2] = "Ada", and sets of rows, written as 3, 7-9.
 * Rows count from 1 in the text, and from 0 everywhere else. */
#pragma once

#include "core/table/column.h"

typedef struct {
    char *column;
    gsize row;
    char *text; /* NULL for a number, and for NA */
    double number;
} EbEdit;

/* An array of EbEdit, from a list separated by commas. */
GArray *eb_edits_parse(const char *list, GError **error);

/* The caller frees it. */
char *eb_edits_write(const GArray *edits);

/* Adds what was typed into a cell, in the place of any earlier edit of it. Blank text is NA. */
void eb_edits_set(GArray *edits, const EbColumn *column, gsize row, const char *typed);

/* Drops the edits of a cell, or with G_MAXSIZE those of the whole column. */
void eb_edits_drop(GArray *edits, const char *column, gsize row);

gboolean eb_edits_touch(const GArray *edits, const char *column, gsize row);

/* `column` with its edits made, and lengthened to `n_rows` with missing cells. */
EbColumn *eb_edits_apply(const GArray *edits, const EbColumn *column, gsize n_rows, GError **error);

/* Sets weights[row] to 0 for each row in `list`. */
gboolean eb_row_list_apply(const char *list, double *weights, gsize n_rows, GError **error);

/* The list with `row` put in, or taken out if it is there. The caller frees it. */
char *eb_row_list_toggle(const char *list, gsize row);

/* For a table that had `n_before` rows and now has `n_now`: rows that were added past its end
 * follow the new end, and rows that it has lost are dropped and counted in `n_dropped`. The caller
 * frees the list. */
void eb_edits_fit(GArray *edits, gsize n_before, gsize n_now, gsize *n_dropped);
char *eb_row_list_fit(const char *list, gsize n_before, gsize n_now, gsize *n_dropped);

/* Splits "name = formula", where the name may be in backticks. The caller frees both. */
gboolean eb_definition_split(const char *definition, char **name, char **formula, GError **error);
