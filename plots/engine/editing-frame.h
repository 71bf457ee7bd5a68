/* The frame in which points are edited. It holds still while they move, and leaves room around
 * them. */
#pragma once

#include "core/table/table.h"
#include "plots/engine/figure.h"

/* Sets each axis of a column to the range that the column had in `held`, widened, and to more only
 * where `present` has gone beyond that. Handles are taken away, and scales stay equal only for
 * circles. */
void eb_figure_hold_frame(EbFigure *figure, const EbTable *held, const EbTable *present);

/* The bare points of the table's first one or two columns of numbers, for a table that is too small
 * to analyse. The caller frees it. */
EbFigure *eb_figure_bare_points(const EbTable *table, const EbTheme *theme);
