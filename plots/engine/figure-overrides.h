/* What a user may change about a finished figure: its words, and the part of it that is in view. */
#pragma once

#include "core/table/row-set.h"
#include "plots/engine/figure.h"

/* An end that is not set stays as the figure has it. */
typedef struct {
    gboolean has_low;
    gboolean has_high;
    double low;
    double high;
} EbRange;

/* It borrows everything. Its texts are NULL or empty to keep the figure's. All zeros change
 * nothing. */
typedef struct {
    const char *title;
    const char *x_title;
    const char *y_title;
    guint panel; /* that the ranges and the y title are for; stacked panels share the x range */
    EbRange x;
    EbRange y;
    gboolean is_frame; /* of a series, in which the heading must keep its height */

    /* Only in the window; each may be NULL. */
    const EbRowSet *lit;
    const EbTable *held;    /* while points are edited: the table as it was at first, */
    const EbTable *present; /* and as it is */
    gboolean hides_what_is_ahead;
} EbOverrides;

static inline gboolean eb_range_is_set(EbRange range)
{
    return range.has_low || range.has_high;
}

/* As LOW:HIGH, where either may be left out. `name` is that of the option, for the error. */
gboolean eb_range_parse(const char *text, const char *name, EbRange *range, GError **error);
char *eb_range_write(EbRange range);

/* An axis of lanes keeps its range, and so does one that would be left with none. */
void eb_figure_override(EbFigure *figure, const EbOverrides *overrides);
