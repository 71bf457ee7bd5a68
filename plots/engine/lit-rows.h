/* Lights the marks of some rows in a figure, so that they can be followed from plot to plot. */
#pragma once

#include "core/table/row-set.h"
#include "plots/engine/figure.h"

/* A selection dims the marks of all other rows; a single row does not. */
void eb_figure_light_rows(EbFigure *figure, const EbRowSet *rows);
